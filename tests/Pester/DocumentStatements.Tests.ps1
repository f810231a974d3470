# What JSON, GPX and KML state about their rows. JsonGeometryTests has the geometries and coordinate systems.

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    $data = Join-Path $root tests/data/json

    function Measure-Captured($Path, $Options = @{}) { Invoke-Captured { Measure-GridCell latlon:1 $Path @Options } }

    function Get-Centre($Rows) { $Rows | ForEach-Object { [string] $_.Latitude + ' ' + [string] $_.Longitude } }

    function New-Kml($Content) { New-File doc.kml "<kml><Document>$Content</Document></kml>" }

    function New-Placemark($Content) { "<Placemark>$Content<Point><coordinates>2,1</coordinates></Point></Placemark>" }

    function New-Data($Name, $Value) { "<ExtendedData><Data name='$Name'><value>$Value</value></Data></ExtendedData>" }
}

Describe 'A file of one JSON object' {
    BeforeAll { $search = New-File search.json '{"center": {"lat": 50, "lon": 50}, "results": [{"lat": 1, "lon": 2}]}' }

    It 'is one row in a log, though an array in it has positions' {
        $run = Measure-Captured $data/one-event.jsonl
        Get-Centre $run.Output | Should -Be '37.5 -121.5'
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'is doubted if both it and its array have a position' {
        $run = Measure-Captured $search
        Get-Centre $run.Output | Should -Be '1.5 2.5'
        $run.Doubts | Should -Be 'UnclearLayout'
    }

    It 'follows -Table <Table> without a doubt' -ForEach @(
        @{ Table = 'results'; Centre = '1.5 2.5' }
        @{ Table = '.'; Centre = '50.5 50.5' }
    ) {
        $run = Measure-Captured $search @{ Table = $Table }
        Get-Centre $run.Output | Should -Be $Centre
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'is doubted as a row if it has an empty array, which -Table can name' {
        (Measure-Captured $data/no-results.json).Doubts | Should -Be 'UnclearLayout'
        Assert-Fault EmptyFile '*no rows*' { Measure-GridCell latlon:1 $data/no-results.json -Table results }
    }

    It 'is not doubted in <_>' -ForEach @(
        '{"location": "Boston", "results": [{"lat": 1, "lon": 2}]}'
        '{"center": {"lat": 50, "lon": 50}, "features": [{"geometry": {"type": "Point", "coordinates": [2, 1]}}]}'
        '{"geometry": {"type": "Point", "coordinates": [2, 1]}, "properties": {"tags": []}}'
    ) {
        $run = Measure-Captured (New-File plain.json $_)
        Get-Centre $run.Output | Should -Be '1.5 2.5'
        $run.Doubts | Should -BeNullOrEmpty
    }
}

Describe 'GeoJSON and its relatives' {
    It 'reads <Name>' -ForEach @(
        @{ Name = 'multipoint.geojson'; Centres = '50.5 10.5', '50.5 11.5', '50.5 12.5' }
        @{ Name = 'esri.json'; Centres = '38.5 -77.5' }
    ) {
        $run = Measure-Captured $data/$Name
        Get-Centre $run.Output | Should -Be $Centres
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'refuses quantized TopoJSON' {
        Assert-Fault UnsupportedFormat '*quantized*' { Measure-GridCell latlon:1 $data/topology.json }
    }

    It "reads Esri's dates as milliseconds, however small" {
        $file = New-File dates.json ('{"spatialReference": {"wkid": 4326}, "fields": [{"name": "seen", "type": "esriFieldTypeDate"}],' +
            '"features": [{"attributes": {"seen": 172800000}, "geometry": {"x": 2, "y": 1}}]}')
        (Measure-GridCell latlon:1 $file -Period Day).Period | Should -Be '1970-01-03'
    }

    It 'finds no rows in an Esri answer without features' {
        $file = New-File none.json '{"fields": [{"name": "id"}], "features": []}'
        Assert-Fault EmptyFile '*no rows*' { Measure-GridCell latlon:1 $file }
    }

    It 'tells from <Member> whether the server had more' -ForEach @(
        @{ Member = '"exceededTransferLimit": true'; Doubts = 'PartialInput' }
        @{ Member = '"properties": {"exceededTransferLimit": true}'; Doubts = 'PartialInput' }
        @{ Member = '"numberMatched": 2, "numberReturned": 1'; Doubts = 'PartialInput' }
        @{ Member = '"exceededTransferLimit": false'; Doubts = '' }
        @{ Member = '"numberMatched": 1, "numberReturned": 1'; Doubts = '' }
    ) {
        $file = New-File page.json ('{"features": [{"geometry": {"type": "Point", "coordinates": [2, 1]}}], ' + $Member + '}')
        (Measure-Captured $file).Doubts -join ' ' | Should -Be $Doubts
    }
}

Describe 'The time of a document' {
    It 'may first appear late in JSON' {
        $file = New-File late.jsonl ("{`"lat`":1,`"lon`":2}`n" * 100000 + '{"lat":1,"lon":2,"time":"2024-01-02"}')
        (Measure-Captured $file @{ Period = 'Day' }).Output.Period | Should -Be '2024-01-02'
    }

    It 'may first appear late in the extended data <_> of KML' -ForEach 'timestamp', 'time', 'date' {
        $file = New-Kml ((New-Placemark) * 200 + (New-Placemark (New-Data $_ '2024-01-02')))
        (Measure-Captured $file @{ Period = 'Day' }).Output.Period | Should -Be '2024-01-02'
    }

    It 'is in UTC in GPX' {
        $file = New-File walk.gpx '<gpx><wpt lat="1" lon="2"><time>2024-07-01T23:30:00</time></wpt></gpx>'
        (Measure-GridCell latlon:1 $file -Period Day -TimeZone 'Tokyo Standard Time').Period | Should -Be '2024-07-02'
    }

    It "is a KML folder's, where a placemark has none" {
        $own = New-Placemark '<TimeStamp><when>2021</when></TimeStamp>'
        $folder = "<Folder><name>a</name><TimeSpan><begin>2020</begin></TimeSpan><Folder>$(New-Placemark)</Folder>$own</Folder>"
        $view = '<LookAt><TimeStamp><when>1999</when></TimeStamp></LookAt>'
        $rows = ConvertTo-CellNumber latlon:1 -Path (New-Kml ($view + $folder + (New-Placemark)))
        ($rows | ForEach-Object { "$($_.folder):$($_.time)" }) | Should -Be 'a:2020', 'a:2021', ':'
    }
}

Describe 'KML' {
    It 'keeps extended data apart from its own <Name>' -ForEach @(
        @{ Name = 'address'; Own = '<address>own</address>' }
        @{ Name = 'endTime'; Own = '<TimeSpan><end>own</end></TimeSpan>' }
    ) {
        $extended = New-Data $Name extended
        $row = ConvertTo-CellNumber latlon:1 -Path (New-Kml (New-Placemark ($Own + $extended)))
        $row.$Name, $row."data.$Name" | Should -Be 'own', 'extended'
        (ConvertTo-CellNumber latlon:1 -Path (New-Kml (New-Placemark $extended))).$Name | Should -Be 'extended'
    }

    It 'takes the fields of lines that have no point' {
        $fields = '<ExtendedData><Data name="lat"><value>1</value></Data><Data name="lon"><value>2</value></Data></ExtendedData>'
        $run = Measure-Captured (New-Kml "<Placemark><LineString/>$fields</Placemark>")
        Get-Centre $run.Output | Should -Be '1.5 2.5'
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'takes no row from a change to a placemark' {
        $file = New-Kml ((New-Placemark) + "<Update><Change>$(New-Placemark)</Change></Update>")
        (Measure-GridCell latlon:1 $file).Count | Should -Be 1
    }

    It 'says that it follows no link' {
        (Measure-Captured (New-Kml ((New-Placemark) + '<NetworkLink/>'))).Doubts | Should -Be 'PartialInput'
        Assert-Fault EmptyFile '*NetworkLink*' { Measure-GridCell latlon:1 (New-Kml '<NetworkLink/>') }
    }

    It 'doubts a map of the sky' {
        (Measure-Captured (New-File sky.kml "<kml hint='target=sky'>$(New-Placemark)</kml>")).Doubts | Should -Be 'UnappliedFrame'
    }
}

Describe 'A GeoJSON map' {
    It 'writes numbers of every type as they print' {
        $row = [pscustomobject] @{ Grid = 'sreag:4'; CellNumber = 1; v = 1; a = [uint32] 7; b = [single] 0.1; c = [uint64]::MaxValue }
        $row | Export-GridMap $TestDrive/types.geojson -Property v
        Get-Content $TestDrive/types.geojson -Raw | Should -BeLike '*"id":1,*"a":7,"b":0.1,"c":"18446744073709551615"*'
    }
}
