# The ids of the doubts that any table can raise. Those of times and of single formats are tested with them.

BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    function New-Table($Lines) { New-File "$([guid]::NewGuid()).csv" ($Lines -join "`n") }
}

Describe 'The id of a doubt' {
    It 'is <Id> for <Case>' -ForEach @(
        @{ Id = 'LostRows'; Case = 'a blank position'; Lines = 'lat,lon', '1,1', ',2' }
        @{ Id = 'NullIsland'; Case = 'rows at 0, 0'; Lines = 'lat,lon', '0,0', '0,0', '0,0' }
        @{ Id = 'SwappedCoordinates'; Case = 'latitudes past 90'; Lines = 'lat,lon', '100,1', '110,2', '120,3', '10,4' }
        @{ Id = 'UnstatedAngleUnit'; Case = 'hours'; Lines = 'ra,dec', '1,-40', '12,0.5', '23,40' }
        @{ Id = 'UnusedHemisphere'; Case = 'stray letters'; Lines = 'lat,lon,side', '1,2,S', '3,4,N' }
        @{ Id = 'PartialInput'; Case = 'a second table'; Lines = 'lat,lon', '1,2', '3,4', '', 'name,size,kind', 'a,1,b', 'c,2,d' }
        @{ Id = 'NotAPoint'; Case = 'a line'; Lines = '{"type":"Feature","geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]}}' }
        @{ Id = 'FillValue'; Case = '-9999'; Lines = 'lat,lon,v', '1,1,5', '1,1,-9999'; Options = @{ Property = 'v' } }
        @{ Id = 'UnclearLayout'; Case = 'too few names'; Lines = '1,2,3', '4,5,6'; Options = @{ Header = 'lat', 'lon' } }
        @{ Id = 'UnappliedFrame'; Case = 'B1950'; Lines = 'RA1950,DE1950', '100,20'; Grid = 'sreag:4:equatorial' }
        @{ Id = 'DoubtfulRegion'; Case = 'a region that crosses itself'; Lines = 'lat,lon', '5,1'; Options = @{ Region = 'POLYGON ((0 0, 10 10, 10 0, 0 10, 0 0))' } }
    ) -Skip:(-not $isModernBuild) {
        $options = if ($_.Options) { $_.Options } else { @{} }
        $grid = if ($_.Grid) { $_.Grid } else { 'sreag:4' }
        (Invoke-Captured { Measure-GridCell $grid (New-Table $Lines) @options }).Doubts | Should -Contain $Id
    }

    It 'is AbsentColumn for a piped row without a needed property' {
        (Invoke-Captured { @{ lat = 1; lon = 1; v = 1 }, @{ lat = 1; lon = 1 } | Measure-GridCell sreag:4 -Property v }).Doubts | Should -Be 'AbsentColumn'
    }

    It 'is UnstatedDecimalMark for a comma that comes late in the pipeline' {
        $rows = '1.234', '2,5' | ForEach-Object { @{ lat = 1; lon = 1; v = $_ } }
        (Invoke-Captured { $rows | Measure-GridCell sreag:4 -Property v }).Doubts | Should -Be 'UnstatedDecimalMark'
    }

    It 'is MixedUnits for files in metres and feet' {
        $paths = 'm', 'ft' | ForEach-Object { New-Table 'lat,lon,v', "deg,deg,$_", '1,1,5' }
        (Invoke-Captured { Measure-GridCell sreag:4 $paths -Property v }).Doubts | Should -Be 'MixedUnits'
    }

    It 'is UnstatedEncoding for Cyrillic in a code page' {
        $path = Join-Path $TestDrive russian.csv
        [IO.File]::WriteAllBytes($path, [Text.Encoding]::ASCII.GetBytes("lat,lon,name`n1,1,") + (0xCC, 0xEE, 0xF1, 0xEA, 0xE2, 0xE0))
        (Invoke-Captured { Measure-GridCell sreag:4 $path -GroupBy name }).Doubts | Should -Be 'UnstatedEncoding'
    }
}
