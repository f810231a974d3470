BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $files = "$root/tests/data/netcdf"
    $stated = "$files/metadata"
    $zurich = "Z$([char] 0xFC)rich"
    $moscow = -join [char[]] (0x41C, 0x43E, 0x441, 0x43A, 0x432, 0x430)

    function Measure-File($Name, $Options = @{}) {
        Invoke-Captured { Measure-GridCell latlon:10 "$stated/$Name" @Options }
    }
}

Describe 'The bounds of a NetCDF time' {
    It 'put a mean that is stamped with its end in its own month' -Skip:(-not $isModernBuild) {
        (Measure-GridCell latlon:1 $files/time-bounds.nc -Period Month).Period | Should -Be 2000-01
    }

    It 'give <Days> for <Value> at the time <Time>' -ForEach @(
        @{ Time = 'end'; Value = 'mean'; Days = '2000-01-16', '2000-02-15' }
        @{ Time = 'hourly'; Value = 'mean'; Days = '2000-01-16', '2000-02-15' }
        @{ Time = 'end'; Value = 'instant'; Days = '2000-02-01', '2000-03-01' }
        @{ Time = 'start'; Value = 'mean'; Days = '2000-01-01', '2000-02-01' }
        @{ Time = 'inside'; Value = 'mean'; Days = '2000-01-15', '2000-02-15' }
        @{ Time = 'normal'; Value = 'mean'; Days = '1995-01-16', '1995-02-15' }
    ) {
        $run = Measure-File stamps.nc @{ Property = $Value; TimeProperty = $Time; Period = 'Day' }
        $run.Output.Period | Should -Be $Days
        $run.Warnings | Should -BeNullOrEmpty
    }

    It 'leave <Time> as it is, with a doubt that says <Words>' -ForEach @(
        @{ Time = 'end'; Value = 'unstated'; Words = 'no cell_methods' }
        @{ Time = 'end'; Value = 'mean', 'instant'; Words = 'both instants and statistics' }
        @{ Time = 'outside'; Value = 'mean'; Words = 'outside its bounds' }
        @{ Time = 'decade'; Value = 'mean'; Words = 'several years' }
        @{ Time = 'late_normal'; Value = 'mean'; Words = 'climatology' }
    ) {
        $run = Measure-File stamps.nc @{ Property = $Value; TimeProperty = $Time; Period = 'Month' }
        $run.Output.Period | Select-Object -Unique | Should -Be 2000-02, 2000-03
        $run.Doubts | Should -Be UnappliedMetadata
        $run.Warnings | Should -BeLike "*'$Time'*$Words*"
    }

    It 'raise no doubt if the time is not read' {
        (Measure-File stamps.nc @{ Property = 'unstated' }).Warnings | Should -BeNullOrEmpty
    }

    It 'give the same time to -Where, to passed-on rows and to Import-CellValue' {
        $january = [datetime] '2000-01-16T12:00'
        (ConvertTo-CellNumber latlon:180 -Path $stated/monthly.nc)[0].time | Should -Be $january
        (Import-CellValue $stated/monthly.nc)[0].time | Should -Be $january
        $cells = Measure-GridCell latlon:180 $stated/monthly.nc -Property tas -Where { $_.time -lt [datetime] '2000-02-01' }
        $cells.Sum | Should -Be 1, 1
    }
}

Describe 'A NetCDF time' {
    # All but from_zero and after are as cftime has them.
    It '<Time> is on <Day>' -ForEach @(
        @{ Time = 'ancient'; Day = '-0100-01-01' }
        @{ Time = 'before_one'; Day = '-0001-12-31' }
        @{ Time = 'proleptic'; Day = '0000-12-31' }
        @{ Time = 'from_zero'; Day = '0000-01-01' }
        @{ Time = 'after'; Day = '2021-11-26' }
    ) {
        (Measure-File times.nc @{ TimeProperty = $Time; Period = 'Day' }).Output.Period | Should -Be $Day
    }

    It 'raises a doubt if its calendar depends on leap seconds' {
        (Measure-File times.nc @{ TimeProperty = 'atomic'; Period = 'Day' }).Doubts | Should -Be UnappliedMetadata
    }
}

Describe 'The attributes of NetCDF values' {
    It 'mark the first value of <_> as missing' -ForEach @(
        'narrow_marker', 'widened', 'narrow_limit', 'unpacked', 'packed', 'as_fill', 'as_text', 'bytes'
    ) {
        $run = Measure-File markers.nc @{ Property = $_ }
        $run.Output.ValueCount, $run.Output.Sum | Should -Be 1, 2
        $run.Warnings | Should -BeNullOrEmpty
    }

    It 'raise a doubt for the <Attribute> of <Value>' -ForEach @(
        @{ Value = 'text_scale'; Attribute = 'scale_factor' }
        @{ Value = 'text_range'; Attribute = 'valid_range' }
        @{ Value = 'text_marker'; Attribute = 'missing_value' }
        @{ Value = 'backward'; Attribute = 'valid_range' }
        @{ Value = 'sloped'; Attribute = 'Slope' }
    ) {
        $run = Measure-File markers.nc @{ Property = $Value }
        $run.Output.Sum | Should -Be 3
        $run.Doubts | Should -Be UnappliedMetadata
        $run.Warnings | Should -BeLike "*'$Value' has the $Attribute*not applied*"
    }

    It 'are doubted in rows that are passed on' {
        $run = Invoke-Captured { ConvertTo-CellNumber latlon:10 "$stated/markers.nc" }
        $run.Warnings -like "*'sloped' has the Slope*" | Should -HaveCount 1
    }

    It 'raise a doubt for a marker that may be packed or unpacked' {
        $run = Measure-File markers.nc @{ Property = 'either' }
        $run.Output.Sum | Should -Be -999
        $run.Doubts | Should -Contain UnappliedMetadata
        $run.Warnings[0] | Should -BeLike '*-MissingValue -999*'
    }

    It 'raise a doubt if a value counts for several rows' {
        $run = Invoke-Captured { Measure-GridCell sreag:4 $files/grid-cdf1.nc -Property tas, land }
        $run.Doubts | Should -Be RepeatedValues
    }
}

Describe 'NetCDF text' {
    It 'follows _Encoding, and -Encoding before that' {
        $runs = @(
            Measure-File texts.nc @{ GroupBy = 'stated' }
            Measure-File texts.nc @{ GroupBy = 'python' }
            Measure-File texts.nc @{ GroupBy = 'cyrillic'; Encoding = 1251 }
            Measure-File texts.nc @{ GroupBy = 'misstated'; Encoding = 'utf-8' }
        )
        $runs[0].Output.stated, $runs[1].Output.python | Should -BeExactly $moscow, $zurich
        $runs[2].Output.cyrillic, $runs[3].Output.misstated | Should -BeExactly $moscow, $zurich
        $runs.Warnings | Should -BeNullOrEmpty
    }

    It 'raises a doubt for <_>, whose encoding is a guess' -ForEach 'western', 'misstated', 'unknown' {
        $run = Measure-File texts.nc @{ GroupBy = $_ }
        $run.Output.$_ | Should -BeExactly $zurich
        $run.Doubts | Should -Be UnstatedEncoding
    }

    It 'raises the doubt in passed-on rows too' {
        $run = Invoke-Captured { ConvertTo-CellNumber latlon:10 -Path $stated/texts.nc }
        @($run.Warnings -like "*'cyrillic'*-Encoding*").Count | Should -Be 1
    }
}

Describe 'A single latitude and longitude in NetCDF' {
    It 'is no position for the pixels of a projection' -Skip:(-not $isModernBuild) {
        Assert-Fault ProjectedCoordinates "*'y'*'nominal_satellite_subpoint_lat'*" {
            Measure-GridCell latlon:1 $files/satellite-image.nc
        }
    }

    It 'is none either if only the grid mapping shows the projection' {
        Assert-Fault ProjectedCoordinates '*geostationary*' { Measure-GridCell latlon:1 $stated/mapped-image.nc }
    }

    It 'raises a doubt for <_>, unless it is named' -ForEach 'image.nc', 'radar.nc' {
        (Measure-File $_ @{ Property = 'v' }).Doubts | Should -Be GuessedPosition
        $run = Measure-File $_ @{ Property = 'v'; LatitudeProperty = 'subpoint_lat'; LongitudeProperty = 'subpoint_lon' }
        $run.Output.Sum | Should -Be 10
        $run.Warnings | Should -BeNullOrEmpty
    }

    It 'leaves the values of <_> at 10 N 20 E' -ForEach 'station.nc', 'located-image.nc' {
        $run = Measure-File $_ @{ Property = 'v' }
        $run.Output.CellNumber | Should -Be (ConvertTo-CellNumber latlon:10 -Latitude 10 -Longitude 20)
        $run.Output.Sum | Should -Be 10
        $run.Warnings | Should -BeNullOrEmpty
    }
}

Describe 'A NetCDF grid mapping' {
    It 'leaves true positions alone for <_>' -ForEach 'wgs84', 'sphere', 'utm', 'both' {
        $run = Measure-File systems.nc @{ Property = $_ }
        $run.Output.Sum | Should -Be 1
        $run.Warnings | Should -BeNullOrEmpty
    }

    It 'raises a doubt for the datum of <_>' -ForEach 'airy', 'british' {
        (Measure-File systems.nc @{ Property = $_ }).Doubts | Should -Be UnappliedFrame
    }

    It 'has the meridian of <_> refused' -ForEach 'paris', 'paris_wkt' {
        $value = $_
        Assert-Fault ProjectedCoordinates '*Greenwich*' { Measure-GridCell latlon:1 $stated/systems.nc -Property $value }
    }

    It 'has projected axes refused as a latitude and longitude, even if they are named' {
        Assert-Fault ProjectedCoordinates '*transverse_mercator*' {
            Measure-GridCell latlon:1 $stated/systems.nc -Property utm -LatitudeProperty y -LongitudeProperty x
        }
    }

    It 'counts for Import-CellValue too' {
        Assert-Fault ProjectedCoordinates '*meridian*' { Import-CellValue $stated/from-paris.nc }
    }
}

Describe 'A NetCDF position' {
    It 'has a longitude beyond 360 turned back, on a curvilinear grid and on an axis of integers' {
        (ConvertTo-CellNumber latlon:1 -Path $stated/curvilinear.nc).lon | Should -Be 350, 20, -10
        (ConvertTo-CellNumber latlon:1 -Path $stated/whole-degrees.nc).lon | Should -Be 350, 10
    }

    It 'raises a doubt if it is the vertex of a polygon' {
        (Measure-File outline.nc).Doubts | Should -Be NotAPoint
    }
}

Describe 'Import-CellValue on a regional grid' {
    It 'gives each value the cell of its latitude' {
        $rows = Import-CellValue $files/regional.nc -Property t
        $rows.Count, $rows[0].Grid | Should -Be 100, latlon:1
        Assert-Near $rows.t $rows.Latitude 1e-9
    }

    It 'finds <Rings> rings for <File>' -ForEach @(
        @{ File = 'across-greenwich'; Rings = 360; Count = 6 }
        @{ File = 'across-date-line'; Rings = 6; Count = 4 }
        @{ File = 'fine'; Rings = 21600; Count = 9 }
    ) {
        $rows = Import-CellValue $stated/$File.nc
        $rows.Count | Should -Be $Count
        Assert-Near (180 / [double] $rows[0].Grid.Split(':')[1]) $Rings 1e-6
        Assert-Near $rows.v $rows.Longitude360 1e-9
    }

    It 'refuses cells that are not square' {
        Assert-Fault IncompatibleGrid '*square*' { Import-CellValue $stated/oblong.nc }
    }
}

Describe 'HDF5' -Skip:(-not $isModernBuild) {
    It 'has the sum <Sum> for <Value>, in either byte order' -ForEach @(
        @{ Value = 'record.big'; Sum = 5 }
        @{ Value = 'record.little'; Sum = 6 }
        @{ Value = 'kind'; Sum = 3 }
        @{ Value = 'scaled'; Sum = 6 }
    ) {
        $run = Measure-File types.h5 @{ Property = $Value }
        $run.Output.Sum | Should -Be $Sum
        $run.Warnings | Should -BeNullOrEmpty
    }

    It 'refuses <_> if it is named' -ForEach 'half', 'square', 'lists', 'noted.number', 'bits', 'virtual' {
        $value = $_
        Assert-Fault UnsupportedFormat "*'$value'*" { Measure-GridCell latlon:1 $stated/types.h5 -Property $value }
    }

    It 'says which variables passed-on rows lack' {
        $run = Invoke-Captured { ConvertTo-CellNumber latlon:1 -Path $stated/types.h5 }
        $run.Output.Count | Should -Be 2
        $run.Doubts[0] | Should -Be PartialInput
        $run.Warnings[0] | Should -BeLike "*'bits', 'half', 'lists'*"
    }

    It 'raises a doubt for a string or a name whose bytes are replaced' {
        (Measure-File types.h5 @{ Property = "H$([char] 0xFFFD)he" }).Doubts | Should -Be UnstatedEncoding
        (Measure-File types.h5 @{ GroupBy = 'place' }).Doubts | Should -Be UnstatedEncoding
    }

    It 'is not stopped by the filter of a variable that nobody asked for' {
        $run = Measure-File filters.h5 @{ Property = 'plain'; TimeProperty = 'date'; Period = 'Year' }
        $run.Output.Period, $run.Output.Sum | Should -Be 2000, 50
    }

    It 'refuses the filter of <_> if it is named' -ForEach 'label', 'offset', 'time' {
        $label = $_
        Assert-Fault UnsupportedFormat '*filter*' { Measure-GridCell latlon:1 $stated/filters.h5 -GroupBy $label }
    }
}
