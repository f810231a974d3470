BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $quakes = Measure-GridCell sreag:18 $sample -Property mag
}

Describe 'Export-GridMap' {
    It 'draws a path for each cell, and names what it maps' {
        $quakes | Export-GridMap $TestDrive/map.svg -Property maximum
        $svg = [xml] (Get-Content $TestDrive/map.svg -Encoding UTF8)
        $svg.SelectNodes('//*[@id="cells"]/*').Count | Should -Be 64
        $svg.SelectSingleNode('//*[@id="title"]').InnerText | Should -BeExactly 'Maximum of mag'
    }

    It 'writes a PNG of the width asked for, and says which letters its font lacks' {
        $title = 'Quakes ' + [char] 0x9707
        $quakes | Export-GridMap $TestDrive/map.png -Width 600 -Title $title -WarningVariable warned 3> $null
        $bytes = [IO.File]::ReadAllBytes("$TestDrive/map.png")
        [Text.Encoding]::ASCII.GetString($bytes, 1, 3) | Should -BeExactly PNG
        256 * $bytes[18] + $bytes[19] | Should -Be 600
        "$warned" | Should -BeLike "*$([char] 0x9707)*"
    }

    It 'draws a panel for each group' {
        Measure-GridCell sreag:4 $sample -GroupBy type | Export-GridMap $TestDrive/panels.svg -GroupBy type
        $svg = [xml] (Get-Content $TestDrive/panels.svg -Encoding UTF8)
        $types = (Import-Csv $sample).type | Sort-Object -Unique
        $svg.GetElementsByTagName('text').InnerText | Where-Object { $_ -in $types } | Should -Be $types
    }

    It 'draws hot spots red and the rest grey, whichever are more' {
        Measure-GridCell sreag:60 $sample | Find-CellHotSpot -Radius 1000 | Export-GridMap $TestDrive/spots.svg -Property Spot
        $fills = ([xml] (Get-Content $TestDrive/spots.svg -Encoding UTF8)).SelectNodes('//*[@id="cells"]/*').fill
        ($fills | Group-Object | Sort-Object Count).Name | Should -Be '#d55e00', '#cccccc'
    }

    It 'numbers the cells of a bare grid' {
        Export-GridMap $TestDrive/figure.svg -Grid polar:5 -Label
        ([xml] (Get-Content $TestDrive/figure.svg -Encoding UTF8)).GetElementsByTagName('text').InnerText -match '^\d+$' | Should -Be (1..121)
    }

    It 'takes cells without values' {
        Get-GridCell sreag:4 -Ring 1 | Export-GridMap $TestDrive/cells.geojson
        (Get-Content $TestDrive/cells.geojson -Raw | ConvertFrom-Json).features.geometry.type | Should -Be Polygon, MultiPolygon, Polygon
    }

    It 'keeps a group value text, and figures numbers, after a trip through CSV under de-DE' {
        Invoke-InCulture de-DE {
            @{ lat = 1; lon = 1; v = 1.5; kind = '</script><b>&' } | Measure-GridCell sreag:4 -Property v -GroupBy kind | Export-Csv $TestDrive/s.csv
            'svg', 'html', 'geojson' | ForEach-Object { Import-Csv $TestDrive/s.csv | Export-GridMap $TestDrive/text.$_ -Title '</script><b>&' }
        }
        Select-String -Path $TestDrive/text.* -SimpleMatch '<b>' | Should -BeNullOrEmpty
        $properties = (Get-Content $TestDrive/text.geojson -Raw | ConvertFrom-Json).features[0].properties
        $properties.kind, ($properties.Sum + 1), ($properties.CellNumber + 1) | Should -BeExactly '</script><b>&', 2.5, 5
    }

    It 'says how to choose among several rows for a cell' {
        Assert-Fault SeveralRowsPerCell "*Where-Object Property -eq 'depth'*" { Measure-GridCell sreag:4 $sample -Property mag, depth | Export-GridMap $TestDrive/no.svg }
        Assert-Fault SeveralRowsPerCell "*Where-Object type -eq 'explosion'*" { Measure-GridCell sreag:4 $sample -GroupBy type | Show-GridMap }
        Assert-Fault ColumnNotFound '*Average or Maximum*' { $quakes | Export-GridMap $TestDrive/no.svg -Property mag }
    }

    It 'writes nothing when it cannot, or should not' {
        Assert-Fault IncompatibleGrid '*no place on Earth*' { Export-GridMap $TestDrive/no.geojson -Grid sky:5 }
        Assert-Fault InvalidArgument '*.png, .svg, .html or .geojson*' { $quakes | Export-GridMap $TestDrive/no.jpg }
        Assert-Fault InvalidArgument '*rising*' { $quakes | Export-GridMap $TestDrive/no.png -Break 5, 2 }
        Assert-Fault InvalidArgument '*-Extent*' { $quakes | Export-GridMap $TestDrive/no.png -Label -Extent Data }
        Assert-Fault InvalidArgument '*{z}*' { $quakes | Export-GridMap $TestDrive/no.html -TileUrl http://127.0.0.1/ }
        Assert-Fault InvalidArgument '*only in a page*' {
            $quakes | Export-GridMap $TestDrive/no.png -TileUrl 'http://127.0.0.1/{z}/{x}/{y}'
        }
        Assert-Fault LimitExceeded '*64 maps*slider*' { $quakes | Export-GridMap $TestDrive/no.png -GroupBy CellNumber }
        Assert-Fault LimitExceeded '*-Label*' { Export-GridMap $TestDrive/no.svg -Grid sreag:180 -Label }
        Assert-Fault FileExists * { $quakes | Export-GridMap (New-File kept.svg x) -NoClobber }
        $quakes | Export-GridMap $TestDrive/no.svg -WhatIf
        Get-ChildItem $TestDrive -Force | Where-Object Name -Match '^no\.|tmp$' | Should -BeNullOrEmpty
    }
}

Describe 'Show-GridMap' {
    It 'maps the main column of each kind of result' {
        $quakes, (Measure-GridCell sreag:18 $sample), (Compare-CellValue $quakes $quakes), ($quakes | Convert-CellValue sreag:4 Maximum) |
            ForEach-Object { ($_ | Show-GridMap)[0] } | Should -BeExactly 'Average of mag (sreag:18)', 'Count (sreag:18)', 'Difference (sreag:18)', 'Maximum (sreag:4)'
    }

    It 'is plain text when captured, with north at the top and east on the right' {
        $lines = @{ Grid = 'latlon:90'; CellNumber = 1; v = 9 }, @{ Grid = 'latlon:90'; CellNumber = 7; v = 1 } | Show-GridMap -Property v -Projection LatLon -Width 24
        $lines[1..6] -replace ':', '.' | Should -BeExactly ((, '............@@@@@@......' * 3) + (, '------..................' * 3))
        $lines[7] | Should -BeExactly '---===+++***ooo%%%###@@@'
    }

    It 'gives skewed counts a log scale, unless a scale is named' {
        $counts = 1, 1, 2, 100 | ForEach-Object -Begin { $cell = 1 } -Process { @{ CellNumber = $cell++; Count = $_ } }
        -split ($counts | Show-GridMap -Grid sreag:4)[-2] | Should -Be 1, 2, 5, 10, 20, 50, 100
        -split ($counts | Show-GridMap -Grid sreag:4 -Scale Linear)[-2] | Should -Be 1, 20, 40, 60, 80, 100
        -split ($counts | Show-GridMap -Grid sreag:4 -Break '2,5', 50)[-2] | Should -Be 1, '2.5', 50, 100
    }

    It 'shows land, and text as categories' {
        $lines = @{ Grid = 'sreag:18'; CellNumber = 1; kind = 'ice' } | Show-GridMap -Property kind -Extent World
        $lines[-2, -1] | Should -BeExactly 'A ice', '. sea  : land'
        $lines[9] | Should -Match '\.{5}:{8}'
    }

    It 'warns of rows with no clear value' {
        @{ Grid = 'sreag:4'; CellNumber = 1; a = 1; b = 2 } | Show-GridMap -WarningVariable warned 3> $null | Out-Null
        "$warned" | Should -BeLike '*-Property*'
    }
}
