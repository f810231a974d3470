BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $tables = "$root/tests/data/tables"
}

Describe 'The one table of <_>' -ForEach 'gzip.parquet', 'points.zip' -Skip:(-not $isModernBuild) {
    It 'is table 1, and no other' {
        $file = "$tables/$_"
        Measure-GridCell sreag:4 $file -Table 1 -WarningAction Ignore | Should -Not -BeNullOrEmpty
        Assert-Fault TableNotFound "*no table '2'*" { Measure-GridCell sreag:4 $file -Table 2 }
    }
}

Describe 'A workbook' {
    It 'is measured, from the sheet that -Table names' {
        $cell = Measure-GridCell polar:5 $tables/sheets.xlsx -Table 2024 -Property year
        $cell.CellNumber, $cell.Average | Should -Be 45, 2024
        Assert-Fault AmbiguousTable '*-Table*' { Measure-GridCell polar:5 $tables/sheets.xlsx }
        Assert-Fault TableNotFound "*'Split'*" { Measure-GridCell polar:5 $tables/sheets.xlsx -Table none }
    }

    It 'is refused when it is cut short' {
        [IO.File]::WriteAllBytes("$TestDrive/cut.xlsx", [IO.File]::ReadAllBytes("$tables/sites.xlsx")[0..3000])
        Assert-Fault DamagedFile '*cut.xlsx*' { Measure-GridCell polar:5 $TestDrive/cut.xlsx }
    }

    It 'is not read in the OpenDocument format' {
        Compress-Archive (New-File mimetype x), (New-File content.xml x) $TestDrive/sheet.zip
        Assert-Fault UnsupportedFormat '*Save it as .xlsx*' { Measure-GridCell polar:5 $TestDrive/sheet.zip }
    }
}

Describe 'A KMZ' {
    It 'is read as the KML inside it' {
        $kml = '<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><Point><coordinates>-71,42.5</coordinates></Point></Placemark></kml>'
        Compress-Archive (New-File doc.kml $kml), (New-File icon.png 'no table') $TestDrive/places.zip
        Move-Item $TestDrive/places.zip $TestDrive/places.kmz
        (Measure-GridCell polar:5 $TestDrive/places.kmz).CellNumber | Should -Be 45
    }
}

Describe 'The libraries of PowerShell 7' -Skip:(-not $isModernBuild) {
    It 'find each other to read <_>' -ForEach 'points.zip', 'native.parquet', 'lz4.parquet', 'zstd.parquet' {
        (Measure-GridCell polar:5 $tables/$_ -WarningAction Ignore).CellNumber | Should -Be 45
    }

    It 'find the hemispheres in Parquet by their letters' {
        [pscustomobject] @{ CellNumber = 1; lat = 42.5; a = 'N'; lon = 71.0; b = 'W' } | Export-CellValue $TestDrive/letters.parquet -Grid disc:1:radius=1
        (Measure-GridCell polar:5 $TestDrive/letters.parquet).CellNumber | Should -Be 45
    }

    It 'refuse projected coordinates' {
        Assert-Fault ProjectedCoordinates '*Mercator*' { Measure-GridCell polar:5 $tables/projected.parquet }
    }
}

Describe 'On .NET Standard, Parquet' -Skip:$isModernBuild {
    It 'is refused for reading and writing, and no file is left' {
        Assert-Fault UnsupportedFormat '*PowerShell 7.4*' { Measure-GridCell polar:5 $tables/native.parquet }
        Assert-Fault UnsupportedFormat '*7.4*' { Measure-GridCell polar:5 $sample -OutFile $TestDrive/a.parquet }
        Get-ChildItem $TestDrive -Force | Should -BeNullOrEmpty
    }
}

Describe '-OutFile <_>' -ForEach @('a.xlsx'; if ($isModernBuild) { 'a.parquet' }) {
    BeforeAll { $path = Join-Path $TestDrive $_ }

    It 'keeps the rows of ConvertTo-CellNumber, so that they give the same statistics' {
        ConvertTo-CellNumber sreag:18 $sample -OutFile $path
        $expected = Measure-GridCell sreag:18 $sample -Property mag -GroupBy type | ConvertTo-Json
        Measure-GridCell sreag:18 $path -Property mag -GroupBy type | ConvertTo-Json | Should -BeExactly $expected
        $cells = (ConvertTo-CellNumber sreag:18 $sample).CellNumber
        "$((Import-CellValue $path -Grid sreag:18).CellNumber)" | Should -Be "$cells"
    }

    It 'holds no rows if Measure-GridCell had none' {
        @() | Measure-GridCell sreag:4 -OutFile $path
        Import-CellValue $path | Should -BeNullOrEmpty
    }
}
