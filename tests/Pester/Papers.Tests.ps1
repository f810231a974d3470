BeforeAll { . $PSScriptRoot/Helpers.ps1 }

Describe 'Gringorten and Yepez 1992' {
    It 'puts Boston in cell 45, ring 3, of 121' {
        $grid = New-PolarGrid -Rings 5
        $cell = ConvertTo-CellNumber -Grid $grid -Latitude 42.5 -Longitude -71
        $cell | Should -BeOfType long
        $cell, ($cell | ConvertFrom-CellNumber $grid).Ring, $grid.CellCount | Should -Be 45, 3, 121
    }

    It 'has the unit radius of equation 24, and its parallels' {
        Assert-Near ('polar:5', (New-PolarGrid 5 -SphereRadius 3437.75) | Get-GridParameter).UnitRadius 819.09, 441.97 0.005
        Assert-Near (Get-GridRing polar:5).South 82.63, 67.76, 52.50, 36.52, 19.30, 0 0.005
    }

    It 'solves problem 1 on a flat disc' {
        $disc = New-PolarGrid -Radius 11 -Rings 5
        ConvertTo-CellNumber $disc -Range 0, 1, 3, 11 -Azimuth 0, 123, 0, 359.9 | Should -Be 1, 1, 2, 121
        ConvertTo-CellNumber $disc -X 0, 2, 0, -2 -Y 2, 0, -2, 0 | Should -Be 2, 4, 6, 8
        (New-PolarGrid -Rings 5 -UnitRadius 1), (New-PolarGrid -Radius 11 -UnitRadius 1), (New-PolarGrid -Radius 11 -CellArea 3.14), (New-PolarGrid -Radius 11 -CellCount 120) |
            ForEach-Object { "$_" | Should -Be disc:5:radius=11 }
    }

    It 'solves problem 2 by equations 13 and 17' {
        $cells = 1, 2, 45 | ConvertFrom-CellNumber disc:5:radius=11
        $cells.Range | Should -Be 0, 2, 6
        $cells.Azimuth | Should -Be 0, 22.5, 292.5
    }

    It 'solves problem 4 with either radius' {
        $paper = New-PolarGrid -CellArea 25 -SphereRadius 6366.7 | Get-GridParameter
        $paper.Rings, $paper.CellCount | Should -Be 1595, 10182481
        Assert-Near $paper.CellArea 25.01 0.005
        Assert-Near $paper.UnitRadius 2.822 0.0005
        $usual = New-PolarGrid -CellArea 25
        $usual.Rings, $usual.CellCount | Should -Be 1596, 10195249
    }
}

Describe 'Malkin 2016' {
    It 'has the grid of <Cells> cells of Table 1' -ForEach @(
        @{ Rings = 6; Cells = 46; Area = 896.803; Spans = 120, 45, 30; Edges = 60.4082, 31.4490, 0; Middles = 75.20, 45.93, 15.72 }
        @{ Rings = 10; Cells = 130; Area = 317.3306; Spans = 120, 40, 24, 20, 18; Edges = 72.5246, 54.6254, 35.7758, 17.9202, 0; Middles = 81.26, 63.58, 45.20, 26.85, 8.96 }
        @{
            Rings = 18; Cells = 406; Area = 101.6083; Spans = 120, 40, 24, 18, 15, 12, 12, 10, 10
            Edges = 80.1375, 70.2010, 60.1113, 50.2170, 40.5602, 30.1631, 20.7738, 10.2148, 0; Middles = 85.07, 75.17, 65.16, 55.16, 45.39, 35.36, 25.47, 15.49, 5.11
        }
    ) {
        $grid = New-RingGrid -Rings $Rings
        $north = $grid | Get-GridRing -Ring (1..($Rings / 2))
        $grid.CellCount | Should -Be $Cells
        $north.LongitudeSpan | Should -Be $Spans
        Assert-Near $north.South $Edges 0.00015
        Assert-Near $north.MidLatitude $Middles 0.0051
        Assert-Near ($grid | Get-GridParameter).CellAreaSquareDegrees $Area ($Area * 1e-5)
    }

    It 'makes polar caps and a central band' {
        # Each cap is an eighth of the sphere, so the sine of its edge is 3/4.
        Assert-Near (New-RingGrid -CellsPerRing 1, 6, 1 | Get-GridRing).South 48.590378, -48.590378, -90 1e-6
    }
}

Describe 'Malkin 2019' {
    It 'has all 24 rows of Table 1' {
        $rows = 2..25 | ForEach-Object { New-SreagGrid (2 * $_) } | Get-GridParameter
        $rows.CellCount | Should -Be 20, 46, 82, 128, 184, 250, 326, 412, 508, 614, 732, 860, 998, 1146, 1302, 1466, 1654, 1838, 2038, 2248, 2464, 2696, 2938, 3186
        Assert-Near $rows.CellAreaSquareDegrees @(
            2062.6, 896.8, 503.1, 322.3, 224.2, 165.0, 126.5, 100.1, 81.2, 67.2, 56.4, 48.0, 41.3, 36.0, 31.7, 28.1, 24.9, 22.4, 20.2, 18.4, 16.7, 15.3, 14.0, 12.9) 0.05
        Assert-Near $rows.MaxRingOffset @(
            0.29, 0.93, 0.24, 0.38, 0.37, 0.34, 0.34, 0.34, 0.33, 0.31, 0.34, 0.36, 0.20, 0.19, 0.18, 0.16, 0.17, 0.16, 0.15, 0.15, 0.14, 0.13, 0.13, 0.12) 0.005
    }

    # The table was worked from rounded edges, and its 44.52 is 44.51.
    It 'has <Grid> as in Table 2' -ForEach @(
        @{ Grid = 'polar:5'; Actual = 75.20, 60.13, 44.52, 27.91, 9.65; Nominal = 73.64, 57.27, 40.91, 24.55, 8.18; Offset = 1.56, 2.86, 3.61, 3.36, 1.47; Within = 0.011 }
        @{ Grid = 'healpix:2'; Actual = 66.44, 41.81, 19.47; Nominal = 77.14, 51.43, 25.71; Offset = -10.70, -9.62, -6.24; Within = 0.005 }
        @{ Grid = 'healpix:4'; Actual = 78.28, 66.44, 54.34, 41.81, 30, 19.47, 9.59; Nominal = 84, 72, 60, 48, 36, 24, 12; Offset = -5.72, -5.56, -5.66, -6.19, -6, -4.53, -2.41; Within = 0.005 }
    ) {
        $rings = Get-GridRing $Grid -Ring (1..$Actual.Count)
        Assert-Near $rings.MidLatitude $Actual $Within
        Assert-Near $rings.NominalLatitude $Nominal 0.005
        Assert-Near $rings.Offset $Offset $Within
    }
}

Describe 'Malkin 2020' {
    It 'has 2,147,421,180 cells in 41,068 rings' {
        (New-SreagGrid 41068).CellCount | Should -Be 2147421180
    }

    It 'takes the even number nearest to 0.886227 times the root of the cells' {
        20, 400, 460, 1e6, 2147421180 | ForEach-Object { (New-SreagGrid -CellCount $_).Rings } | Should -Be 4, 18, 20, 886, 41068
        (New-SreagGrid -CellArea 1238020).Rings | Should -Be 18
    }

    It 'takes the even number nearest to 10800 over the arcminutes' {
        45, 0.5, "30'", '0,5', 7.3, '26"' | ForEach-Object { (New-SreagGrid -Resolution $_).Rings } | Should -Be 4, 360, 360, 360, 24, 24924
    }
}
