BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    # On latlon:10, four by three cells less a hole of one.
    $wkt = 'POLYGON((0 0, 40 0, 40 30, 0 30, 0 0), (10 10, 20 10, 20 20, 10 20, 10 10))'
    $inside = 217, 218, 219, 220, 253, 255, 256, 289, 290, 291, 292
    $rings = '[[[0,0],[40,0],[40,30],[0,30],[0,0]],[[10,10],[20,10],[20,20],[10,20],[10,10]]]'
    $geoJson = '{"type":"Feature","properties":null,"geometry":{"type":"Polygon","coordinates":' + $rings + '}}'
    $kml = @'
<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><Polygon>
<outerBoundaryIs><LinearRing><coordinates>0,0,5 40,0,5 40, 30 0,30 0,0</coordinates></LinearRing></outerBoundaryIs>
<innerBoundaryIs><LinearRing><coordinates>10,10 20,10 20,20 10,20 10,10</coordinates></LinearRing></innerBoundaryIs>
</Polygon></Placemark></kml>
'@
    $rows = New-File rows.csv "id,lat,lon,v`n1,5,5,1`n2,15,15,bad`n3,25N,35E,2`n4,50N,35E,bad`n5,0,40,3`n6,5,365,4`n"

    function New-Zip($Name, $Files) {
        $path = Join-Path $TestDrive $Name
        Compress-Archive -LiteralPath $Files -DestinationPath "$path.zip"
        "$path.zip"
    }
}

Describe '-Region with shapes' -Skip:(-not $isModernBuild) {
    It 'takes the same shape in every form' {
        $shapefile = "$root/tests/data/reference/region-holed.shp"
        $forms = $wkt, $geoJson, $shapefile, (New-File a.wkt $wkt)
        $forms += Get-Item -LiteralPath (New-File 'a[1].geojson' $geoJson)
        $forms += (New-File a.kml $kml), (New-Zip kmz "$TestDrive/a.kml"), (New-Zip shp $shapefile)
        foreach ($form in $forms) {
            (Get-GridCell latlon:10 -Region $form -Mode Overlap).CellNumber | Should -Be $inside
        }
    }

    It 'refuses a projected shapefile' {
        Copy-Item "$root/tests/data/reference/region-holed.shp" $TestDrive/utm.shp
        $null = New-File utm.prj 'PROJCS["UTM 33N",GEOGCS["WGS 84"]]'
        Assert-Fault ProjectedCoordinates '*UTM 33N*' { Get-GridCell sreag:18 -Region $TestDrive/utm.shp }
    }

    It 'adds Share after the properties of a cell' {
        $cell = Get-GridCell latlon:10 -Region 'POLYGON((0 0, 4 0, 4 10, 0 10))' -Mode Overlap
        $plain = ConvertFrom-CellNumber latlon:10 289
        $cell.PSObject.Properties.Name | Should -Be (@($plain.PSObject.Properties.Name) + 'Share')
        @($cell.PSObject.Properties.Value)[0..10] | Should -Be $plain.PSObject.Properties.Value
        Assert-Near $cell.Share 0.4 1e-12
    }

    It 'adds Share last on a cap too' {
        $cell = Get-GridCell cap:1:lat=5:lon=30:radius=90 -Region $wkt | Select-Object -First 1
        @($cell.PSObject.Properties.Name)[0, -1] | Should -Be Grid, Share
        $cell.Share | Should -Be 1
    }

    It 'leaves out the rows outside, and their faults' {
        $result = Invoke-Captured { Measure-GridCell latlon:10 $rows -Region $wkt -Property v -Where { $_.v -ge 2 } }
        $result.Output.Sum | Should -Be 2, 3
        $result.Errors.Exception.Message | Should -BeLike '*row 6*365*'
    }

    It 'numbers only the rows inside, from a file, the pipeline and into a file' {
        $quiet = @{ Region = $wkt; ErrorAction = 'Ignore'; WarningAction = 'Ignore' }
        (ConvertTo-CellNumber latlon:10 $rows @quiet).id | Should -Be 1, 3, 5
        (Import-Csv $rows | ConvertTo-CellNumber latlon:10 @quiet).id | Should -Be 1, 3, 5
        ConvertTo-CellNumber latlon:10 $rows -OutFile $TestDrive/out.csv @quiet
        (Import-Csv $TestDrive/out.csv).id | Should -Be 1, 3, 5
        (Select-CellSample latlon:10 $rows @quiet).id | Sort-Object | Should -Be 1, 3, 5
    }

    It 'places ranges and azimuths on the Earth' {
        $gates = @{ range = 100; azimuth = 45 }, @{ range = 100; azimuth = 225 }
        ($gates | ConvertTo-CellNumber cap:5:lat=0:lon=0:radius=200 -Region $wkt).azimuth | Should -Be 45
    }

    It 'lists the cells whose centres are inside, and says what that leaves out' {
        $places = @{ lat = 5; lon = 5 }, @{ lat = 0; lon = 40 }
        $result = Invoke-Captured { $places | Measure-GridCell latlon:10 -Region $wkt -IncludeEmpty }
        $result.Output.CellNumber | Should -Be $inside
        ($result.Output | Where-Object Count -GT 0).CellNumber | Should -Be 289
        "$($result.Warnings)" | Should -BeLike '*1 cell on its edge*'
    }

    # 10 rows are expected in each of the 3 cells, so chi-square is (100 + 0 + 100) / 10, and P is exp(-10).
    It 'measures coverage over the cells whose centres are inside' {
        $counts = @{ CellNumber = 289; Count = 20 }, @{ CellNumber = 290; Count = 10 }, @{ CellNumber = 1; Count = 99 }
        $coverage = $counts | Measure-GridCoverage -Grid latlon:10 -Region 'POLYGON((0 0, 34 0, 34 9, 0 9))'
        $coverage.CellCount, $coverage.OccupiedCells, $coverage.DegreesOfFreedom | Should -Be 3, 2, 2
        Assert-Near @($coverage.Coverage, $coverage.ChiSquare, $coverage.PValue) @((2 / 3), 20, [math]::Exp(-10)) 1e-9
    }

    It 'refuses work past its limits' {
        Assert-Fault LimitExceeded '*outline*' { Get-GridCell healpix:100000000 -Region $wkt }
        Assert-Fault LimitExceeded '*IncludeEmpty*' { Measure-GridCell sreag:100m $rows -Region $wkt -IncludeEmpty }
    }
}

Describe '-Region with countries and cells' {
    BeforeAll {
        $cities = @(
            @{ city = 'Tokyo'; lat = 35.68; lon = 139.69 }
            @{ city = 'Seoul'; lat = 37.57; lon = 126.98 }
            @{ city = 'Paris'; lat = 48.86; lon = 2.35 }
        )
    }

    It 'takes names and codes, and joins them' {
        ($cities | ConvertTo-CellNumber auto -Region japan, FR, JPN).city | Should -Be Tokyo, Paris
        $once = (Get-GridCell sreag:18 -Region Japan -Mode Overlap).Share
        Assert-Near (Get-GridCell sreag:18 -Region Japan, JP -Mode Overlap).Share $once 1e-12
    }

    It 'warns if no row is inside' {
        $result = Invoke-Captured { $cities | Measure-GridCell sreag:18 -Region Peru }
        "$($result.Warnings)" | Should -BeLike 'No row lies in -Region*3 rows*'
    }

    It 'completes a country' {
        $line = 'Get-GridCell sreag:18 -Region New'
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Contain "'New Zealand'"
    }

    It 'takes cells, as objects or in a file, on their own grid or another' {
        $cells = Get-GridCell healpix:2:nested -NeighborOf 5
        $cells | Export-Csv $TestDrive/cells.csv -NoTypeInformation
        $children = $cells.CellNumber | ForEach-Object { (4 * $_)..(4 * $_ + 3) }
        foreach ($mode in 'Center', 'Overlap', 'Contained') {
            $found = Get-GridCell healpix:4:nested -Region $TestDrive/cells.csv -Mode $mode
            $found.CellNumber | Sort-Object | Should -Be $children
        }

        $asia = Get-GridCell latlon:10 -South 30 -North 40 -West 120 -East 140
        ($cities | ConvertTo-CellNumber sreag:18 -Region $asia).city | Should -Be Tokyo, Seoul
        (Get-GridCell disc:3:radius=7 -Region (Get-GridCell disc:3:radius=7 -Ring 1)).CellNumber | Should -Be (2..9)
    }

    It 'finds the same cells inside cells of another kind of grid as inside their box' {
        $box = @{ South = 30; North = 50; West = 120; East = 150 }
        $found = Get-GridCell healpix:32 -Region (Get-GridCell latlon:10 @box) -Mode Contained
        $clear = Get-GridCell healpix:32 -South 30.01 -North 49.99 -West 120.01 -East 149.99 -Mode Contained
        $near = Get-GridCell healpix:32 -South 29.99 -North 50.01 -West 119.99 -East 150.01 -Mode Contained
        $clear.Count | Should -BeGreaterThan 80
        $clear.CellNumber | Where-Object { $_ -notin $found.CellNumber } | Should -BeNullOrEmpty
        $found.CellNumber | Where-Object { $_ -notin $near.CellNumber } | Should -BeNullOrEmpty
    }

    It 'fits a map to the region, and outlines it in black, which is not the colour of Hot' {
        $cities | Measure-GridCell sreag:100km | Export-GridMap $TestDrive/japan.svg -Region Japan
        $svg = Get-Content $TestDrive/japan.svg -Raw
        $svg | Should -Match '1 cell out of view'
        ([regex]::Matches($svg, '<path[^>]*stroke="#000000"[^>]*>', 'IgnoreCase').Length -gt 5000).Count | Should -Be 1
    }

    It 'suggests <Meant> for <Typed>' -ForEach @(
        @{ Typed = 'Japn'; Meant = 'Japan' }
        @{ Typed = 'jaapan'; Meant = 'Japan' }
        @{ Typed = 'Brasil'; Meant = 'Brazil' }
        @{ Typed = 'Farnce'; Meant = 'France' }
        @{ Typed = 'Phillipines'; Meant = 'Philippines' }
    ) {
        Assert-Fault InvalidArgument "*Similar: '$Meant'." { Get-GridCell sreag:18 -Region $Typed }
    }

    It 'says what is wrong' {
        Assert-Fault InvalidArgument '*Tab lists the countries.' { Get-GridCell sreag:18 -Region Atlantis }
        Assert-Fault InvalidArgument '*United States of America*' { Get-GridCell sreag:18 -Region 'United States' }
        Assert-Fault InvalidArgument '*too small*' { Get-GridCell sreag:18 -Region Vatican }
        Assert-Fault FileNotFound '*lost.geojson*' { Get-GridCell sreag:18 -Region lost.geojson }
        Assert-Fault InvalidArgument '*rows with cell numbers*' { Get-GridCell sreag:18 -Region $sample }
        Assert-Fault InvalidArgument '*either*' { Get-GridCell sreag:4 -Region Japan, (Get-GridCell sreag:4)[0] }
        Assert-Fault IncompatibleGrid '*no place on Earth*' { Get-GridCell sky:3 -Region Japan }
        Assert-Fault InvalidArgument '*finer grid*' { Measure-GridCoverage -Grid sreag:4 -Region Malta }
    }
}

Describe '-Region in Windows PowerShell' -Skip:$isModernBuild {
    It 'says that shapes need PowerShell 7' {
        Assert-Fault UnsupportedFormat '*needs PowerShell 7*' { Get-GridCell sreag:18 -Region $wkt }
    }
}
