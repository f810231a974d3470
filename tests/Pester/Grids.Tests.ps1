BeforeAll { . $PSScriptRoot/Helpers.ps1 }

Describe 'Making a grid' {
    It 'gives the id <Id>' -ForEach @(
        @{ Id = 'polar:5:south:wgs84'; Make = { New-PolarGrid 5 -Hemisphere South -Ellipsoid WGS84 } }
        @{ Id = 'polar:5'; Make = { New-PolarGrid -UnitRadius 800 } }
        @{ Id = 'sky:10'; Make = { New-PolarGrid 10 -SkyDome } }
        @{ Id = 'disc:3:radius=2.5'; Make = { New-PolarGrid 3 -Radius '2,5' } }
        @{ Id = 'cap:5:lat=-33.9:lon=-71'; Make = { New-PolarGrid 5 -CenterLatitude 33.9S -CenterLongitude 71W } }
        @{ Id = 'sreag:18:sphere=0.5'; Make = { New-SreagGrid 18 -SphereRadius 0.5 } }
        @{ Id = 'ring:18:wgs84'; Make = { New-RingGrid 18 -Ellipsoid wgs84 } }
        @{ Id = 'healpix:64:nested:wgs84'; Make = { New-HealpixGrid 64 -Ordering nested -Ellipsoid WGS84 } }
        @{ Id = 'latlon:0.25'; Make = { New-LatLonGrid "15'" } }
    ) {
        Invoke-InCulture de-DE { (& $Make).ToString() } | Should -BeExactly $Id
    }

    It 'says what is allowed' {
        Assert-Fault InvalidGridSize '*even number of rings from 4 to 10,000,000, not 17*' { New-SreagGrid 17 }
        Assert-Fault InvalidGridSize '*10,000,000*' { New-SreagGrid -Resolution 1e-9 }
        Assert-Fault InvalidGridSize '*10,000,000*' { New-PolarGrid -CellArea 1e-20 }
        Assert-Fault InvalidArgument 'Choose one surface*' { New-PolarGrid 5 -SkyDome -Radius 3 }
        Assert-Fault InvalidArgument 'Choose one surface*' { New-PolarGrid 5 -CenterLatitude 3 }
        Assert-Fault InvalidArgument '*not both*' { New-SreagGrid 4 -Ellipsoid WGS84 -SphereRadius 1 }
        ({ Get-GridRing hex:5 } | Should -Throw '*the kinds are sreag:18, *' -PassThru).Exception.GetBaseException().ErrorId | Should -Be InvalidGridId
        { Measure-GridCell sreag:17 -Path $sample } | Should -Throw '*even number*'
        Assert-Fault RingOutOfRange '*rings are 0 to 5*' { Get-GridRing polar:5 -Ring 6 }
    }

    It 'gives a latitude-longitude cell its true area' {
        # The zones from 30 degrees to either pole are a quarter of the sphere each.
        Assert-Near (New-LatLonGrid 60 -SphereRadius 1 | Get-GridRing).CellArea ([Math]::PI / 6), ([Math]::PI / 3), ([Math]::PI / 6) 1e-15
    }
}

Describe 'A -Grid parameter' {
    BeforeAll { $grid = New-PolarGrid 5 -CenterLatitude 90 -CenterLongitude 0 }

    It 'takes a grid from Import-Clixml' {
        $grid | Export-Clixml $TestDrive/grid.xml
        ConvertTo-CellNumber (Import-Clixml $TestDrive/grid.xml) -Latitude 42.5 -Longitude -71 | Should -Be 45
    }

    It 'takes a grid that went to a job and back' {
        $cell, $back = Start-Job { Import-Module $using:manifest; ConvertTo-CellNumber $using:grid -Latitude 42.5 -Longitude -71; $using:grid } | Receive-Job -Wait -AutoRemoveJob
        $cell, ($back | Get-GridParameter).Grid | Should -Be 45, $grid.Id
    }

    It 'takes a grid in parallel runspaces' -Skip:($PSEdition -ne 'Core') {
        1..8 | ForEach-Object -Parallel { Import-Module $using:manifest; ConvertTo-CellNumber $using:grid -Latitude 42.5 -Longitude -71 } | Should -Be (, 45 * 8)
    }

    It 'completes the kinds of id on Tab' {
        foreach ($line in 'Measure-GridCell s', 'Get-GridRing -Grid s', 'Convert-CellValue -ToGrid s') {
            (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be sreag:18, sky:10
        }
    }
}

Describe 'Every cmdlet on <_>' -ForEach 'sreag:6', 'polar:2:south', 'sky:2', 'disc:2:radius=5', 'cap:2:lat=80:lon=175:radius=2000', 'ring:cells=1+6+1', 'healpix:2:nested', 'latlon:45', 'sreag:6:wgs84' {
    It 'takes the cells as rows, and reads well at 80 columns' {
        $grid = $_
        $cells = Get-GridCell $grid
        $choice = if ($grid -like 'cap*') { @{ LatitudeProperty = 'Latitude' } } else { @{} }
        $statistics = $cells | Measure-GridCell $grid -Property Area @choice
        $statistics.CellNumber | Should -Be $cells.CellNumber
        ($cells | ConvertTo-CellNumber $grid -As Found @choice).Found | Should -Be $cells.CellNumber
        ($cells + $cells | Select-CellSample $grid -As Found @choice).Found | Should -Be $cells.CellNumber
        ($statistics | ConvertFrom-CellNumber).Area | Should -Be $statistics.Sum
        ($statistics | Measure-GridCoverage -WarningAction Ignore).Coverage | Should -Be 1
        Assert-Near ($statistics + $statistics | Merge-CellStatistic | Convert-CellValue $grid Count).ForEach('Count') (, 2 * $cells.Count) 1e-12
        $statistics | Export-GridMap $TestDrive/map.svg -PassThru | Should -Exist

        $results = $cells, (Get-GridRing $grid), (Get-GridParameter $grid), $statistics, ($cells | Measure-GridCell $grid @choice), (Compare-CellValue $statistics $statistics),
            ($cells | Measure-GridCell $grid @choice -Property Area -GroupBy Ring -Median -Weight Area)
        foreach ($result in $results) {
            $lines = ($result | Out-String -Width 200) -split '\r?\n' -ne ''
            $lines.Count | Should -Be (@($result).Count + 2)
            $lines | ForEach-Object { $_.TrimEnd().Length | Should -BeLessThan 80 }
        }
    }
}
