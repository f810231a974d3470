# How a column gets its meaning, whatever its source. Times.Tests.ps1 has the times.

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    function Assert-Cell($Actual, $Latitude, $Longitude) {
        $Actual.CellNumber | Should -Be (ConvertTo-CellNumber latlon:1 -Latitude $Latitude -Longitude $Longitude)
    }

    function New-Lines($Name, $Lines) { New-File $Name ($Lines -join "`n") }
}

Describe 'A pair in one column' {
    BeforeAll { $nice = New-File nice.jsonl '{"host": "a", "location": [7.26, 43.71]}' }

    It 'is doubted if it is a list that fits both orders' {
        $run = Invoke-Captured { Measure-GridCell latlon:1 $nice -PositionProperty location }
        Assert-Cell $run.Output 7.26 43.71
        $run.Doubts | Should -Be 'UnstatedPositionOrder'
    }

    It 'is not doubted if only one order fits' {
        $run = Invoke-Captured { @{ at = 37.7, -122.4 } | Measure-GridCell latlon:1 -PositionProperty at }
        Assert-Cell $run.Output 37.7 -122.4
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'follows -PositionOrder <Order>, which also lets a list be found by its name' -ForEach @(
        @{ Order = 'LonLat'; Latitude = 43.71; Longitude = 7.26 }
        @{ Order = 'LatLon'; Latitude = 7.26; Longitude = 43.71 }
    ) {
        $run = Invoke-Captured { Measure-GridCell latlon:1 $nice -PositionOrder $Order }
        Assert-Cell $run.Output $Latitude $Longitude
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'keeps the order that <_> states, whatever -PositionOrder says' -ForEach 'POINT (7.26 43.71)', '43.71N 7.26E', 'geo:43.71,7.26' {
        foreach ($order in 'LatLon', 'LonLat') {
            Assert-Cell (@{ location = $_ } | Measure-GridCell latlon:1 -PositionOrder $order) 43.71 7.26
        }
    }

    It 'names -PositionOrder for a pair that looks swapped' {
        "$((Invoke-Captured { @{ location = '-122.4, 37.7' } | Measure-GridCell latlon:1 }).Errors)" | Should -BeLike '*swapped*-PositionOrder*'
    }

    It 'still takes -Position as short for -PositionProperty' {
        Assert-Cell (@{ at = '10.5, 20.5' } | Measure-GridCell latlon:1 -Position at) 10.5 20.5
    }
}

Describe 'A point that describes itself' {
    It 'is found in a column of any name: <_>' -ForEach @(
        'geo:52.5,13.4', 'GEO:52.5,13.4,30;crs=wgs84;u=35', 'POINT (13.4 52.5)', 'MULTIPOINT ((13.4 52.5))', 'MULTIPOINT (13.4 52.5)'
        '{"type":"MultiPoint","coordinates":[[13.4,52.5]]}', '{"type":"Point","coordinates":[13.4,52.5,30]}'
        '{"city":"Berlin","geoCoordinates":{"latitude":52.5,"longitude":13.4}}', '{"lng":"13.4","Lat":"52.5","note":"\"lat\": 1"}'
    ) {
        $path = Join-Path $TestDrive points.csv
        [pscustomobject] @{ Location = 'DE'; Details = $_ } | Export-Csv $path -NoTypeInformation
        Assert-Cell (Measure-GridCell latlon:1 $path) 52.5 13.4
        Assert-Cell (Import-Csv $path | Measure-GridCell latlon:1) 52.5 13.4
    }

    It 'is an error for <_>' -ForEach @(
        'geo:52.5', 'geo:0,0?q=Berlin', 'MULTIPOINT ((1 2), (3 4))', '{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}'
        '{"from":{"lat":1,"lon":2},"to":{"lat":3,"lon":4}}', '{"lat":1}'
    ) {
        $row = @{ at = $_ }
        (Invoke-Captured { $row | Measure-GridCell latlon:1 -PositionProperty at }).Errors.FullyQualifiedErrorId | Should -BeLike 'MalformedCoordinate,*'
    }

    It 'is refused in another system: <_>' -ForEach @(
        'geo:1,2;crs=moon-2011', '{"type":"Point","crs":{"type":"name","properties":{"name":"EPSG:3857"}},"coordinates":[1,2]}'
    ) {
        $row = @{ at = $_ }
        Assert-Fault ProjectedCoordinates '*' { $row | Measure-GridCell latlon:1 }
    }

    It 'is not chosen by chance among several' {
        Assert-Fault AmbiguousColumn '*-PositionProperty*' { @{ from = 'geo:1,2'; to = 'geo:3,4' } | Measure-GridCell latlon:1 }
    }
}

Describe 'Names with an X and a Y' {
    It 'finds <Latitude> and <Longitude>' -ForEach @(
        @{ Latitude = 'Y_Lat'; Longitude = 'X_Long' }, @{ Latitude = 'YLAT'; Longitude = 'XLON' }
        @{ Latitude = 'Latitude (Y)'; Longitude = 'Longitude (X)' }, @{ Latitude = 'X_Lat'; Longitude = 'Y_Long' }
        @{ Latitude = 'site_lat_y'; Longitude = 'site_lon_x' }
    ) {
        Assert-Cell (Measure-GridCell latlon:1 (New-File axes.csv "id,$Longitude,$Latitude`n1,13.4,52.5")) 52.5 13.4
    }

    It 'does not cross the two positions of a pandas merge' {
        Assert-Fault AmbiguousColumn '*' { Measure-GridCell latlon:1 (New-File merged.csv "lat_x,lon_x,lat_y,lon_y`n1,2,3,4") }
    }
}

Describe 'Signs as numbers' {
    It 'are applied from text and from typed rows' {
        Assert-Cell (Measure-GridCell latlon:1 (New-File signs.csv "lat,lat_sign,lon,lon_sign`n33.5,-1,70.5,1")) -33.5 70.5
        Assert-Cell ([ordered] @{ lat = 33.5; lat_sign = -1; lon = 70.5; lon_sign = 1 } | Measure-GridCell latlon:1) -33.5 70.5
    }
}

Describe 'Longitude 181' {
    It 'is doubted beside latitude 91, as ships send them for no position' {
        $run = Invoke-Captured { Measure-GridCell latlon:1 (New-Lines ais.csv 'LAT,LON', '54.1,10.1', '91,181', '54.1,181') }
        $run.Output.Longitude | Should -Be 10.5, (-178.5)
        $run.Doubts | Should -Be 'LostRows', 'FillValue'
    }

    It 'is not doubted <Case>' -ForEach @(
        @{ Case = 'alone'; Lines = '54.1,10.1', '54.1,181' }
        @{ Case = 'among longitudes up to 360'; Lines = '91,10', '54.1,181', '54.1,300' }
    ) {
        (Invoke-Captured { Measure-GridCell latlon:1 (New-Lines east.csv (@('LAT,LON') + $Lines)) }).Doubts | Should -Not -Contain 'FillValue'
    }
}

Describe 'Typed numbers as labels' {
    It 'are one group, whatever zeros their type writes' {
        $result = 1.00d, 1, 1.0, 1.50d, 1.5, 10, 100.0d | ForEach-Object { @{ lat = 1; lon = 1; n = $_ } } | Measure-GridCell sreag:4 -GroupBy n
        $result.n | Should -BeExactly '1.00', '1.50', '10', '100.0'
        $result | ForEach-Object Count | Should -Be 3, 2, 1, 1
    }

    It 'are one distinct value in JSON' {
        $path = New-Lines n.jsonl '{"lat":1,"lon":1,"n":1}', '{"lat":1,"lon":1,"n":1.0}', '{"lat":1,"lon":1,"n":10}'
        (Measure-GridCell sreag:4 $path -Distinct n).DistinctCount | Should -Be 2
    }

    It 'leave text as it is' {
        (Measure-GridCell sreag:4 (New-Lines versions.csv 'lat,lon,v', '1,1,1.1', '1,1,1.10') -GroupBy v).v | Should -BeExactly '1.1', '1.10'
    }
}

Describe '-Where with text, on a typed column' {
    BeforeAll {
        $rows = @(
            [pscustomobject] @{ lat = 1; lon = 1; id = 'a'; n = 10; t = [datetime] '2024-03-05'; time = [timespan] '15:30' }
            [pscustomobject] @{ lat = 1; lon = 1; id = 'b'; n = 4; t = [datetime] '2024-11-05'; time = [timespan] '15:30' }
        )
    }

    It 'keeps what Where-Object keeps for <_>' -ForEach @(
        { $_.n -gt '5' }, { $_.n -eq '010' }, { $_.n -ne '4.0' }, { $_.n -eq 'x' }, { [string] $_.n -gt '5' }, { $_.n -like '1*' }
        { $_.t -eq '2024-03-05' }, { $_.t -ge 'April 1, 2024' }, { -not ($_.t -lt '2024-04-01') -or $_.n -gt '9' }
    ) {
        "$(($rows | ConvertTo-CellNumber sreag:4 -Where $_).id)" | Should -Be "$(($rows | Where-Object $_).id)"
    }

    It 'waits for a value to show the type' {
        $late = @([pscustomobject] @{ lat = 1; lon = 1; id = 'blank'; n = $null }) + $rows
        ($late | ConvertTo-CellNumber sreag:4 -Where { $_.n -gt '5' }).id | Should -Be 'a'
    }

    It 'takes lists' {
        ($rows | ConvertTo-CellNumber sreag:4 -Where { $_.t -in '2024-03-05', '2024-03-06' }).id | Should -Be 'a'
        ($rows | ConvertTo-CellNumber sreag:4 -Where { $_.t -notin '2024-03-05', '2024-03-06' }).id | Should -Be 'b'
    }

    It 'refuses a date that may be read in two ways' {
        Assert-Fault AmbiguousDate '*-Culture*' { $rows | Measure-GridCell sreag:4 -Where { $_.t -eq '03/05/2024' } }
    }
}

Describe 'A doubt' {
    It 'has its id in the warning, and is told once for all files' {
        $paths = 'a', 'b' | ForEach-Object { New-File "$_.csv" "x,y`n1,2" }
        $null = Measure-GridCell sreag:4 $paths -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings.FullyQualifiedWarningId | Should -Be 'GuessedPosition'
    }

    It 'stops the command under -WarningAction Stop' {
        { Measure-GridCell sreag:4 (New-File a.csv "x,y`n1,2") -WarningAction Stop 3>$null } | Should -Throw '*WarningPreference*'
    }
}
