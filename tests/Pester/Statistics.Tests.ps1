BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $rows = 'lat,lon,v,w,kind', '60,0,1,3,a', '60,0,2,,A', '60,0,6,1,b', '60,0,,5,b', '-60,0,NA,1,10', '-60,0,,1,9' | ConvertFrom-Csv
}

Describe 'Measure-GridCell' {
    # The figures are from pandas, on cells worked out in 50-digit arithmetic.
    It 'does the main job' {
        $statistics = Import-Csv $sample | Measure-GridCell sreag:18 -Property mag
        $statistics.Count | Should -Be 64
        $busiest = $statistics | Where-Object CellNumber -EQ 93
        Assert-Near ($busiest.Count, $busiest.Sum, $busiest.Average, $busiest.Minimum, $busiest.Maximum, $busiest.StandardDeviation) 1012, 897, 0.8863636363636, -0.34, 3.4, 0.6239388762115 1e-12
        Assert-Near $busiest.Density (1012 * 412 / (4 * [Math]::PI * 6371 * 6371)) 1e-18

        $groups = Import-Csv $sample | ConvertTo-CellNumber sreag:18 | Group-Object CellNumber | Sort-Object { [long] $_.Name }
        $groups | ForEach-Object { "$($_.Name) $($_.Count)" } | Should -Be ($statistics | ForEach-Object { "$($_.CellNumber) $($_.Count)" })
    }

    It 'gives the same from a file as from the pipeline' {
        $options = @{ Property = 'mag', 'depth'; GroupBy = 'type'; Median = $true; Weight = 'latitude'; ErrorAction = 'SilentlyContinue'; WarningAction = 'Ignore' }
        Measure-GridCell healpix:4 $sample @options | ConvertTo-Csv | Should -BeExactly (Import-Csv $sample | Measure-GridCell healpix:4 @options | ConvertTo-Csv)
    }

    It 'has the columns of the contract, whichever way a statistic is built' {
        $first = 'Grid', 'CellNumber', 'Latitude', 'Longitude', 'Longitude360'
        $values = 'Count', 'Density', 'Property', 'ValueCount', 'Sum', 'Average', 'Minimum', 'Maximum', 'StandardDeviation'
        $counted, $plain, $full = @{}, @{ Property = 'v' }, @{ Property = 'v'; GroupBy = 'kind'; Median = $true; Weight = 'w' } | ForEach-Object { ($rows | Measure-GridCell sreag:4 @_)[0] }
        $counted.psobject.Properties.Name | Should -BeExactly ($first + 'Count', 'Density')
        $plain.psobject.Properties.Name | Should -BeExactly ($first + $values)
        $full.psobject.Properties.Name | Should -BeExactly ($first + 'kind' + $values + 'Median', 'WeightSum', 'WeightedAverage')
        $counted, $plain, $full | ForEach-Object { $_.pstypenames | Should -Contain EqualAreaGrid.CellStatistic }
    }

    It 'leaves missing values out, and never takes them for zero' {
        $north, $south = $rows | Measure-GridCell sreag:4 -Property v -Weight w -Median
        $north.Count, $north.ValueCount, $north.Average, $north.Median, $north.StandardDeviation, $north.WeightSum, $north.WeightedAverage | Should -Be 4, 3, 3, 2, ([Math]::Sqrt(7)), 4, 2.25
        $south.Count, $south.ValueCount, $south.Sum, $south.Average, $south.Median, $south.WeightedAverage | Should -Be 2, 0, $null, $null, $null, $null
        ($rows | Measure-GridCell sreag:4 -Property w -Median).Median | Should -Be 3, 1
        ($rows | Measure-GridCell sreag:4 -Weight w).WeightSum | Should -Be 9, 2
    }

    It 'groups, in order' {
        $rows | Measure-GridCell sreag:4 -GroupBy KIND | ForEach-Object { "$($_.CellNumber) $($_.kind) $($_.Count)" } | Should -BeExactly '1 a 2', '1 b 2', '18 9 1', '18 10 1'
        ($rows | Measure-GridCell sreag:4 -GroupBy kind -CaseSensitive).Length | Should -Be 5
        Assert-Fault ColumnExists '*-GroupBy*' { @{ lat = 1; lon = 1; count = 1 } | Measure-GridCell sreag:4 -GroupBy count }
    }

    It 'lists empty cells when asked, up to a limit' {
        ($rows | Measure-GridCell sreag:4 -IncludeEmpty).ForEach('Count') | Should -Be (, 4 + , 0 * 16 + 2, 0, 0)
        ($rows | Measure-GridCell sreag:4 -IncludeEmpty -GroupBy kind -Property v, w).Length | Should -Be (20 * 4 * 2)
        Assert-Fault LimitExceeded '*-IncludeEmpty*20,000,000*' { $rows | Measure-GridCell sreag:41068 -IncludeEmpty }
    }

    It 'reports a value that it cannot read, and still counts its row' {
        $result = Invoke-Captured { @{ lat = 1; lon = 1; v = 'five'; w = 1 }, @{ lat = 1; lon = 1; v = 5; w = -1 }, @{ lat = 1; lon = 1; w = 1 } | Measure-GridCell sreag:4 -Property v -Weight w }
        $result.Output[0].Count, $result.Output[0].Sum, $result.Output[0].WeightSum | Should -Be 3, 5, 0
        $result.Errors | ForEach-Object { "$_" } | Should -Be "Row 1: v 'five' is not a number.", "Row 2: w '-1' is negative, and a weight cannot be."
        $result.Warnings -join ' ' | Should -BeLike "Row 3 has no column 'v'*2 values could not be read*"
    }

    It 'reads 1,234 by what the coordinates show' {
        (@{ lat = '42,5'; lon = '0'; v = '1,234' } | Measure-GridCell sreag:4 -Property v).Sum | Should -Be 1.234
        Assert-Fault AmbiguousNumber '*-Culture*' { @{ lat = '42'; lon = '0'; v = '1,234' } | Measure-GridCell sreag:4 -Property v -ErrorAction Stop }
    }
}

Describe 'Merge-CellStatistic' {
    BeforeAll {
        $quakes = Import-Csv $sample | Where-Object { [double] $_.latitude -gt 0 }
        $options = @{ Grid = 'sreag:6'; Property = 'mag', 'depth'; GroupBy = 'type'; Weight = 'latitude' }
        $whole = $quakes | Measure-GridCell @options
        $parts = @($quakes[0..499] | Measure-GridCell @options) + ($quakes[500..2000] | Measure-GridCell @options)
    }

    It 'adds up to one run after <Trip>' -ForEach @(
        @{ Trip = 'nothing'; Send = { $parts } }
        @{ Trip = 'CSV under de-DE'; Send = { Invoke-InCulture de-DE { $parts | Export-Csv $TestDrive/parts.csv -UseCulture }; Import-Csv $TestDrive/parts.csv -Delimiter ';' } }
        @{ Trip = 'JSON'; Send = { $parts | ConvertTo-Json | ConvertFrom-Json } }
        @{ Trip = 'jobs'; Send = { $parts | Group-Object Property | ForEach-Object { Start-Job { $args } -ArgumentList $_.Group } | Receive-Job -Wait -AutoRemoveJob | Sort-Object Property -Descending } }
    ) {
        $merged = & $Send | Merge-CellStatistic
        $merged[0].psobject.Properties.Name | Should -Be $whole[0].psobject.Properties.Name
        foreach ($name in 'CellNumber', 'type', 'Property', 'Count', 'ValueCount', 'Minimum', 'Maximum') { $merged.ForEach($name) | Should -Be $whole.ForEach($name) }
        foreach ($name in 'Sum', 'Average', 'StandardDeviation', 'WeightSum', 'WeightedAverage') { Assert-Near $merged.$name $whole.$name 1e-9 }
    }

    It 'adds up the work of parallel runspaces' -Skip:($PSEdition -ne 'Core') {
        $merged = 1..4 | ForEach-Object -Parallel { Import-Module $using:manifest; Measure-GridCell sreag:18 $using:sample -Property mag } | Merge-CellStatistic | Where-Object CellNumber -EQ 93
        Assert-Near ($merged.Count, $merged.Sum) 4048, 3588 1e-11
    }

    It 'reads stored statistics, in which 1,234 is a fraction' {
        $stored = @'
"Grid";"CellNumber";"Latitude";"Longitude";"Longitude360";"Count";"Density";"Property";"ValueCount";"Sum";"Average";"Minimum";"Maximum";"StandardDeviation"
"sreag:4";"1";"67,2135020004029";"60";"60";"2";"7,84214588603508E-08";"v";"1";"1,234";"1,234";"1,234";"1,234";"0"
"sreag:4";"1";"67,2135020004029";"60";"60";"1";"3,92107294301754E-08";"v";"0";;;;;
'@ | ConvertFrom-Csv -Delimiter ';' | Merge-CellStatistic
        $stored.Count, $stored.ValueCount, $stored.Average | Should -Be 3, 1, 1.234
    }

    It 'refuses what does not add up' {
        $counts = $rows | Measure-GridCell sreag:4
        Assert-Fault MixedGrids '*sreag:4*sreag:6*' { $counts + ($rows | Measure-GridCell sreag:6) | Merge-CellStatistic }
        Assert-Fault MedianNotMergeable 'A median cannot be merged*' { $rows | Measure-GridCell sreag:4 -Property v -Median | Merge-CellStatistic }
        Assert-Fault ColumnMismatch "*'kind'*" { $counts + ($rows | Measure-GridCell sreag:4 -GroupBy kind) | Merge-CellStatistic }
        Assert-Fault InvalidStatistic '*Count is no count*' { @{ Grid = 'sreag:4'; CellNumber = 1; Count = 0.5 } | Merge-CellStatistic }
    }
}
