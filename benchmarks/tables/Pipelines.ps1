# Rows through the pipeline, beside what PowerShell takes to move them.

$rows = "Import-Csv $small"
Write-SpeedHeading
Compare-Speed 'Measure piped rows' "$rows | Measure-GridCell sreag:200 -Property value" '`Import-Csv` alone' {
    Invoke-Timed "$rows | Out-Null"
}

Compare-Speed 'Number piped rows' "$rows | ConvertTo-CellNumber sreag:200 | Out-Null" '`Select-Object *`' {
    Invoke-Timed "$rows | Select-Object * | Out-Null"
}

Compare-Speed 'Number a file' "ConvertTo-CellNumber sreag:200 $small" '`Import-Csv`' { Invoke-Timed $rows }
Compare-Speed 'Number a file, `-OutFile`' "ConvertTo-CellNumber sreag:200 $small -OutFile $written" '`Export-Csv`' {
    Invoke-Timed "$rows | Export-Csv $written"
}

foreach ($run in 1, 2) {
    $null = Invoke-Timed "Measure-GridCell sreag:200 $large -Property value | Export-Csv $folder/run$run.csv"
}

$runs = "Import-Csv $folder/run1.csv, $folder/run2.csv"
$alone = { Invoke-Timed "$runs | Out-Null" }
Compare-Speed 'Merge piped rows' "$runs | Merge-CellStatistic" '`Import-Csv` alone' $alone
Compare-Speed 'Merge piped files' "Get-Item $folder/run?.csv | Merge-CellStatistic" '`Import-Csv` alone' $alone
Compare-Speed 'Regrid to healpix:64' "Get-Item $folder/run1.csv | Convert-CellValue healpix:64" '`Import-Csv` alone' {
    Invoke-Timed "Import-Csv $folder/run1.csv | Out-Null"
}
