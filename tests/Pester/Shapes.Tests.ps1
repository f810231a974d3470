# Shapefiles, GeoParquet, and what Parquet states. Boston is cell 45 of polar:5.

BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $shapes = "$root/tests/data/shapes"

    # A copy of a shapefile with another .prj.
    function Copy-Layer($Name, $System) {
        Copy-Item "$shapes/$Name.*" $TestDrive
        $null = New-File "$Name.prj" $System
        "$TestDrive/$Name.shp"
    }

    $nad27 = 'GEOGCS["GCS_North_American_1927",DATUM["D_North_American_1927",SPHEROID["Clarke_1866",6378206.4,294.9786982]]]'
}

Describe 'A shapefile' -Skip:(-not $isModernBuild) {
    It 'has the text of <File> decoded without a warning' -ForEach @(
        @{ File = 'accents'; Codes = 0x5A, 0xFC, 0x72, 0x69, 0x63, 0x68 }
        @{ File = 'cp1251'; Codes = 0x41C, 0x43E, 0x441, 0x43A, 0x432, 0x430 }
    ) {
        $run = Invoke-Captured { Measure-GridCell latlon:1 "$shapes/$File.shp" -GroupBy name }
        $run.Output[0].name | Should -BeExactly (-join [char[]] $Codes)
        $run.Warnings | Should -BeNullOrEmpty
    }

    It 'may have ten digits that pass 2 to the 31' {
        (Measure-GridCell latlon:1 $shapes/wide-integer.shp -Property i10).Maximum | Should -Be 4000000000
    }

    It 'has the records that its index lists' {
        $rows = ConvertTo-CellNumber latlon:1 -Path $shapes/stale-record.shp
        $rows.'geometry.longitude' | Should -Be 10, 25, 30, 40
    }

    It 'of polygons has its position in the fields lat and lon, in <System>' -ForEach @(
        @{ System = 'EPSG:4326' }
        @{ System = 'PROJCS["Lambert"]' }
    ) {
        $run = Invoke-Captured { Measure-GridCell polar:5 (Copy-Layer parcels $System) }
        $run.Output[0].CellNumber | Should -Be 45
        $run.Warnings | Should -BeNullOrEmpty
    }

    It 'has dates without an hour, which no zone moves' {
        (Measure-GridCell polar:5 $shapes/parcels.shp -Period Day -TimeZone America/New_York).Period | Should -Be '2024-03-05'
        Assert-Fault MalformedTime '*' { Measure-GridCell polar:5 $shapes/parcels.shp -Period Hour -ErrorAction Stop }
    }

    It 'gets a doubt for another datum, and for a .prj that is not understood' {
        foreach ($system in $nad27, '{B286C06B-0879-11D2-AACA-00C04FA33C20}') {
            $run = Invoke-Captured { Measure-GridCell latlon:1 (Copy-Layer accents $system) }
            $run.Output | Should -HaveCount 1
            $run.Doubts | Should -Be 'UnappliedFrame'
        }
    }

    It 'is refused on a rotated pole' {
        $path = Copy-Layer accents 'GEOGCRS["Rotated",BASEGEOGCRS["WGS 84"],DERIVINGCONVERSION["Pole rotation"]]'
        Assert-Fault ProjectedCoordinates "*'Rotated'*" { Measure-GridCell latlon:1 $path }
    }
}

Describe '-Region' -Skip:(-not $isModernBuild) {
    BeforeAll { $square = '{"type":"Polygon","coordinates":[[[0,0],[2,0],[2,2],[0,2],[0,0]]]}' }

    It 'leaves out a deleted polygon' {
        (Measure-GridCell latlon:1 $shapes/three-points.csv -Region $shapes/deleted-polygon.shp | Measure-Object Count -Sum).Sum | Should -Be 2
    }

    It 'gets one doubt for another datum, in every format' {
        $regions = @(
            Copy-Layer parcels $nad27
            "SRID=4277;POLYGON((0 0, 2 0, 2 1, 0 1))`nSRID=4277;POLYGON((0 0, 2 0, 2 1, 0 1))"
            '{"type":"Polygon","crs":{"properties":{"name":"EPSG:4230"}},"coordinates":[[[0,0],[2,0],[2,1],[0,1]]]}'
        )
        foreach ($region in $regions) {
            $run = Invoke-Captured { Get-GridCell latlon:1 -Region $region }
            $run.Output | Should -HaveCount 2
            $run.Doubts | Should -Be 'UnappliedFrame'
        }
    }

    It 'reads a sequence of GeoJSON objects' {
        foreach ($start in '', [char] 0x1E) {
            $path = New-File two.geojsonl "$start$square`n$start$($square -replace '0', '-3' -replace '2', '-1')`n"
            Get-GridCell latlon:1 -Region $path | Should -HaveCount 8
        }
    }

    It 'reads results in JSON that have a column named type' {
        $rows = New-File types.csv "lat,lon,type`n42.5,-71,Polygon`n42.5,-71,quake"
        Measure-GridCell polar:5 $rows -GroupBy type -OutFile $TestDrive/types.jsonl
        (Get-GridCell polar:5 -Region $TestDrive/types.jsonl).CellNumber | Should -Be 45
    }
}

Describe 'GeoParquet' -Skip:(-not $isModernBuild) {
    It 'has its position in lat and lon only if no shape is a point' {
        (ConvertTo-CellNumber polar:5 -Path $shapes/lines.parquet).CellNumber | Should -Be 45
        (ConvertTo-CellNumber polar:5 -Path $shapes/mixed.parquet -WarningAction Ignore).CellNumber | Should -Be $null, 45
    }

    It 'has a coordinate system for each column of geometries' {
        (Invoke-Captured { Measure-GridCell polar:5 $shapes/two-systems.parquet }).Doubts | Should -Be 'UnappliedFrame'
        Assert-Fault ProjectedCoordinates '*Lambert*' { Measure-GridCell polar:5 $shapes/two-systems.parquet -PositionProperty other }
        Assert-Fault ProjectedCoordinates '*Lambert*' { Measure-GridCell polar:5 $shapes/geometry-type.parquet }
    }
}

Describe 'Parquet' -Skip:(-not $isModernBuild) {
    It 'has a time of day, in UTC only if the file says so' {
        (Measure-GridCell latlon:1 $shapes/time-of-day.parquet -Period Hour -TimeZone Asia/Tokyo).Period | Should -Be '2024-03-05T15'
        (Measure-GridCell latlon:1 $shapes/limits.parquet -Period Hour -TimeZone Asia/Tokyo).Period | Should -Be '2024-03-06T08'
    }

    It 'refuses <Column> of <File> as unsupported, and only if it is asked for' -ForEach @(
        @{ File = 'float16'; Column = 'v'; Rows = 3000 }
        @{ File = 'limits'; Column = 'never'; Rows = 1 }
        @{ File = 'limits'; Column = 'fine'; Rows = 1 }
    ) {
        (Measure-GridCell latlon:1 "$shapes/$File.parquet" | Measure-Object Count -Sum).Sum | Should -Be $Rows
        Assert-Fault UnsupportedFormat "*'$Column'*" { Measure-GridCell latlon:1 "$shapes/$File.parquet" -GroupBy $Column }
    }

    It 'gets a doubt for text that is not UTF-8, if that is read' {
        $latin1 = [Text.Encoding]::GetEncoding(28591)
        $text = $latin1.GetString([IO.File]::ReadAllBytes("$shapes/limits.parquet")).Replace('Zurich', "Z$([char] 0xFC)rich")
        [IO.File]::WriteAllBytes("$TestDrive/latin1.parquet", $latin1.GetBytes($text))
        (Invoke-Captured { Measure-GridCell polar:5 $TestDrive/latin1.parquet -GroupBy name }).Doubts | Should -Be 'UnstatedEncoding'
        (Invoke-Captured { Measure-GridCell polar:5 $TestDrive/latin1.parquet }).Doubts | Should -BeNullOrEmpty
    }
}
