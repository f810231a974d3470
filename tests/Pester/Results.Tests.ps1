BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $faults = "$root/tests/data/faults"
    $days = "$faults/day1.csv", "$faults/day2.csv"
}

Describe 'Numbers in rows that come back' {
    It 'follow -Culture' {
        (Import-Csv $faults/thousands.csv | Convert-CellValue sreag:4 Population -Culture en-US).Population | Should -Be 12500
        (Get-Item $faults/thousands.csv | Merge-CellStatistic -GroupBy @() -Culture en-US).Count | Should -Be 2000
    }

    It 'are refused where <Column> <Text> beside the latitude <Latitude> may have thousands' -ForEach @(
        @{ Column = 'Count'; Text = '2,000'; Latitude = '' }
        @{ Column = 'Count'; Text = '2.000'; Latitude = '45' }
        @{ Column = 'Count'; Text = '2,000'; Latitude = '22.21' }
        @{ Column = 'Population'; Text = '12,500'; Latitude = '' }
        @{ Column = 'Sum'; Text = '12,500'; Latitude = '22.21' }
        @{ Column = 'Sum'; Text = '12.500'; Latitude = '22,21' }
    ) {
        $row = @{ Grid = 'sreag:4'; CellNumber = '4'; Latitude = $Latitude; $Column = $Text }
        Assert-Fault AmbiguousNumber '*-Culture*' { $row | Convert-CellValue sreag:4 $Column }
    }

    It 'are fractions where <Column> <Text> has the mark of the latitude <Latitude>' -ForEach @(
        @{ Column = 'Sum'; Text = '1,250'; Latitude = '22,21'; Options = @{ Culture = 'en-US' } }
        @{ Column = 'Sum'; Text = '1.250'; Latitude = '22.21'; Options = @{ Culture = 'de-DE' } }
        @{ Column = 'Sum'; Text = '1,250'; Latitude = '45'; Options = @{} }
        @{ Column = 'Spread'; Text = '1,250'; Latitude = '22,21'; Options = @{} }
    ) {
        $row = @{ Grid = 'sreag:4'; CellNumber = '4'; Latitude = $Latitude; $Column = $Text }
        ($row | Convert-CellValue sreag:4 $Column @Options).$Column | Should -Be 1.25
    }

    It 'need not be sound in a column that is not used' {
        $row = [pscustomobject] @{ Grid = 'sreag:4'; CellNumber = 4; Count = 3; Average = '1.5 km' }
        ($row | Convert-CellValue sreag:4 Count).Count | Should -Be 3
        Assert-Fault MalformedValue "Average '1.5 km'*" { $row | Convert-CellValue sreag:4 }
    }

    It 'keep a deviation of 7e199' {
        $measured = Measure-GridCell sreag:4 $faults/overflow.csv -Property v
        Assert-Near ($measured.StandardDeviation / 1e200) ([Math]::Sqrt(0.5)) 1e-15
    }
}

Describe 'The Grid column' {
    BeforeAll { $fine = Measure-GridCell sreag:18 $days[1] }

    It 'describes CellNumber alone' {
        $both = $fine | ConvertTo-CellNumber sreag:4 -As Coarse
        $cell = $both | ConvertFrom-CellNumber sreag:4 -Property Coarse
        Assert-Near ($cell.Latitude, $cell.Longitude) 22.21, 25.71 0.005
        Assert-Fault GridRequired "*'Coarse'*-Grid*" { $both | ConvertFrom-CellNumber -Property Coarse }
        ($both | ConvertFrom-CellNumber).Grid | Should -Be sreag:18
    }

    It 'is renewed by a new CellNumber, whichever way the rows go' {
        $bare = $fine | Select-Object * -ExcludeProperty CellNumber
        $bare | Export-Csv $TestDrive/bare.csv -NoTypeInformation
        ConvertTo-CellNumber sreag:4 $TestDrive/bare.csv -OutFile $TestDrive/renewed.csv
        $rows = ($bare | ConvertTo-CellNumber sreag:4), ($bare | Select-CellSample sreag:4),
            (ConvertTo-CellNumber sreag:4 $TestDrive/bare.csv), (Import-Csv $TestDrive/renewed.csv)
        $rows | ForEach-Object { "$($_.Grid) $($_.CellNumber)" } | Should -Be (, 'sreag:4 4' * 4)
    }

    It "stays as it is where it is the user's own" {
        $numbered = @{ Grid = 'TQ38'; lat = 10; lon = 10 } | ConvertTo-CellNumber sreag:4
        $numbered.Grid | Should -Be TQ38
        Assert-Fault ColumnExists "*'TQ38'*" { $numbered | Export-CellValue $TestDrive/own.csv -Grid sreag:4 }
    }

    It 'is minded by -NeighborOf' {
        $cell = ConvertFrom-CellNumber sreag:18 5
        Assert-Fault MixedGrids '*sreag:18*' { Get-GridCell sreag:4 -NeighborOf $cell }
        ConvertFrom-CellNumber polar:5 1 | Export-Clixml $TestDrive/cell.xml
        (Get-GridCell polar:5 -NeighborOf (Import-Clixml $TestDrive/cell.xml)).CellNumber | Should -Be (2..9)
    }
}

Describe 'Groups, when statistics are merged' {
    BeforeAll { $runs = $days | ForEach-Object { Measure-GridCell sreag:4 $_ -Property v } }

    It 'take in a column added by <How>, with a warning' -ForEach @(
        @{ How = 'Select-Object'; Add = { $_ | Select-Object *, @{ n = 'Spread'; e = { $_.Maximum - $_.Minimum } } } }
        @{ How = 'Add-Member'; Add = { $_ | Merge-CellStatistic | Add-Member Spread ($_.Maximum - $_.Minimum) -PassThru } }
    ) {
        $added = $runs | ForEach-Object $Add
        $result = Invoke-Captured { $added | Merge-CellStatistic }
        $result.Output.Spread | Should -Be 0, 2
        $result.Warnings | Should -BeLike "Took 'Spread' as a group*-GroupBy @()*"

        $result = Invoke-Captured { $added | Merge-CellStatistic -GroupBy @() }
        $result.Output.Length, $result.Output[0].Count, $result.Output[0].Average | Should -Be 1, 3, 3
        $result.Warnings | Should -BeNullOrEmpty
    }

    It 'are those that -GroupBy names' {
        $rows = 'lat,lon,a,b', '1,1,x,p', '1,1,x,q', '1,1,y,p' | ConvertFrom-Csv
        $both = $rows | Measure-GridCell sreag:4 -GroupBy a, b
        $result = Invoke-Captured { $both + ($rows | Measure-GridCell sreag:4 -GroupBy b) | Merge-CellStatistic -GroupBy B }
        $result.Output | ForEach-Object { "$($_.b) $($_.Count)" } | Should -Be 'p 4', 'q 2'
        (Invoke-Captured { $both | ConvertTo-Csv | ConvertFrom-Csv | Merge-CellStatistic }).Warnings | Should -BeNullOrEmpty
        Assert-Fault ColumnNotFound "*'c'*" { $both | Merge-CellStatistic -GroupBy c }
        Assert-Fault ColumnExists "*'Count'*" { $both | Merge-CellStatistic -GroupBy Count }
    }

    It 'match the time <_> after JSON has respelled it' -ForEach '2024-03-04T00:00:00.000Z', '2024-03-04T10:00:00.50+02:00', '2024-03-04T10:00:00.0' {
        $fresh = @{ lat = 10; lon = 10; t = $_ } | Measure-GridCell sreag:4 -GroupBy t
        $other = @{ lat = 10; lon = 10; t = '2024-03-05T00:00:00Z' } | Measure-GridCell sreag:4 -GroupBy t
        $merged = ($fresh | ConvertTo-Json | ConvertFrom-Json), $fresh, $other | Merge-CellStatistic
        $merged.ForEach('Count') | Should -Be 2, 1
    }

    It 'add up over more rows than are held at once' {
        Measure-GridCell sreag:200 $days -Property v -IncludeEmpty -OutFile $TestDrive/every.csv
        $merged = Get-Item $TestDrive/every.csv, $TestDrive/every.csv, $TestDrive/every.csv | Merge-CellStatistic
        $merged.Length | Should -Be (New-SreagGrid 200).CellCount
        $merged.Where({ $_.Count }) | ForEach-Object { $_.Count, $_.Sum } | Should -Be 9, 27
    }
}

Describe 'The value of regridded rows' {
    BeforeAll { $moved = Measure-GridCell sreag:4 $days -Property v | Convert-CellValue sreag:6 Maximum }

    It 'is their one column of numbers, wherever it stands' {
        ($moved | Select-Object *, @{ n = 'Note'; e = { 'text' } } | Show-GridMap)[0] | Should -Be 'Maximum (sreag:6)'
        ($moved | Select-Object Maximum, Coverage, Grid, CellNumber | Show-GridMap)[0] | Should -Be 'Maximum (sreag:6)'
    }

    It 'is asked for if there are two' {
        $dated = $moved | Select-Object Grid, CellNumber, Maximum, @{ n = 'Year'; e = { 2024 } }, Coverage
        Assert-Fault ColumnNotFound "*'Maximum', 'Year'*-Property*" { $dated | Convert-CellValue sreag:4 }
    }
}

Describe 'GeoJSON and the page' {
    It 'have cell numbers past 2^53 as strings' {
        $statistic = @{ lat = -60; lon = 10 } | Measure-GridCell healpix:536870912:nested
        $statistic | Export-GridMap $TestDrive/fine.geojson
        $feature = (Get-Content $TestDrive/fine.geojson -Raw | ConvertFrom-Json).features[0]
        $feature.id, $feature.properties.CellNumber | Should -BeOfType string
        $feature.id, $feature.properties.CellNumber | Should -BeExactly (, "$($statistic.CellNumber)" * 2)
    }

    It 'leave out what a job adds' {
        $back = Start-Job { $args } -ArgumentList (Measure-GridCell sreag:4 $days) | Receive-Job -Wait -AutoRemoveJob
        $back.RunspaceId | Should -Not -BeNullOrEmpty
        $files = 'job.geojson', 'job.html' | ForEach-Object { $back | Export-GridMap $TestDrive/$_ -PassThru }
        $files | Select-String 'RunspaceId|PSComputerName|PSShowComputerName' | Should -BeNullOrEmpty
        @($files | Select-String '"Density"').Count | Should -Be 2
    }
}

Describe 'Result objects from <From>' -ForEach @(
    @{ From = 'grouping'; Make = { Measure-GridCell sreag:4 $odd -Property v -GroupBy 'a b' } }
    @{ From = 'numbering a file'; Make = { ConvertTo-CellNumber sreag:4 $odd } }
) {
    BeforeAll { $odd = New-File odd.csv "lat,lon,v,a b`n10,10,1,x`n10,10,2,y`n" }

    It 'are plain objects, whose properties can each be set to anything' {
        $first, $second = & $Make
        $first.psobject.BaseObject | Should -BeOfType EqualAreaGrid.ResultRow
        $first.'a b' = 1.5
        $first.'a b' | Should -BeOfType double
        $second.'a b', $first.CellNumber | Should -Be y, 4
        ($first | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv).'a b' | Should -Be (1.5).ToString()
        "$second" | Should -BeLike '@{*; a b=y; *}'
    }

    It 'pass on what was set or added' {
        $set, $added = & $Make
        $set.CellNumber = 5
        $added | Add-Member Extra 7
        $added | Add-Member CellNumber 6 -Force
        ($set, $added | ConvertFrom-CellNumber sreag:4).CellNumber | Should -Be 5, 6
        ($added | Convert-CellValue -Grid sreag:4 -ToGrid sreag:4 Extra).Extra | Should -Be 7
    }
}

Describe 'Result objects' {
    It 'pass on a property from Update-TypeData' {
        Update-TypeData -TypeName EqualAreaGrid.CellStatistic -MemberType ScriptProperty -MemberName Twice -Value { 2 * $this.Count }
        try {
            (Measure-GridCell sreag:4 $days | Convert-CellValue sreag:4 Twice).Twice | Should -Be 6
        }
        finally {
            Remove-TypeData EqualAreaGrid.CellStatistic
        }
    }

    It 'are read as they are when custom objects change their shape on the way' {
        $rows = 'a,b', 'a,b', 'a', 'a,b,c', 'b,a', 'a,b' | ForEach-Object { "lat,lon,$_", '1,1,1,1,1' | ConvertFrom-Csv }
        $rows[1] | Add-Member ScriptProperty s { 5 }
        $rows | ConvertTo-CellNumber sreag:4 | ForEach-Object { $_.psobject.Properties.Name -notmatch '^(l|Cell)' -join '' } |
            Should -Be ab, abs, a, abc, ba, ab
    }

    It 'can have a column called <_>' -ForEach 'psobject', 'ToString', 'GetValue', 'Length', 'Item', 'a.b[c],d', ('x' * 2000), ([char]::ConvertFromUtf32(0x1F30D)) {
        $path = New-File named.csv "lat,lon,`"$_`"`n10,10,x`n"
        $name = $_ -replace '^psobject$', 'psobject_'
        (ConvertTo-CellNumber sreag:4 $path), (Measure-GridCell sreag:4 $path -GroupBy $_) |
            ForEach-Object { $_.$name } | Should -Be x, x
    }
}
