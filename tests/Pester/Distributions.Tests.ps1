BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    function New-Rows($Values) { $Values | ForEach-Object { [pscustomobject] @{ lat = 1; lon = 1; v = $_ } } }
}

Describe '-Percentile, -Distinct and -MostCommon' {
    It 'agree with pandas, together and by period, from a file and from the pipeline' -Skip:($PSEdition -ne 'Core') {
        $expected = Import-Reference earthquake-weeks
        $asked = @{
            Grid = 'latlon:30'; Where = { $_.depth -gt 1 }; Period = 'Week'; TimeZone = 'Asia/Tokyo'
            Property = 'mag'; Median = $true; Percentile = 5, 99.9; Distinct = 'place'; MostCommon = 'type'
        }
        foreach ($cells in (Measure-GridCell -Path $sample @asked), (Import-Csv $sample | Measure-GridCell @asked)) {
            foreach ($name in 'CellNumber', 'Period', 'Count', 'DistinctCount', 'MostCommon', 'MostCommonCount') {
                ($cells | ForEach-Object $name) -join ' ' | Should -BeExactly (($expected | ForEach-Object $name) -join ' ')
            }

            foreach ($name in 'Average', 'Median', 'P5', 'P99_9') {
                Assert-Near $cells.$name $expected.$name 1e-12
            }
        }
    }

    It 'reach the ends at 0 and 100, and the median at 50' {
        $cell = New-Rows 7, 1, '', 10, 2 | Measure-GridCell sreag:4 -Property v -Percentile 100, 0, 50, 25
        $cell.P0, $cell.P25, $cell.P50, $cell.P100 | Should -Be 1, 1.75, 4.5, 10
    }

    It 'skip missing values, and give a tie to the first in ordinal order' {
        $cell = New-Rows b, a, '', '', '', c, b, a | Measure-GridCell sreag:4 -Distinct v -MostCommon v
        $cell.DistinctCount, $cell.MostCommon, $cell.MostCommonCount | Should -BeExactly 3, a, 2
    }

    It 'refuse a percentile out of range, or of nothing' {
        { New-Rows 1 | Measure-GridCell sreag:4 -Property v -Percentile 101 } | Should -Throw '*101*'
        Assert-Fault InvalidArgument '*-Property*' { New-Rows 1 | Measure-GridCell sreag:4 -Percentile 5 }
    }

    It 'take a name from a group only where they are asked for' {
        $row = [pscustomobject] @{ lat = 1; lon = 1; v = 1; P95 = 'x' }
        ($row | Measure-GridCell sreag:4 -GroupBy P95).P95 | Should -Be x
        Assert-Fault ColumnExists '*P95*' { $row | Measure-GridCell sreag:4 -GroupBy P95 -Property v -Percentile 95 }
    }

    It 'cannot be merged: <Name>' -ForEach @(
        @{ Name = 'P95'; Asked = @{ Property = 'v'; Percentile = 95 } }
        @{ Name = 'DistinctCount'; Asked = @{ Distinct = 'v' } }
        @{ Name = 'MostCommon'; Asked = @{ MostCommon = 'v' } }
    ) {
        $cell = New-Rows 1, 2 | Measure-GridCell sreag:4 @Asked
        Assert-Fault StatisticNotMergeable "*$Name*" { $cell, $cell | Merge-CellStatistic }
        Assert-Fault StatisticNotMergeable "*$Name*" { $cell, $cell | ConvertTo-Csv | ConvertFrom-Csv | Merge-CellStatistic }
    }
}
