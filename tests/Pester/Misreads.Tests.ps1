BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    # Cells of a thousandth of a degree, so that a cell's centre shows the position that was read.
    $fine = 'latlon:0.001'

    function New-Table($Lines) { New-File "$([guid]::NewGuid()).csv" ($Lines -join "`n") }

    function Assert-Position($Result, $Latitude, $Longitude) {
        $Result.Errors | Should -BeNullOrEmpty
        Assert-Near @($Result.Output[0].Latitude, $Result.Output[0].Longitude) @($Latitude, $Longitude) 0.001
    }
}

Describe 'What a table says about its position' {
    It 'is used: <Name>' -ForEach @(
        @{ Name = 'letters beside'; Lines = 'lat,N/S,lon,E/W', '33.5,S,70.5,W'; At = -33.5, -70.5 }
        @{ Name = 'letters under any name'; Lines = 'lat,a,lon,b', '33.5,S,70.5,W'; At = -33.5, -70.5 }
        @{ Name = 'letters after both'; Lines = 'lat,lon,a,b', '33.5,70.5,S,E'; At = -33.5, 70.5 }
        @{ Name = 'EXIF'; Lines = 'GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef', '3.5,South,7.5,West'; At = -3.5, -7.5 }
        @{ Name = 'degrees and minutes'; Lines = 'lat_deg,lat_min,lon_deg,lon_min', '-33,45,70,15'; At = -33.75, 70.25 }
        @{ Name = 'minus zero degrees'; Lines = 'lat_deg,lat_min,lon_deg,lon_min', '-0,30,1,0'; At = -0.5, 1 }
        @{ Name = 'a catalogue''s parts'; Lines = 'RAh,RAm,RAs,DE-,DEd,DEm,DEs', '1,2,3,-,4,5,6'; At = -4.085, 15.5125 }
        @{ Name = 'sexagesimal degrees'; Lines = 'ra (deg),dec (deg)', '10:30:00,20:30:00'; At = 20.5, 10.5 }
        @{ Name = 'west in the name'; Lines = 'Latitude,Longitude (W)', '40.5,70.5'; At = 40.5, -70.5 }
        @{ Name = 'hyphens'; Lines = 'lat,lon', '10-30.0N,020-30-00W'; At = 10.5, -20.5 }
        @{ Name = 'WKT'; Lines = 'id,geometry', '1,POINT (20.5 10.5)'; At = 10.5, 20.5 }
        @{ Name = 'WKT with a height'; Lines = 'id,geom', '1,SRID=4326;POINT Z (20.5 10.5 7)'; At = 10.5, 20.5 }
        @{ Name = 'WKB'; Lines = 'id,geom', '1,010100000000000000008034400000000000002540'; At = 10.5, 20.5 }
        @{ Name = 'a pair'; Lines = 'id,lat_long', '1,"(10.5, 20.5)"'; At = 10.5, 20.5 }
        @{ Name = 'German'; Lines = "Breite,L$([char] 0xE4)nge", '10.5,20.5'; At = 10.5, 20.5 }
        @{ Name = 'Japanese'; Lines = [regex]::Unescape('\u7d4c\u5ea6,\u7def\u5ea6'), '20.5,10.5'; At = 10.5, 20.5 }
        @{ Name = 'Korean'; Lines = [regex]::Unescape('\uc704\ub3c4,\uacbd\ub3c4'), '10.5,20.5'; At = 10.5, 20.5 }
    ) {
        $fromFile = Invoke-Captured { Measure-GridCell $fine (New-Table $Lines) }
        $piped = Invoke-Captured { $Lines | ConvertFrom-Csv | Measure-GridCell $fine }
        foreach ($result in $fromFile, $piped) {
            Assert-Position $result $At[0] $At[1]
            $result.Warnings | Should -BeNullOrEmpty
        }
    }

    It 'is used in a file: <Name>' -ForEach @(
        @{ Name = 'two Hemisphere columns'; Lines = 'Latitude,Hemisphere,Longitude,Hemisphere', '33.5,S,70.5,W'; At = -33.5, -70.5 }
        @{ Name = 'a merged header'; Lines = 'Latitude,,,Longitude,,', 'deg,min,sec,deg,min,sec', '33,45,0,70,45,0'; At = 33.75, 70.75 }
        @{ Name = 'west in the units row'; Lines = 'latitude,longitude', 'degrees_north,degrees_west', '40.5,70.5'; At = 40.5, -70.5 }
        @{ Name = 'names under a title that might do'; Lines = 'Survey,location', 'lat,lon', '10.5,20.5'; At = 10.5, 20.5 }
    ) {
        Assert-Position (Invoke-Captured { Measure-GridCell $fine (New-Table $Lines) }) $At[0] $At[1]
    }

    It 'leaves a named column that is marked west as it stands, and warns' {
        $path = New-Table 'lat,lon', 'degrees_north,degrees_west', '40.5,70.5'
        $result = Invoke-Captured { Measure-GridCell $fine $path -LatitudeProperty lat -LongitudeProperty lon }
        Assert-Position $result 40.5 70.5
        $result.Warnings | Should -BeLike '*marked west*'
    }

    It 'does not take a wind direction for a hemisphere' {
        $path = New-Table 'lat,lon,wind', '10.5,20.5,S', '10.5,20.5,N'
        Assert-Position (Invoke-Captured { Measure-GridCell $fine $path }) 10.5 20.5
    }

    It 'reports a shape that is no point, and refuses a point that is projected' {
        $path = New-Table 'geometry', 'POINT (1 2)', '"LINESTRING (1 2, 3 4)"', 'POINT (1 2)'
        $result = Invoke-Captured { Measure-GridCell $fine $path }
        $result.Output[0].Count | Should -Be 2
        $result.Errors.Count | Should -Be 1

        Assert-Fault ProjectedCoordinates '*SRID*' { Measure-GridCell $fine (New-Table 'geometry', 'SRID=3857;POINT (1 2)') }
    }

    It 'takes one column for both by -PositionProperty' {
        $row = [pscustomobject] @{ lat = 1; lon = 1; home = '10.5, 20.5' }
        Assert-Position (Invoke-Captured { $row | Measure-GridCell $fine -PositionProperty home }) 10.5 20.5
        Assert-Fault InvalidArgument '*one position*' { $row | Measure-GridCell $fine -PositionProperty home -LatitudeProperty lat }
    }

    It 'finds nested fields, and fields that come late, in piped objects' {
        $nested = '{"id":1,"location":{"geo":{"latitude":10.5,"longitude":20.5}}}' | ConvertFrom-Json
        Assert-Position (Invoke-Captured { $nested | Measure-GridCell $fine }) 10.5 20.5

        $sparse = '{"id":1}', '{"id":2,"lat":10.5,"lon":20.5}' | ForEach-Object { $_ | ConvertFrom-Json }
        $result = Invoke-Captured { $sparse | Measure-GridCell $fine }
        Assert-Position $result 10.5 20.5
        $result.Warnings[-1] | Should -BeLike '1 of 2 rows got no cell*'
    }
}

Describe '-AngleUnit' {
    It 'reads <Unit>' -ForEach @(
        @{ Unit = 'Radians'; Lines = 'lat,lon', '-0.5,2'; At = -28.648, 114.592 }
        @{ Unit = 'Hours'; Lines = 'ra,dec', '6.7,-16.5'; At = -16.5, 100.5 }
        @{ Unit = 'DegreesMinutes'; Lines = 'lat,lon', '0030.600N,00115.300W'; At = 0.51, -1.255 }
        @{ Unit = 'DegreesMinutes'; Lines = 'lat,lon', '-4530,12015'; At = -45.5, 120.25 }
    ) {
        Assert-Position (Invoke-Captured { Measure-GridCell $fine (New-Table $Lines) -AngleUnit $Unit }) $At[0] $At[1]
    }

    It 'is named where degrees and minutes seem run together' {
        $path = New-Table 'lat,lon', '0030.600N,00115.300W'
        Assert-Fault MalformedCoordinate '*-AngleUnit DegreesMinutes*' { Measure-GridCell $fine $path }
    }

    It 'has no hours for a longitude' {
        Assert-Fault InvalidArgument '*Hours*' { @{ lat = 1; lon = 2 } | Measure-GridCell $fine -AngleUnit Hours }
    }
}

Describe 'Numbers that look wrong' {
    It 'get one warning that names <Names>, which then ends it' -ForEach @(
        @{ Names = '-MissingValue'; Lines = 'lat,lon,t', '1,1,12', '1,1,14', '1,1,-9999'; With = @{ Property = 't' }; Cure = @{ MissingValue = -9999 } }
        @{ Names = '-MissingValue'; Lines = 'lat,lon,t', '1,1,12', '1,1,9999.9'; With = @{ Property = 't' }; Cure = @{ MissingValue = '9999.90' } }
        @{ Names = '-SkipNullIsland'; Lines = 'lat,lon', '0,0', '0,0', '0,0', '51,1'; With = @{}; Cure = @{ SkipNullIsland = $true } }
        @{ Names = '-AngleUnit Hours'; Lines = 'ra,dec', '6.7,-16', '18.5,38', '23.9,5'; With = @{}; Cure = @{ AngleUnit = 'Degrees' } }
        @{ Names = '-AngleUnit Radians'; Lines = 'lat_r,lon_r', '0.5,2', '-1,3'; With = @{}; Cure = @{ AngleUnit = 'Radians' } }
        @{ Names = '-LatitudeProperty'; Lines = 'X,Y', '-71,42'; With = @{}; Cure = @{ LatitudeProperty = 'Y'; LongitudeProperty = 'X' } }
    ) {
        $path = New-Table $Lines
        $doubted = Invoke-Captured { Measure-GridCell sreag:18 $path @With }
        $doubted.Warnings.Count | Should -Be 1
        $doubted.Warnings[0] | Should -BeLike "*$Names*"
        ($doubted.Output | Measure-Object Count -Sum).Sum | Should -Be ($Lines.Count - 1)

        (Invoke-Captured { Measure-GridCell sreag:18 $path @With @Cure }).Warnings -like "*$Names*" | Should -BeNullOrEmpty
    }

    It 'get none where they are ordinary: <Name>' -ForEach @(
        @{ Name = '999 among its like'; Lines = 'lat,lon,t', '1,1,980', '1,1,999', '1,1,1013' }
        @{ Name = 'a regular grid through 0, 0'; Lines = 'lat,lon,t', '0,0,1', '0,0,1', '0,0,1', '0,1,1', '0,1,1', '1,0,1' }
        @{ Name = 'one field of sky'; Lines = 'ra,dec,t', '10.6,41.2,1', '10.7,41.3,1', '10.8,41.1,1' }
        @{ Name = 'the Gulf of Guinea'; Lines = 'lat,lon,t', '0.5,2,1', '-1,3,1', '1,1,1' }
    ) {
        (Invoke-Captured { Measure-GridCell sreag:18 (New-Table $Lines) -Property t }).Warnings | Should -BeNullOrEmpty
    }

    It 'are left out by -MissingValue, as values and as coordinates' {
        $path = New-Table 'lat,lon,t', '1,1,12', '1,1,14', '1,1,-9999.0', '1,1,MM', '-9999,1,5', '1,-99,5'
        $result = Invoke-Captured { Measure-GridCell sreag:4 $path -Property t -MissingValue -9999, MM, -99 }
        $result.Errors | Should -BeNullOrEmpty
        $result.Output | ForEach-Object { $_.Count, $_.ValueCount, $_.Average } | Should -Be 4, 2, 13
        $result.Warnings | Should -BeLike '2 of 6 rows got no cell: 2 with missing coordinates.'
    }

    It 'may be swapped columns' {
        $path = New-Table 'lat,lon', '-120,35', '-110,40', '-100,45', '-80,30'
        (Invoke-Captured { Measure-GridCell sreag:18 $path }).Warnings -like '*look swapped*' | Should -HaveCount 1
    }

    It 'may be degrees round a station' {
        $path = New-Table 'X,Y', '-71.06,42.36', '-70.20,43.10'
        $grid = 'cap:20:lat=42.5:lon=-71:radius=192'
        $result = Invoke-Captured { Measure-GridCell $grid $path }
        $result.Output.CellNumber | Should -Be 350
        $result.Warnings | Should -BeLike "*-LongitudeProperty 'X' -LatitudeProperty 'Y'*"
        (Measure-GridCell $grid $path -LongitudeProperty X -LatitudeProperty Y).CellNumber | Should -Be 18, 371
    }

    It 'may have been thousands, as a later piped row shows' {
        $rows = 'lat;lon;v', '1;1;1.234', '1,5;1,5;2,5' | ConvertFrom-Csv -Delimiter ';'
        (Invoke-Captured { $rows | Measure-GridCell sreag:4 -Property v }).Warnings | Should -BeLike "*'1.234'*-Culture*"
    }
}
