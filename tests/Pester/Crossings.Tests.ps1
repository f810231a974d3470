# What must hold where two features meet.

BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    function New-Rows($Name, $Values) { $Values | ForEach-Object { [pscustomobject] @{ lat = 1; lon = 1; $Name = $_ } } }
}

Describe 'A region of cells in another frame' {
    BeforeAll {
        $stars = "$root/tests/data/crossings/two-stars.csv"
        $galacticCap = Get-GridCell healpix:2:galactic -Ring 1
    }

    It 'keeps the same star on <_>' -ForEach 'healpix:4:equatorial', 'healpix:4:galactic', 'sreag:18:ecliptic' {
        (ConvertTo-CellNumber $_ $stars -Region $galacticCap).name | Should -Be NGP
        (Select-CellSample $_ $stars -Region $galacticCap).name | Should -Be NGP
    }

    It "takes a plain latitude and longitude in the grid's frame" {
        $rows = @{ lat = 27.1; lon = 192.9; name = 'NGP' }, @{ lat = 89; lon = 38; name = 'Polaris' }
        ($rows | ConvertTo-CellNumber healpix:4:equatorial -Region $galacticCap).name | Should -Be NGP
    }

    # The region is 4 of 48 cells. Its corners are at galactic latitude 41.8, and it holds all above 66.4.
    It 'selects the cells round the galactic pole' {
        $cells = Get-GridCell healpix:16:equatorial -Region $galacticCap
        Assert-Near $cells.Length (3072 / 12) 8
        $rows = $cells | ForEach-Object { @{ ra = $_.Longitude360; dec = $_.Latitude } }
        $latitudes = ($rows | Measure-GridCell healpix:256:galactic).GalacticLatitude | Measure-Object -Minimum
        $latitudes.Minimum | Should -BeGreaterThan 41.5

        $counts = Measure-GridCell healpix:16:equatorial $stars
        $coverage = $counts | Measure-GridCoverage -Region $galacticCap -WarningAction Ignore
        $coverage.CellCount, $coverage.OccupiedCells | Should -Be $cells.Length, 1
        $listed = Measure-GridCell healpix:16:equatorial $stars -Region $galacticCap -IncludeEmpty
        $listed.CellNumber | Should -Be $cells.CellNumber
        $listed.Where({ $_.Count }).CellNumber | Should -Be $counts[1].CellNumber
    }

    It 'is a doubt if only one grid has a frame' {
        $result = Invoke-Captured { ConvertTo-CellNumber healpix:4 $stars, $stars -Region $galacticCap }
        $result.Doubts | Should -Be UnappliedFrame
        $result.Warnings | Should -BeLike '*taken to be galactic*'
    }
}

Describe 'A country' {
    It 'holds <Place>: <IsIn>' -ForEach @(
        @{ Place = 'the Statue of Liberty'; Country = 'US'; Row = @{ lat = 40.6892; lon = -74.0445 }; IsIn = $true }
        @{ Place = 'the same, by longitudes to 360'; Country = 'US'; Row = @{ lat = 40.6892; lon = 285.9555 }; IsIn = $true }
        @{ Place = 'the sea 30 km from New York'; Country = 'US'; Row = @{ lat = 40.3; lon = -73.5 }; IsIn = $false }
        @{ Place = 'Playas de Tijuana, 2 km past the border'; Country = 'US'; Row = @{ lat = 32.515; lon = -117.11 }; IsIn = $false }
        @{ Place = "Saint Mark's Square"; Country = 'Italy'; Row = @{ lat = 45.434; lon = 12.338 }; IsIn = $true }
    ) {
        @($Row | Measure-GridCell sreag:18 -Region $Country -WarningAction Ignore).Count | Should -Be ([int] $IsIn)
    }
}

Describe 'A shape' -Skip:(-not $isModernBuild) {
    It 'is refused if its points are in no order' {
        $random = New-Object Random 1
        $points = 1..3000 | ForEach-Object { "$($random.Next(50000))e-3 $($random.Next(50000))e-3" }
        Assert-Fault LimitExceeded '*crosses itself*in order*' { Get-GridCell sreag:18 -Region "POLYGON(($($points -join ',')))" }
    }

    It 'is named if a hole covers it' {
        $covered = '((0 0, 9 0, 0 9, 0 0), (0 0, 9 0, 0 9, 0 0))'
        Assert-Fault InvalidArgument '*a hole that covers its whole polygon*' { Get-GridCell sreag:18 -Region "POLYGON$covered" }
        (Invoke-Captured { Get-GridCell sreag:18 -Region "MULTIPOLYGON($covered, ((20 0, 29 0, 20 9)))" }).Doubts |
            Should -Be DoubtfulRegion
    }
}

Describe 'An empty cell' {
    BeforeAll {
        # latlon:90 has two rings of four equal cells.
        $rows = @{ lat = 45; lon = 45; v = 3; g = 'a' }, @{ lat = 45; lon = 45; v = 5; g = 'a' }
        $counts = $rows | Measure-GridCell latlon:90
        $density = 2 / (Get-GridParameter latlon:90).CellArea
    }

    It 'has a <_> of 0 after each step that passes it on' -ForEach 'Count', 'Density' {
        $name = $_
        $passedOn = @(
            , $counts
            , ($counts | Convert-CellValue latlon:90 $name)
            , ($counts | Measure-CellNeighborhood $name -Angle 1)
            , ($counts | Find-CellHotSpot $name -Angle 1 -WarningAction Ignore)
            , ($counts | Select-Object CellNumber, $name)
            , ($counts | Select-Object Grid, CellNumber, $name, @{ n = 'Note'; e = { 'x' } })
        )
        foreach ($cells in $passedOn) {
            $means = ($cells | Measure-GridRing $name -Grid latlon:90).AreaMean
            Assert-Near ($means | ForEach-Object { $_ / $counts.$name }) 0.25, 0 1e-12
            $mean = ($cells | Measure-GridCoverage $name -Grid latlon:90 -WarningAction Ignore).AreaMean
            Assert-Near ($mean / $counts.$name) 0.125 1e-12
            (@{ lat = -45; lon = 45 } | Join-CellValue $cells -Grid latlon:90 -Property $name -Interpolate).$name | Should -Be 0
        }
    }

    It 'is joined with a Count, but no Density' {
        $joined = @{ lat = -45; lon = 45 } | Join-CellValue $counts -Property Count, Density
        $joined.Count, $joined.Density | Should -Be 0, $null
    }

    It 'lowers an interpolated Density' {
        $halfway = @{ lat = $counts.Latitude; lon = 90 } | Join-CellValue $counts -Property Density -Interpolate
        Assert-Near ($halfway.Density / $density) 0.5 1e-12
    }

    It 'lowers a regridded Density, unless it is masked' {
        Assert-Near (($counts | Convert-CellValue latlon:180 Density).Density / $density) 0.25 1e-12
        $all = $rows | Measure-GridCell latlon:90 -IncludeEmpty
        $all.Where({ $_.Longitude -eq 135 -and $_.Latitude -gt 0 })[0].Density = $null
        $listed = $all | Where-Object { $_.Density -ne 0 }
        Assert-Near (($listed | Convert-CellValue latlon:180 Density).Density * 3 / $density) 1 1e-12
    }

    It 'is regridded from <From> to <To> as if it were listed' -ForEach @(
        @{ From = 'sreag:30'; To = 'sreag:18'; Tolerance = 1e-9 }
        @{ From = 'polar:10'; To = 'latlon:20'; Tolerance = 1e-9 }
        @{ From = 'healpix:8'; To = 'sreag:10'; Tolerance = 0.02 }
        @{ From = 'sreag:6'; To = 'healpix:4'; Tolerance = 0.05 }
    ) {
        $sparse, $full = foreach ($listsEmpty in $false, $true) {
            $cells = Measure-GridCell $From $sample -GroupBy type -IncludeEmpty:$listsEmpty -WarningAction Ignore
            , @($cells | Convert-CellValue $To Density | Where-Object Density -gt 0)
        }
        $sparse.CellNumber | Should -Be $full.CellNumber
        $ratios = 0..($full.Length - 1) | ForEach-Object { $sparse[$_].Density / $full[$_].Density } | Measure-Object -Minimum -Maximum
        Assert-Near $ratios.Minimum, $ratios.Maximum 1, 1 $Tolerance
    }

    It 'counts only as far as its grid reaches, on <_>' -ForEach 'disc:1:radius=60', 'cap:1:lat=1:lon=1:radius=60' {
        $echo = @{ range = 3; azimuth = 10 } | Measure-GridCell disc:10:radius=11
        Assert-Near ($echo | Convert-CellValue $_ Density).Density (1 / ([Math]::PI * 11 * 11)) 1e-7
    }

    It "has no value for a density of the user's own" {
        $rocks = [pscustomobject] @{ lat = 45; lon = 45; Density = 2.7 } | ConvertTo-CellNumber latlon:90
        $water = [pscustomobject] @{ Grid = 'latlon:90'; CellNumber = 1; density = 2.7 }
        foreach ($cells in $rocks, $water) {
            ($cells | Measure-GridRing Density -Grid latlon:90).AreaMean | Should -Be 2.7, $null
        }
    }

    It 'keeps a value that the user gave it' {
        $all = $rows | Measure-GridCell latlon:90 -IncludeEmpty
        $rings = $all | Select-Object *, @{ n = 'Height'; e = { 10 * $_.Count } } | Measure-GridRing Height
        $rings.AreaMean | Should -Be 5, 0
    }

    It 'is masked in harmonics, with the groups (<_>)' -ForEach '', 'g' {
        $options = if ($_) { @{ GroupBy = $_ } } else { @{} }
        $all = $rows | Measure-GridCell latlon:90 -IncludeEmpty @options
        $all | Where-Object Latitude -lt 0 | ForEach-Object { $_.Density = $null }
        $mean = ($all | ConvertTo-SphericalHarmonic Density -MaxDegree 0).Real / [Math]::Sqrt(4 * [Math]::PI)
        Assert-Near ($mean / $density) 0.25 1e-12
        (Invoke-Captured { $all | Measure-GridRing Density }).Warnings | Should -BeLike 'Took 0 as the Density of 4 rows*'
    }
}

Describe 'Hot spots of <Name> on <Grid>' -ForEach @(
    @{ Name = 'Count'; Grid = 'sreag:60' }, @{ Name = 'Density'; Grid = 'sreag:60' }, @{ Name = 'Density'; Grid = 'latlon:3' }
) {
    It 'warn of too few rows' {
        $cells = Measure-GridCell $Grid $sample -IncludeEmpty
        (Invoke-Captured { $cells | Find-CellHotSpot $Name -Angle 4 | Select-Object -Last 1 }).Warnings | Should -BeLike '*under 5 rows*'
        (Invoke-Captured { $cells | Find-CellHotSpot $Name -Angle 15 | Select-Object -Last 1 }).Warnings | Should -BeNullOrEmpty
    }
}

Describe 'A degree that few cells of a fine grid cannot support' {
    It 'is refused with a range for the highest safe one' {
        $random = New-Object Random 1
        $cells = 0..4999 | ForEach-Object { @{ CellNumber = 157 * $_ + $random.Next(157); v = 1 } }
        Assert-Fault InvalidArgument '*highest safe degree is between * and 69.*' {
            $cells | ConvertTo-SphericalHarmonic v -Grid healpix:256 -MaxDegree 400
        }
    }
}

Describe '-Where' {
    It 'has the variables of the place where it was written' {
        $module = New-Module {
            function Select-InModule($Rows, $Where) {
                $least = 100
                $word = 'inner'
                $Rows | ConvertTo-CellNumber sreag:4 -Where $Where
            }
        }
        $command = $module.ExportedFunctions['Select-InModule']
        $least = 2
        $word = 'outer'
        (& $command (New-Rows n 1, 2, 3) { $_.n -ge $least }).n | Should -Be 2, 3
        (& $command (New-Rows s 'inner!', 'outer!') { $_.s -eq "$word!" }).s | Should -Be 'outer!'
        (& $command (New-Rows n 2, 100) ([scriptblock]::Create('$_.n -ge $least'))).n | Should -Be 100
    }

    It 'gives up on a pattern that takes too long' {
        $row = New-Rows s ('a' * 50 + '!')
        Assert-Fault LimitExceeded "*'^(a+)+`$'*" { $row | Measure-GridCell sreag:4 -Where { $_.s -match '^(a+)+$' } }

        $regex = [regex] '^(a+)+$'
        $file = New-File slow.csv "lat,lon,s`n1,1,$($row.s)`n"
        Assert-Fault LimitExceeded '*too long*' { Measure-GridCell sreag:4 $file -Where { $_.s -notmatch $regex } }

        $stars = '*a' * 1000
        Assert-Fault LimitExceeded '*stars*' { New-Rows s ('a' * 200000) | Measure-GridCell sreag:4 -Where { $_.s -like $stars } }
    }

    It 'keeps the options of a regex' {
        $regex = [regex] '^a'
        (New-Rows s 'a', 'A' | ConvertTo-CellNumber sreag:4 -Where { $_.s -match $regex }).s | Should -BeExactly a
    }

    It 'puts each row in a list with $null, or not in it' -ForEach @{ Item = 1 }, @{ Item = '1' } {
        $rows = New-Rows v 'NA', '', '1', '2'
        ($rows | ConvertTo-CellNumber sreag:4 -Where { $_.v -in $null, $Item }).v | Should -Be 'NA', '', '1'
        ($rows | ConvertTo-CellNumber sreag:4 -Where { $_.v -notin $null, $Item }).v | Should -Be '2'
    }

    It 'tells the integers round <_> apart' -ForEach 9007199254740992, (-1700000000000000001), ([bigint]::Pow(10, 30)) {
        $id = $_
        $negated = -[bigint] $id
        $rows = -1, 0, 1 | ForEach-Object { [pscustomobject] @{ lat = 1; lon = 1; step = $_; id = "$([bigint] $id + $_)" } }
        $tests = { $_.id -eq $id }, { $_.id -ne $id }, { $_.id -in $id, 5 }, { $_.id -eq -$negated },
            { $_.id -gt $id }, { $_.id -ge $id }, { $_.id -lt $id }, { $id -ge $_.id }
        $tests | ForEach-Object { "$(($rows | ConvertTo-CellNumber sreag:4 -Where $_).step)" } |
            Should -Be '0', '-1 1', '0', '0', '1', '0 1', '-1', '-1 0'
    }

    It 'takes a set only after -in' {
        $set = New-Object 'Collections.Generic.HashSet[string]' (, [string[]] ('a', 'b'))
        $rows = New-Rows s 'a', 'c'
        ($rows | ConvertTo-CellNumber sreag:4 -Where { $_.s -in $set }).s | Should -Be a
        Assert-Fault UnsupportedFilter '*needs -in*' { $rows | Measure-GridCell sreag:4 -Where { $_.s -eq $set } }
        Assert-Fault UnsupportedFilter '*cannot be a list*' { $rows | Measure-GridCell sreag:4 -Where { $_.s -like 'a*', 'b*' } }
    }
}

Describe 'A statistic <Of>' -ForEach @(
    @{ Of = 'of counts'; Options = @{} }
    @{ Of = 'of values'; Options = @{ Property = 'v' } }
    @{ Of = 'with a group'; Options = @{ GroupBy = 'Clone' } }
) {
    BeforeEach { $statistic = @{ lat = 1; lon = 1; v = 1; Clone = 'x' } | Measure-GridCell sreag:4 @Options }

    It 'is independent of its copy' {
        $statistic | Add-Member Note mine
        $copy = $statistic.psobject.Copy()
        $copy.Count = 5
        $second = $copy.psobject.Copy()
        $second.Count = 7
        $second.Note = 'theirs'
        $statistic.Count, $copy.Count, $second.Count, $copy.Note, $second.Note | Should -Be 1, 5, 7, mine, theirs
        $second.Clone -eq 'x' | Should -Be $Options.ContainsKey('GroupBy')
    }

    It 'can lose its <_>' -ForEach 'Count', 'Density' {
        $statistic.$_ = $null
        $null -eq $statistic.$_ | Should -BeTrue
    }
}

Describe 'A group named <_>' -ForEach 'PSComputerName', 'RunspaceId', 'PSSourceJobInstanceId' {
    BeforeAll {
        $name = $_
        $cells = New-Rows $name a, b | Measure-GridCell sreag:4 -GroupBy $name
    }

    It 'stays through each operation' {
        $cells | Export-CellValue $TestDrive/grouped.csv
        (Import-CellValue $TestDrive/grouped.csv).$name | Should -Be a, b
        ($cells + $cells | Merge-CellStatistic).$name | Should -Be a, b
        ($cells | Convert-CellValue sreag:4 | Measure-CellNeighborhood -Angle 90 | Measure-GridRing)[0, 1].$name | Should -Be a, b
        ($cells | ConvertTo-SphericalHarmonic -MaxDegree 0 | ConvertFrom-SphericalHarmonic healpix:1)[0, -1].$name | Should -Be a, b
    }
}

Describe 'The columns that a job adds' {
    BeforeAll {
        $cells = New-Rows v 1 | Measure-GridCell sreag:4
        $job = Start-Job { $args } -ArgumentList $cells, ($cells | ConvertTo-SphericalHarmonic -MaxDegree 0)
        $statistic, $term = $job | Receive-Job -Wait -AutoRemoveJob
    }

    It 'are no groups' {
        ($statistic, $cells | Merge-CellStatistic).Count | Should -Be 2
        ($term | ConvertFrom-SphericalHarmonic healpix:1)[0].psobject.Properties.Name | Should -Not -Contain RunspaceId
    }

    It 'are groups if -GroupBy names them' {
        ($statistic | Merge-CellStatistic -GroupBy RunspaceId).RunspaceId | Should -Be "$($statistic.RunspaceId)"
        ($statistic | Convert-CellValue sreag:4 -GroupBy PSComputerName).PSComputerName | Should -Be localhost
    }
}

Describe 'A property from Update-TypeData' {
    BeforeAll { Update-TypeData -TypeName Crossings.Marked -MemberType ScriptProperty -MemberName Mark -Value { 7 } }
    AfterAll { Remove-TypeData Crossings.Marked }

    It 'is passed on between <Kind> without it' -ForEach @(
        @{ Kind = 'custom objects'; Make = { New-Rows v 1, 2, 3 } }
        @{ Kind = 'results'; Make = { New-Rows v 1, 2, 3 | Measure-GridCell sreag:4 -GroupBy v } }
    ) {
        $rows = & $Make
        $rows[1].pstypenames.Insert(0, 'Crossings.Marked')
        $rows | ConvertTo-CellNumber sreag:4 -As Cell | ForEach-Object { [bool] $_.psobject.Properties.Match('Mark', 'NoteProperty').Count -or $_.Mark -eq 7 } |
            Should -Be $false, $true, $false
    }
}

Describe 'A default table in Constrained Language Mode' {
    It 'is as elsewhere' {
        $show = @'
$row = @{ lat = -10; lon = -100; v = 2.5; kind = "x$([char] 27)y" }
$grouped = $row | Measure-GridCell sreag:18 -Property v -GroupBy kind
$stored = $grouped, ($grouped | Convert-CellValue sreag:4) | ForEach-Object {
    $_ | Export-Clixml $path
    $back = Import-Clixml $path
    $null = $back.pstypenames.RemoveAt(0)
    $back
}
$ExecutionContext.SessionState.LanguageMode = $mode
$row | Measure-GridCell sreag:18 | Out-String -Width 80
$grouped | Out-String -Width 80
$grouped | Measure-GridRing | Out-String -Width 100
Get-GridCell sreag:4 | Out-String -Width 80
Get-GridRing sreag:4 | Out-String -Width 80
Get-GridCell disc:2:radius=150 | Out-String -Width 80
$stored | ForEach-Object { $_ | Out-String -Width 80 }
'@
        $full, $constrained = foreach ($mode in 'FullLanguage', 'ConstrainedLanguage') {
            $run = Start-Pipeline "`$mode = '$mode'; `$path = '$TestDrive/stored.xml'; $show"
            -join $run.Shell.EndInvoke($run.Handle)
            $run.Shell.Dispose()
        }
        $full | Should -Match 'kind=x y'
        $constrained | Should -BeExactly $full
    }
}

Describe 'A count' {
    It 'is not misread in <_>' -ForEach @(
        { New-RingGrid -CellsPerRing '1,2' }, { New-RingGrid -CellsPerRing '100,200' }, { New-RingGrid -Rings '1,2' }
        { New-SreagGrid -CellCount '41,2' }, { Get-GridRing sreag:18 '1,2' }, { ConvertTo-SphericalHarmonic -MaxDegree '' }
        { Select-CellSample sreag:4 $sample -Count '1,5' }
    ) {
        Assert-Fault ParameterArgumentTransformationError '*is not a whole number*' $_
    }

    It 'may be text, or computed' {
        (New-SreagGrid '1,800'), (New-SreagGrid '18'), (New-HealpixGrid (0.3 / 0.1)), (New-SreagGrid (180 / 7)) |
            ForEach-Object Id | Should -Be sreag:1800, sreag:18, healpix:3, sreag:26
    }
}

Describe 'New-PolarGrid' {
    It 'says that it does not use -SphereRadius in <_>' -ForEach @(
        { New-PolarGrid 2 -SkyDome -SphereRadius 6371 }
        { New-PolarGrid 2 -Radius 9 -SphereRadius 6371 }
        { New-PolarGrid 2 -UnitRadius 9 -SphereRadius 6371 }
    ) {
        (Invoke-Captured $_).Warnings | Should -BeLike '*-SphereRadius was not used*'
    }
}
