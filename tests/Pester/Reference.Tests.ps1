BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    function Assert-Points($Name, $GridOf, $Expected = 'CellNumber') {
        $rows = @(Import-Reference $Name | Where-Object $Expected)
        $rows.Count | Should -BeGreaterThan 50
        $rows | ForEach-Object { ConvertTo-CellNumber (& $GridOf $_) -Latitude $_.Latitude -Longitude $_.Longitude } | Should -Be ([long[]] $rows.$Expected)
    }
}

Describe 'Every row of the reference' {
    It 'sreag-points' { Assert-Points sreag-points { "sreag:$($args[0].Rings)" } }

    It 'polar-points' { Assert-Points polar-points { New-PolarGrid $args[0].Rings } }

    It 'wgs84-points' { Assert-Points wgs84-points { "sreag:$($args[0].Rings):wgs84" } }

    It 'station-points' {
        Assert-Points station-points { param($row) New-PolarGrid $row.Rings -CenterLatitude $row.CenterLatitude -CenterLongitude $row.CenterLongitude -Radius $row.Radius }
    }

    It 'healpix-points' {
        Assert-Points healpix-points { New-HealpixGrid $args[0].Nside } RingCell
        Assert-Points healpix-points { New-HealpixGrid $args[0].Nside -Ordering Nested } NestedCell
        $rows = Import-Reference healpix-points
        $cells = $rows | ForEach-Object { ConvertFrom-CellNumber "healpix:$($_.Nside)" $_.RingCell }
        Assert-Near $cells.Latitude $rows.CenterLatitude 1e-10
        Assert-Near $cells.Longitude360 $rows.CenterLongitude360 1e-10
    }

    It 'sreag-counts' {
        $rows = Import-Reference sreag-counts
        $rows | ForEach-Object { (New-SreagGrid $_.Rings).CellCount } | Should -Be ([long[]] $rows.CellCount)
    }

    It 'sreag-cells' {
        $rows = Import-Reference sreag-cells
        $cells = $rows | ForEach-Object { $_ | ConvertFrom-CellNumber "sreag:$($_.Rings)" }
        $cells.Ring | Should -Be ([int[]] $rows.Ring)
        Assert-Near ($cells.North + $cells.South) ($rows.North + $rows.South) 1e-12
        Assert-Near ($cells.West | ForEach-Object { ($_ + 360) % 360 }) $rows.West360 1e-12
        Assert-Near ($cells.East | ForEach-Object { if ($_ -gt 0) { $_ } else { $_ + 360 } }) $rows.East360 1e-12
    }

    It 'frozen-cells: stored ids and cell numbers keep their meaning' {
        $rows = Import-Reference frozen-cells
        $rows | ForEach-Object { [EqualAreaGrid.Grid]::Parse($_.Grid).Id } | Should -BeExactly $rows.Grid
        $rows | ForEach-Object { [EqualAreaGrid.Grid]::Parse($_.Grid).Locate([double] $_.First, [double] $_.Second, [EqualAreaGrid.Coordinates] $_.Coordinates) } | Should -Be ([long[]] $rows.CellNumber)
    }
}
