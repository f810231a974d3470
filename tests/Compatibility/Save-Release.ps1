# Records what a release promises, in a folder named for its commit. Run it once, on that release's build.
param([Parameter(Mandatory)] [string] $Manifest, [Parameter(Mandatory)] [string] $Commit)

$ErrorActionPreference = 'Stop'
Import-Module $Manifest
. $PSScriptRoot/Contract.ps1

$folder = New-Item -ItemType Directory (Join-Path $PSScriptRoot $Commit)
Get-Fact | Set-Content $folder/facts.txt

# What PowerShell's own exporters store.
foreach ($name in $calls.Keys -match '(Statistics|Values|Table|Grid|Rows|Coefficients)$') {
    [cultureinfo]::CurrentCulture = 'en-US'
    $results = & $calls[$name]
    $results | Export-Csv $folder/$name.csv
    $results | ConvertTo-Json | Set-Content $folder/$name.json
    $results | Export-Clixml $folder/$name.clixml

    [cultureinfo]::CurrentCulture = 'de-DE'
    $results | Export-Csv $folder/$name.de.csv -Delimiter ';'
}

# What the module's own writers store.
$written = New-Item -ItemType Directory $folder/written
foreach ($name in $calls.Keys -match '(Statistics|Values|Table)$') {
    foreach ($extension in 'csv', 'jsonl', 'parquet', 'xlsx', 'fits') {
        & $calls[$name] | Export-CellValue $written/$name.$extension -WarningAction Ignore
    }
}

foreach ($extension in 'tsv', 'ndjson', 'csv.gz', 'jsonl.gz', 'fits.gz') {
    & $calls.GroupedStatistics | Export-CellValue $written/GroupedStatistics.$extension -WarningAction Ignore
}

foreach ($extension in 'csv', 'tsv', 'jsonl', 'parquet', 'xlsx') {
    ConvertTo-CellNumber sreag:18 $positions -OutFile $written/NumberedRows.$extension
}
