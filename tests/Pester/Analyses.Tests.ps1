BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    function New-Values($Grid, $Values) { $Values.GetEnumerator() | ForEach-Object { [pscustomobject] @{ Grid = $Grid; CellNumber = $_.Key; v = $_.Value } } }
}

Describe 'Measure-GridCoverage' {
    # The figures are from pandas.
    It 'sums up the sample, listed empty cells or not' -ForEach $false, $true {
        $result = Invoke-Captured { Measure-GridCell sreag:18 $sample -Property mag -IncludeEmpty:$_ | Measure-GridCoverage -Property Maximum -Threshold 5 }
        $coverage = $result.Output[0]
        $coverage.CellCount, $coverage.OccupiedCells, $coverage.MeasuredCells, $coverage.ThresholdCells, $coverage.DegreesOfFreedom | Should -Be 412, 64, 64, 22, 411
        Assert-Near ($coverage.Coverage, $coverage.AreaMean, $coverage.ChiSquare, $coverage.ThresholdCoverage) (64 / 412), 4.031856722517546, 259863.76274165206, (22 / 64) 1e-8
        Assert-Near ($coverage.OccupiedArea, $coverage.ThresholdArea) (64 * 1238020.563), (22 * 1238020.563) 1
        $result.Warnings | Should -BeLike 'Only 4.14 rows are expected*'
    }

    It 'weighs unequal cells by their area' {
        # The 18 cells of latlon:60 are a 24th of the sphere each round the poles, and a 12th between. So 5 or 10 rows are expected.
        $rows = (, @{ lat = 60; lon = 0; v = 9 } * 20) + (, @{ lat = 1; lon = 0; v = 3 } * 100)
        $result = Invoke-Captured { $rows | Measure-GridCell latlon:60 -Property v | Measure-GridCoverage }
        $expected = (20 - 5) * (20 - 5) / 5 + (100 - 10) * (100 - 10) / 10 + 105
        Assert-Near ($result.Output.Coverage, $result.Output.AreaMean, $result.Output.ChiSquare) 0.125, 5, $expected 1e-10
        $result.Warnings | Should -BeNullOrEmpty
    }

    It 'does not take no data for no echo' {
        $coverage = New-Values sky:1 @{ 1 = 30; 2 = 20; 3 = 5; 4 = $null } | Measure-GridCoverage v 20
        $coverage.MeasuredCells, $coverage.ThresholdCells, $coverage.ChiSquare | Should -Be 3, 2, $null
        Assert-Near ($coverage.ThresholdCoverage, $coverage.AreaMean) (2 / 3), (55 / 3) 1e-14
    }

    It 'counts empty cells without listing them' {
        $coverage = @{ lat = 1; lon = 1 } | Measure-GridCell healpix:1048576 | Measure-GridCoverage -WarningAction Ignore
        Assert-Near ($coverage.ChiSquare, $coverage.PValue) (12 * [Math]::Pow(2, 40) - 1), 0.5 0.01
    }

    It 'finds no coverage in no rows' {
        (@() | Measure-GridCoverage -Grid sreag:18).Coverage | Should -BeExactly 0
    }
}

Describe 'Compare-CellValue' {
    It 'keeps the cells that only one has' {
        $first, $second = (New-Values sreag:4 @{ 1 = 2; 2 = 0; 3 = 7 }), (New-Values sreag:4 @{ 1 = 5; 2 = 1; 9 = 4 })
        $expected = '1|2|5|3|2.5', '2|0|1|1|', '3|7|||', '9||4||'
        (Compare-CellValue $first $second v), ($second | Compare-CellValue $first -Property v) | ForEach-Object {
            $_ | ForEach-Object { "$($_.CellNumber)|$($_.ReferenceValue)|$($_.DifferenceValue)|$($_.Difference)|$($_.Ratio)" } | Should -Be $expected
        }
    }

    It 'needs one grid' {
        Assert-Fault MixedGrids '*Convert-CellValue*' { Compare-CellValue (New-Values sreag:4 @{ 1 = 2 }) (New-Values sreag:6 @{ 1 = 2 }) v }
    }
}

Describe 'Convert-CellValue' {
    It 'keeps the total or the mean, under the same name' {
        $values = New-Values healpix:2:nested @{ 4 = 10; 5 = 20; 6 = $null }
        $sum, $mean = 'Sum', 'Mean' | ForEach-Object { $values | Convert-CellValue healpix:1:nested v -Method $_ }
        $sum.Grid, $sum.CellNumber, $sum.v, $mean.v, $mean.Coverage | Should -Be healpix:1:nested, 1, 30, 15, 0.5
    }

    It 'sums counts unless told otherwise' {
        Assert-Near (Measure-GridCell sreag:18 $sample | Convert-CellValue healpix:4 | Measure-Object Count -Sum).Sum 1707 1e-9
    }

    It 'takes rows straight from ConvertTo-CellNumber' {
        (@{ lat = 45; lon = 45; t = '2,5' } | ConvertTo-CellNumber latlon:90 | Convert-CellValue -Grid latlon:90 -ToGrid latlon:45 -Property t).t | Should -Be 2.5, 2.5, 2.5, 2.5
    }

    It 'warns of what falls outside, and refuses another surface' {
        (Invoke-Captured { New-Values sreag:4 @{ 1 = 1; 20 = 1 } | Convert-CellValue polar:1 v }).Warnings | Should -BeLike 'polar:1 does not cover all of 1 cell;*'
        Assert-Fault IncompatibleGrid '*different surfaces*' { New-Values sreag:4 @{ 1 = 1 } | Convert-CellValue sky:1 v }
    }
}

Describe 'Get-GridCell' {
    It 'gives a ring, and neighbours' {
        (Get-GridCell polar:5 -Ring 1).CellNumber | Should -Be (2..9)
        (Get-GridCell latlon:45 -NeighborOf 9).CellNumber | Should -Be 1, 2, 8, 10, 16, 17, 18, 24
        (Get-GridCell polar:5 -NeighborOf (ConvertFrom-CellNumber polar:5 1)).CellNumber | Should -Be (2..9)
    }

    It 'does not miss cell 190' {
        (Get-GridCell healpix:4 -Latitude -84 -Longitude 45 -Angle 9.9 -Mode Overlap).CellNumber | Should -Contain 190
    }

    It 'takes a box across the antimeridian, and a strip over the pole' {
        'Center', 'Overlap', 'Contained' | ForEach-Object { (Get-GridCell latlon:45 -South 0 -North 45 -West 100 -East -130 -Mode $_).CellNumber -join ' ' } | Should -Be '11 12 13', '11 12 13 14', '12 13'
        (Get-GridCell sreag:4 -South 45).CellNumber | Should -Be 1, 2, 3
    }

    It 'takes a disc in the terms of the surface' {
        (Get-GridCell disc:5:radius=11 -X 0 -Y 0 -Radius 3 -Mode Contained).CellNumber | Should -Be (1..9)
        (Get-GridCell sky:10 -Elevation 90 -Azimuth 0 -Angle 1).CellNumber | Should -Be 1
        Assert-Near (Get-GridCell sreag:41068 -Latitude 42.5 -Longitude -71 -Radius 10 | Measure-Object Area -Sum).Sum ([Math]::PI * 100) 5
    }

    It 'says what a region lacks' {
        Assert-Fault InvalidArgument '*-Radius or -Angle*' { Get-GridCell sreag:4 -Latitude 1 -Longitude 1 }
        Assert-Fault InvalidArgument '*one of these pairs*' { Get-GridCell sreag:4 -Latitude 1 -Radius 1 }
        Assert-Fault MalformedValue '*-NeighborOf*' { Get-GridCell sreag:4 -NeighborOf '' }
        Assert-Fault InvalidArgument '*north of*' { Get-GridCell sreag:4 -North 1 -South 2 }
    }
}
