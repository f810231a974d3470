BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $labels = 'plain', '', 'a,b', "tab`there", 'say "hi"', "two`nlines", '#first', '007', "Z$([char] 0xFC)rich"
    $rows = foreach ($label in $labels) {
        [pscustomobject] @{ lat = 42.5; lon = -71; v = 1.234; w = 3; kind = $label }
        [pscustomobject] @{ lat = 42.5; lon = -71; v = 1e-7 / 3; w = 1; kind = $label }
        [pscustomobject] @{ lat = -10; lon = 20; v = $null; w = 1; kind = $label }
    }

    function Format-Typed($Rows) {
        foreach ($row in $Rows) {
            $row.pstypenames[0]
            $row.psobject.Properties | ForEach-Object { if ($null -eq $_.Value) { $_.Name } else { $_.Name, $_.Value.GetType().Name, $_.Value } }
        }
    }
}

Describe 'A table of <Kind>' -ForEach @(
    @{ Kind = 'counts'; Make = { $rows | Measure-GridCell sreag:18 } }
    @{ Kind = 'statistics'; Make = { $rows | Measure-GridCell healpix:536870912 -Property v } }
    @{ Kind = 'groups'; Make = { $rows | Measure-GridCell latlon:1 -Property v, w -GroupBy kind -Median -Weight w } }
    @{ Kind = 'a cap'; Make = { $rows | Measure-GridCell cap:3:lat=10:lon=-20 -Property v } }
    @{ Kind = 'a comparison'; Make = { Compare-CellValue ($rows | Measure-GridCell sreag:4) ($rows[0] | Measure-GridCell sreag:4) } }
    @{ Kind = 'regridded values'; Make = { $rows | Measure-GridCell sreag:4 | Convert-CellValue latlon:30 } }
) {
    BeforeAll { $results = & $Make }

    It 'comes back from <_> with the same types and values' -ForEach @(
        'a.csv', 'a.tsv', 'a.csv.gz', 'a.jsonl', 'a.jsonl.gz', 'a.xlsx', 'a.xlsx.gz'
        if ($isModernBuild) { 'a.parquet', 'a.parquet.gz' }
    ) {
        Invoke-InCulture de-DE { $results | Export-CellValue $TestDrive/$_ }
        Format-Typed (Import-CellValue $TestDrive/$_) | Should -BeExactly (Format-Typed $results)
    }

    # Windows PowerShell's Export-Csv rounds to 15 digits.
    It 'is read by Import-Csv as if Export-Csv had written it' -Skip:($PSEdition -ne 'Core') {
        $results | Export-CellValue $TestDrive/ours.csv
        Invoke-InCulture en-US { $results | Export-Csv $TestDrive/theirs.csv }
        Format-Typed (Import-Csv $TestDrive/ours.csv) | Should -BeExactly (Format-Typed (Import-Csv $TestDrive/theirs.csv))
    }
}

Describe 'Measure-GridCell -OutFile' {
    It 'writes what Export-CellValue writes, and makes no objects' {
        $options = @{ Grid = 'sreag:60'; Path = $sample; Property = 'mag'; GroupBy = 'type'; IncludeEmpty = $true }
        Measure-GridCell @options -OutFile $TestDrive/direct.csv | Should -BeNullOrEmpty
        Measure-GridCell @options | Export-CellValue $TestDrive/piped.csv
        (Get-Content $TestDrive/direct.csv).Count | Should -Be (1 + 3 * (New-SreagGrid 60).CellCount)
        (Get-FileHash $TestDrive/direct.csv).Hash | Should -Be (Get-FileHash $TestDrive/piped.csv).Hash
    }

    It 'writes only a header for no rows, which reads back as none' {
        @() | Measure-GridCell sreag:4 -OutFile $TestDrive/none.csv
        Get-Content $TestDrive/none.csv | Should -Be 'Grid,CellNumber,Latitude,Longitude,Longitude360,Count,Density'
        Import-CellValue $TestDrive/none.csv | Should -BeNullOrEmpty
    }

    It 'warns of each formula, and keeps them text when asked' {
        $formulas = @{ lat = 1; lon = 1; g = '=1+1' }, @{ lat = 60; lon = 1; g = '=1+1' }
        $options = @{ Grid = 'sreag:4'; GroupBy = 'g'; OutFile = "$TestDrive/formulas.csv" }
        (Invoke-Captured { $formulas | Measure-GridCell @options }).Warnings | Should -BeLike '2 fields *-EscapeFormula*'
        $formulas | Measure-GridCell @options -EscapeFormula
        (Import-Csv $options.OutFile).g | Should -BeExactly "'=1+1", "'=1+1"
    }

    It 'leaves the target alone unless it succeeds' {
        $kept = New-File kept.csv x
        Assert-Fault FileExists * { Measure-GridCell sreag:4 $sample -OutFile $kept -NoClobber }
        Assert-Fault ColumnNotFound * { Measure-GridCell sreag:4 $sample -Property none -OutFile $kept }
        Assert-Fault InvalidArgument '*must end in .csv*' { Measure-GridCell sreag:4 $sample -OutFile $TestDrive/s.doc }
        Measure-GridCell sreag:4 $sample -OutFile $kept -WhatIf
        (Invoke-Captured { @() | Export-CellValue $kept }).Warnings | Should -BeLike 'No rows came*'
        Get-Content $kept | Should -Be x
        Get-ChildItem $TestDrive -Force -Filter *.tmp | Should -BeNullOrEmpty
    }
}

Describe 'Numbered rows' {
    BeforeAll {
        $path = New-File rows.csv "id,lat,lon,v,note`n007,42.5,-71,1.5,`" a `"`n008,,,2,b`n009,-10,20,,c`n"
        $numbered = ConvertTo-CellNumber sreag:4 $path -WarningAction Ignore
    }

    It 'are stored with their grid, and come back with numbers where nothing is lost' {
        $result = Invoke-Captured { $numbered | Export-CellValue $TestDrive/numbered.csv -Grid sreag:4 }
        $result.Warnings | Should -Be 'Left out 1 row with no cell number.'
        $first, $last = Import-CellValue $TestDrive/numbered.csv
        $first.psobject.Properties.Value | Should -BeExactly 'sreag:4', '007', 42.5, -71, 1.5, ' a ', 9
        $first.id, $first.v, $first.CellNumber | ForEach-Object { $_.GetType().Name } | Should -Be String, Double, Int64
        $null -eq $last.v | Should -BeTrue
    }

    It 'keep only the columns that -Property names' {
        $numbered[0] | Export-CellValue $TestDrive/few.csv -Grid sreag:4 -Property V, note
        (Get-Content $TestDrive/few.csv)[0] | Should -BeExactly 'Grid,v,note,CellNumber'
        (Import-CellValue $TestDrive/few.csv -Property v).psobject.Properties.Name | Should -Be Grid, v, CellNumber
        Assert-Fault ColumnNotFound "*'none'*" { Import-CellValue $TestDrive/few.csv -Property none }
    }
}

Describe 'Files of results from Get-ChildItem' {
    BeforeAll {
        $file = Join-Path $TestDrive 'stored[1].csv'
        Measure-GridCell sreag:18 $sample -Property mag -OutFile $file
        $fresh = Measure-GridCell sreag:18 $sample -Property mag
    }

    It 'are taken by <Name>' -ForEach @(
        @{ Name = 'Merge-CellStatistic'; Run = { $input | Merge-CellStatistic } }
        @{ Name = 'Convert-CellValue'; Run = { $input | Convert-CellValue healpix:2 } }
        @{ Name = 'Compare-CellValue'; Run = { $all = @($input); $all | Compare-CellValue $all } }
        @{ Name = 'Measure-GridCoverage'; Run = { $input | Measure-GridCoverage -WarningAction Ignore } }
        @{ Name = 'ConvertFrom-CellNumber'; Run = { $input | ConvertFrom-CellNumber } }
        @{ Name = 'Show-GridMap'; Run = { $input | Show-GridMap | ForEach-Object { @{ Line = $_ } } } }
        @{ Name = 'Export-CellValue'; Run = { $input | Export-CellValue $TestDrive/again.tsv -PassThru | Import-CellValue } }
    ) {
        $expected = $fresh | & $Run | ConvertTo-Json
        $expected | Should -Not -BeNullOrEmpty
        Get-Item -LiteralPath $file | & $Run | ConvertTo-Json | Should -BeExactly $expected
    }

    It 'are taken by Import-CellValue' {
        (Get-Item -LiteralPath $file | Import-CellValue).CellNumber | Should -Be $fresh.CellNumber
    }

    It 'may be empty, with a warning' {
        $result = Invoke-Captured { Get-Item -LiteralPath (New-File empty.csv ''), $file | Merge-CellStatistic }
        $result.Output.Length | Should -Be 64
        $result.Warnings | Should -BeLike '*empty.csv is empty.'
    }

    It 'name the file in an error' {
        $cut = New-File cut.csv "Grid,CellNumber,Count`nsreag:4,1,2`nsreag:4,2"
        Assert-Fault WrongFieldCount '*cut.csv, row 2*' { Import-CellValue $cut }
        Assert-Fault CellOutOfRange '*far.csv: *no cell 21*' { Import-CellValue (New-File far.csv "Grid,CellNumber`nsreag:4,21`n") }
        Assert-Fault ColumnNotFound "*earthquakes.csv: *'CellNumber'*" { Import-CellValue $sample }
        Assert-Fault MalformedValue "*Sum 'x'*" { Import-CellValue (New-File bad.csv "Grid,CellNumber,Count,Sum`nsreag:4,1,1,x`n") }
    }
}
