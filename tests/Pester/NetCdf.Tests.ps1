BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $files = "$root/tests/data/netcdf"

    # The field of write.py.
    function Get-Field($Cell) {
        [Math]::Floor(300 - [Math]::Pow($Cell.Latitude - 10, 2) / 150) + [Math]::Floor($Cell.Longitude360 / 45)
    }
}

Describe 'A classic NetCDF file' {
    It 'gives the sums of netCDF4 from <_>' -ForEach 'grid-cdf1', 'grid-cdf2', 'grid-cdf5' {
        $rows = Import-Csv -LiteralPath $files/$_.csv
        foreach ($name in 'tas', 'packed', 'ranged', 'unsigned') {
            $expected = $rows.$name -ne '' | Measure-Object -Sum
            $cells = Measure-GridCell sreag:4 $files/$_.nc -Property $name
            ($cells.ValueCount | Measure-Object -Sum).Sum | Should -Be $expected.Count
            Assert-Near ($cells.Sum | Measure-Object -Sum).Sum $expected.Sum 1e-9
        }
    }

    It 'is filtered by a flag, and takes a float as it prints' {
        $isGood = { $_.TEMP_QC -eq 1 }
        $good = Measure-GridCell sreag:4 $files/profiles.nc -Property TEMP -Where $isGood -MissingValue 20.1
        $good.Count, $good.ValueCount, $good.Sum | Should -Be 4, 3, 48
    }

    It 'has 30 February between the 29th and 1 March' {
        $between = { $_.in_360_day -gt [datetime] '2000-02-29T23:00' -and $_.in_360_day -lt [datetime] '2000-03-01' }
        $rows = ConvertTo-CellNumber sreag:4 -Path $files/calendars.nc -Where $between
        $rows.in_360_day | Should -Be 2000-02-30T00:00:00
    }

    It 'has its times in the zone that is asked for' -Skip:($PSEdition -ne 'Core') {
        $cells = Measure-GridCell sreag:4 $files/profiles.nc -Period Hour -TimeZone Asia/Tokyo -WarningAction Ignore
        $cells.Period | Should -Be 2020-01-01T15, 2020-02-03T09
    }

    It 'has rotated axes refused even if they are named' {
        Assert-Fault ProjectedCoordinates '*rotated*' {
            Measure-GridCell sreag:4 $files/located.nc -LatitudeProperty lat -LongitudeProperty lon
        }
    }

    It 'has a longitude axis beyond 360 turned back' {
        (ConvertTo-CellNumber sreag:4 -Path $files/southward.nc)[0].lon | Should -Be 90
    }
}

Describe 'Import-CellValue on a regular grid' {
    It 'finds each value its cell and groups, with the axes <_>' -ForEach 'northward', 'southward' {
        $rows = Import-CellValue $files/$_.nc -Property air
        $rows.Count, $rows[0].Grid | Should -Be 72, latlon:60
        $rows.air | Should -Be $rows.ForEach({ (Get-Field $_) + 1e6 * ($_.time.Month - 1) + 1e5 * ($_.level -eq 500) })
    }

    It 'gives groups that are regridded each on its own, from objects and from files' {
        Import-CellValue $files/northward.nc | Export-CellValue $TestDrive/stored.csv
        $ways = @(
            { Import-CellValue $files/northward.nc -Property air | Convert-CellValue latlon:180 }
            { Get-Item $files/northward.nc | Convert-CellValue latlon:180 air }
            { Import-CellValue $TestDrive/stored.csv | Convert-CellValue latlon:180 air }
        )
        foreach ($way in $ways) {
            $east = & $way | Where-Object Longitude -EQ 90 | Sort-Object air

            # The rings have a quarter, a half and a quarter of the area.
            Assert-Near $east.air (0, 1e5, 1e6, 11e5).ForEach({ $_ + (267 + 2 * 299 + 283) / 4 + 5 / 3 }) 1e-6
            $east.level | Should -Be 850, 500, 850, 500
        }
    }

    It 'has no groups for a variable without them, and does not take it for a statistic' {
        $rows = Import-CellValue $files/northward.nc -Property count
        $rows.count_ | Should -Be $rows.ForEach({ Get-Field $_ })
        @($rows | Convert-CellValue latlon:180).Count | Should -Be 2
    }

    It 'points to Measure-GridCell for <File>' -ForEach @(
        @{ File = 'poles'; Words = 'on the poles' }
        @{ File = 'gaussian'; Words = 'Gaussian' }
        @{ File = 'shifted'; Words = 'longitudes' }
        @{ File = 'profiles'; Words = 'one axis of latitude' }
    ) {
        Assert-Fault IncompatibleGrid "*$Words*Measure-GridCell*" { Import-CellValue $files/$File.nc }
    }

    It 'names a variable that is not there' {
        Assert-Fault ColumnNotFound "*'wind'*'air'*" { Import-CellValue $files/northward.nc -Property wind }
    }
}

Describe 'NetCDF-4' -Skip:(-not $isModernBuild) {
    It 'keeps the area mean of a field that is regridded, as cdo has it' {
        $means = Import-Csv -LiteralPath $files/global.csv
        $cells = Import-CellValue $files/global.nc | Convert-CellValue sreag:180
        $mean = ($cells.tas | Measure-Object -Average).Average
        $cells.Count | Should -Be 41252
        Assert-Near ($mean / $means.Exact) 1 1e-12

        # The cells of cdo have great circles for edges, which changes their areas by up to 5e-5.
        Assert-Near ($mean / $means.Cdo) 1 2e-6
    }

    It "gives the means of NASA's bins" {
        $bins = Import-CellValue $files/S2008001.L3b_DAY_CHL.nc -Property chlor_a
        $bins.Grid | Should -Be isin:2160, isin:2160
        $bins.CellNumber | Should -Be 72251, 89250
        Assert-Near $bins.chlor_a (0.800647, 1.801773) 1e-6
    }
}

Describe 'NetCDF-4 in the .NET Standard build' -Skip:$isModernBuild {
    It 'says that it needs PowerShell 7' {
        Assert-Fault UnsupportedFormat '*NetCDF-4*PowerShell 7*' { Measure-GridCell sreag:4 $files/grid-nc4.nc }
    }
}
