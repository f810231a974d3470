BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    # Places by astropy and their cells by healpy, without the poles and origins, which are corners of cells.
    $places = Import-Csv $root/tests/data/healpy/frames.csv | Select-Object -Skip 9
    $stars = foreach ($place in $places) {
        [pscustomobject] @{ ra = $place.equatorial_2; dec = $place.equatorial_1; mag = [double] $place.galactic_1 }
    }
    $fits = Join-Path $TestDrive map.fits

    function Format-Csv { ($input | ConvertTo-Csv -NoTypeInformation) -join "`n" }

    function Get-Card($Keyword) {
        [regex]::Match([IO.File]::ReadAllText($fits), "$($Keyword.PadRight(8))= +'?([^ ']+)").Groups[1].Value
    }
}

Describe 'A grid with a frame' {
    It 'rotates <Header> from a file into the <To> frame' -ForEach @(
        @{ Header = 'dec,ra'; From = 'equatorial'; To = 'galactic' }
        @{ Header = 'b,l'; From = 'galactic'; To = 'ecliptic' }
        @{ Header = 'ELAT,ELON'; From = 'ecliptic'; To = 'equatorial' }
        @{ Header = 'lat,lon'; From = 'galactic'; To = 'galactic' }
    ) {
        $lines = $places | ForEach-Object { $_."${From}_1" + ',' + $_."${From}_2" }
        $path = New-File stars.csv (@($Header) + $lines -join "`n")
        (ConvertTo-CellNumber healpix:1024:$To -Path $path).CellNumber | Should -Be $places."${To}_cell"
    }

    It 'rotates parameters, one or many' {
        $grid = 'healpix:1024:galactic'
        ConvertTo-CellNumber $grid -RA $stars.ra -Dec $stars.dec | Should -Be $places.galactic_cell
        ConvertTo-CellNumber $grid -RA $stars[0].ra -Dec $stars[0].dec | Should -Be $places[0].galactic_cell
        (Get-GridCell $grid -RA $stars[0].ra -Dec $stars[0].dec -Angle 0.1).CellNumber |
            Should -Contain $places[0].galactic_cell
    }

    It 'keeps the frame of columns that are named as latitude and longitude' {
        $row = [pscustomobject] @{ GLAT = $places[0].galactic_1; GLON = $places[0].galactic_2; ra = 1; dec = 1 }
        ($row | Measure-GridCell healpix:1024:equatorial -LatitudeProperty GLAT -LongitudeProperty GLON).CellNumber |
            Should -Be $places[0].equatorial_cell
    }

    It 'is suggested for galactic columns on a grid without one' {
        $row = [pscustomobject] @{ l = 100; b = 20 }
        Assert-Fault ColumnNotFound '*:galactic*' { $row | Measure-GridCell healpix:4 }
    }

    It 'warns of an old equinox' {
        $row = [pscustomobject] @{ RA_1950 = 100; DEC_1950 = 20 }
        (Invoke-Captured { $row | Measure-GridCell healpix:4:galactic }).Warnings | Should -BeLike '*old equinox*'
    }

    It 'gives and shows the <Frame> names' -ForEach @(
        @{ Frame = 'equatorial'; Longitude = 'RightAscension'; Latitude = 'Declination' }
        @{ Frame = 'galactic'; Longitude = 'GalacticLongitude'; Latitude = 'GalacticLatitude' }
        @{ Frame = 'ecliptic'; Longitude = 'EclipticLongitude'; Latitude = 'EclipticLatitude' }
    ) {
        $counted = [pscustomobject] @{ lat = 40; lon = -50 } | Measure-GridCell healpix:1:$Frame
        foreach ($result in $counted, (Get-GridCell healpix:1:$Frame)[3]) {
            Assert-Near $result.$Longitude, $result.$Latitude 315, 41.8103 1e-4
            $result | Out-String | Should -Match "$Longitude +$Latitude"
        }
        Assert-Near $counted.Density (12 / 41252.96125) 1e-12
    }

    It 'moves a value to where its place is in another frame' {
        $moved = $stars[0] | Measure-GridCell healpix:1024:equatorial | Convert-CellValue -To healpix:1024:galactic
        $moved.CellNumber | Should -Contain $places[0].galactic_cell
        Assert-Near ($moved | Measure-Object Count -Sum).Sum 1 1e-12
    }

    It 'interpolates at the rotated position' {
        $field = Get-GridCell sreag:30:galactic | Select-Object Grid, CellNumber, @{ n = 'Up'; e = { $_.Latitude } }
        $low = $stars | Where-Object { [Math]::Abs($_.mag) -lt 80 }
        Assert-Near ($low | Join-CellValue -Reference $field -Property Up -Interpolate).Up $low.mag 1e-6
    }

    It 'takes a -Region in its own frame' -Skip:(-not $isModernBuild) {
        $band = 'POLYGON((-60 -20, 60 -20, 60 20, -60 20, -60 -20))'
        $inside = $places | Where-Object { [Math]::Abs([double] $_.galactic_1) -lt 20 } |
            Where-Object { [Math]::Abs([double] $_.galactic_2 - 180) -gt 120 }
        ($stars | Measure-GridCell healpix:1024:galactic -Region $band).CellNumber |
            Should -Be ([long[]] $inside.galactic_cell | Sort-Object)
    }

    It 'does not mix with other frames, or with none' {
        $both = 'galactic', 'ecliptic' | ForEach-Object { $stars | Measure-GridCell healpix:1:$_ }
        Assert-Fault MixedGrids '*galactic*ecliptic*' { $both | Merge-CellStatistic }
        Assert-Fault IncompatibleGrid '*has a frame*' { $both[0] | Convert-CellValue -To healpix:1 }
    }

    It 'labels a <Frame> map, with longitude growing to the left' -ForEach @(
        @{ Frame = 'galactic'; Labels = '30', '0', '330' }
        @{ Frame = 'ecliptic'; Labels = '210', '180', '150' }
        @{ Frame = 'equatorial'; Labels = '14h', '12h', '10h' }
    ) {
        $stars | Measure-GridCell healpix:2:$Frame | Export-GridMap $TestDrive/map.svg
        $texts = ([xml] [IO.File]::ReadAllText("$TestDrive/map.svg")).GetElementsByTagName('text')
        $lowest = $texts | Group-Object y | Sort-Object Count | Select-Object -Last 1
        $leftToRight = ($lowest.Group | Sort-Object { [double] $_.x }).InnerText -replace [char] 0xB0
        $leftToRight[5..7] | Should -Be $Labels
    }
}

Describe 'A FITS file' {
    It 'holds statistics on <Grid> as an <Scheme> map, and gives them back' -ForEach @(
        @{ Grid = 'healpix:1:galactic'; Scheme = 'IMPLICIT'; Ordering = 'RING'; System = 'G' }
        @{ Grid = 'healpix:536870912:nested:ecliptic'; Scheme = 'EXPLICIT'; Ordering = 'NESTED'; System = 'E' }
        @{ Grid = 'healpix:8:equatorial'; Scheme = 'EXPLICIT'; Ordering = 'RING'; System = 'C' }
        @{ Grid = 'healpix:1:wgs84'; Scheme = 'IMPLICIT'; Ordering = 'RING'; System = '' }
    ) {
        $stars + $stars | Measure-GridCell $Grid -Property mag -OutFile $fits
        (Get-Card INDXSCHM), (Get-Card ORDERING), (Get-Card COORDSYS) | Should -Be $Scheme, $Ordering, $System
        (Get-Item $fits).Length % 2880 | Should -Be 0
        Import-CellValue $fits | Format-Csv |
            Should -BeExactly ($stars + $stars | Measure-GridCell $Grid -Property mag | Format-Csv)
    }

    It 'has the very data that healpy wrote' {
        $theirs = "$root/tests/data/healpy/nested-2.fits"
        Import-CellValue $theirs | Sort-Object CellNumber -Descending | Export-CellValue $fits
        $data = $fits, $theirs | ForEach-Object { [Convert]::ToBase64String([IO.File]::ReadAllBytes($_), 5760, 2880) }
        $data[0] | Should -BeExactly $data[1]
    }

    It 'is drawn straight from the file' {
        Get-Item $root/tests/data/healpy/ring-16.fits.gz | Export-GridMap $TestDrive/file.svg -Property T
        [IO.File]::ReadAllText("$TestDrive/file.svg") | Should -Match 'healpix:16:galactic'
    }

    It 'takes a frame from -Grid only where it names none' {
        $folder = "$root/tests/data/healpy"
        (Import-CellValue $folder/no-frame-2.fits -Grid healpix:2:galactic)[0].Grid | Should -Be healpix:2:galactic
        Assert-Fault MixedGrids '*' { Import-CellValue $folder/no-frame-2.fits -Grid healpix:2:nested:galactic }
        Assert-Fault MixedGrids '*' { Import-CellValue $folder/nested-2.fits -Grid healpix:2:nested:galactic }
    }

    It 'is an ordinary table for <Case>' -ForEach @(
        @{ Case = 'another grid'; Grid = 'sreag:4:galactic'; Options = @{ Property = 'mag' }; Warnings = 0 }
        @{ Case = 'groups'; Grid = 'healpix:1'; Options = @{ GroupBy = 'ra' }; Warnings = 1 }
        @{ Case = 'two properties'; Grid = 'healpix:1'; Options = @{ Property = 'mag', 'ra' }; Warnings = 1 }
        @{ Case = 'text'; Grid = 'healpix:1'; Options = @{ MostCommon = 'ra' }; Warnings = 1 }
    ) {
        $measured = $stars | Measure-GridCell $Grid @Options
        (Invoke-Captured { $measured | Export-CellValue $fits }).Warnings.Count | Should -Be $Warnings
        Get-Card PIXTYPE | Should -BeNullOrEmpty
        Import-CellValue $fits | Format-Csv | Should -BeExactly ($measured | Format-Csv)
    }

    It 'keeps the types of other rows' {
        $city = "Z$([char] 0xFC)rich"
        $rows = @(
            [pscustomobject] @{ CellNumber = 5; Id = 9007199254740993; Seen = $true; Flux = 0.5; Name = $city }
            [pscustomobject] @{ CellNumber = 6; Id = $null; Seen = $false; Name = '007' }
        )
        $rows | Export-CellValue $fits -Grid sreag:4
        Import-CellValue $fits | Select-Object CellNumber, Id, Seen, Flux, Name | Format-Csv |
            Should -BeExactly ($rows | Format-Csv)
    }

    It 'keeps a position that is not the centre' {
        $row = [pscustomobject] @{ Grid = 'healpix:1'; CellNumber = 0; Latitude = 50.5; Value = 1 }
        (Invoke-Captured { $row | Export-CellValue $fits }).Warnings | Should -BeLike '*positions of their own*'
        (Import-CellValue $fits).Latitude | Should -Be 50.5
    }

    It 'refuses a name that its header cannot hold' {
        $row = [pscustomobject] @{ CellNumber = 5; "H$([char] 0xF6)he" = 1 }
        Assert-Fault InvalidArgument '*ASCII*' { $row | Export-CellValue $TestDrive/none.fits -Grid healpix:1 }
        "$TestDrive/none.fits" | Should -Not -Exist
    }
}

Describe 'What the sky does not have' {
    It 'is refused: a country' {
        Assert-Fault IncompatibleGrid '*no countries*' { Get-GridCell sreag:18:galactic -Region Japan }
    }

    It 'is warned of: numbered rows as FITS' {
        $result = Invoke-Captured { @{ ra = 1; dec = 2 } | ConvertTo-CellNumber sreag:4 -OutFile $TestDrive/rows.fits }
        $result.Warnings | Should -BeLike '*delimited text*'
    }
}
