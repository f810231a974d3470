BeforeAll { . $PSScriptRoot/Helpers.ps1 }

Describe 'A name that fits several columns' {
    BeforeAll {
        $json = '{"lat": 1, "lon": 2, "old": {"mag": 3}, "new": {"mag": 4}}'
        $both = "*'mag' could be any of the columns 'old.mag', 'new.mag'. *"
    }

    It 'is ambiguous in JSON' {
        $file = New-File two.jsonl $json
        Assert-Fault AmbiguousColumn "$both-Property*" { Measure-GridCell sreag:4 $file -Property mag }
        Assert-Fault AmbiguousColumn "$both-GroupBy*" { Measure-GridCell sreag:4 $file -GroupBy mag }
        (Measure-GridCell sreag:4 $file -Property new.mag).Sum | Should -Be 4
    }

    It 'keeps the id of version 1.0 in text and in piped rows' {
        $file = New-File two.csv "lat,lon,old.mag,new.mag`n1,2,3,4"
        $cell = [pscustomobject] @{ Grid = 'sreag:4'; CellNumber = 1; 'old.mag' = 3; 'new.mag' = 4 }
        Assert-Fault ColumnNotFound $both { Measure-GridCell sreag:4 $file -Property mag }
        Assert-Fault ColumnNotFound $both { $json | ConvertFrom-Json | Measure-GridCell sreag:4 -Property mag }
        Assert-Fault ColumnNotFound $both { $cell | Show-GridMap -Property mag }
    }
}

Describe 'JSON, XML and FITS files' {
    BeforeAll {
        $rows = Import-Csv $sample | Select-Object -First 200
        $json = New-File quakes.json ($rows | ConvertTo-Json)
        $stars = Join-Path $root tests/data/astropy/stars.fits
    }

    It 'measures JSON as it does the same rows from the pipeline' {
        $expected = $rows | Measure-GridCell sreag:10 -Property mag | ConvertTo-Csv
        Measure-GridCell sreag:10 $json -Property mag | ConvertTo-Csv | Should -Be $expected
    }

    It 'writes nested fields under dotted names' {
        $path = New-File log.jsonl "{`"at`":{`"lat`":42.5,`"lon`":-71}}`n{`"user`":`"a,b`"}`n"
        ConvertTo-CellNumber sreag:10 -Path $path -OutFile $TestDrive/log.csv -WarningAction SilentlyContinue
        $written = Import-Csv $TestDrive/log.csv
        $written[0].'at.lat' | Should -Be '42.5'
        $written[0].CellNumber | Should -Be (ConvertTo-CellNumber sreag:10 -Latitude 42.5 -Longitude -71)
        $written[1].user | Should -Be 'a,b'
    }

    It 'imports what ConvertTo-Json wrote of <Count> statistics' -ForEach @{ Count = 1 }, @{ Count = 5 } {
        $statistics = $rows | Measure-GridCell sreag:10 -Property mag | Select-Object -First $Count
        $statistics | ConvertTo-Json | Out-File $TestDrive/statistics.json -Encoding unicode
        Import-CellValue $TestDrive/statistics.json | ConvertTo-Csv | Should -Be ($statistics | ConvertTo-Csv)
    }

    It 'samples a FITS table' {
        $kept = Select-CellSample sreag:10 -Path $stars -WarningAction SilentlyContinue
        $kept.name | Should -Be 'Vega', "it's"
    }

    It 'closes the file when the pipeline stops early' {
        ConvertTo-CellNumber sreag:10 -Path $json | Select-Object -First 1 | Should -HaveCount 1
        [IO.File]::Open($json, 'Open', 'ReadWrite', 'None').Dispose()
    }

    It 'gives <Id>' -ForEach @(
        @{ Id = 'DamagedFile'; Text = '[{"lat":1,"lon":2},{"lat"' }
        @{ Id = 'AmbiguousTable'; Text = '{"a":[{"lat":1,"lon":2}],"b":[{"lat":1,"lon":2}]}' }
        @{ Id = 'ProjectedCoordinates'; Text = '{"type":"Point","coordinates":[1,2],"crs":{"properties":{"name":"EPSG:3857"}}}' }
    ) {
        Assert-Fault $Id '*bad.json*' { Measure-GridCell sreag:10 (New-File bad.json $Text) -ErrorAction Stop }
    }

    It 'names the extension that it cannot read, or find' {
        Assert-Fault UnsupportedFormat '*an image*' { Import-CellValue $stars -Table PICTURE -ErrorAction Stop }
        Assert-Fault TableNotFound "*2 'STARS'*" { Import-CellValue $stars -Table PLANETS -ErrorAction Stop }
    }
}
