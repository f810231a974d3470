# tests/data/harmonics/make.py writes the expected values, with healpy and a dense least-squares fit.

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    $stored = "$root/tests/data/harmonics"
    $map = Import-Csv $stored/map.csv

    function Assert-Terms($Actual, $Name) {
        $expected = Import-Csv $stored/$Name.csv | Sort-Object { [int] $_.Degree }, { [int] $_.Order }
        "$($Actual.Degree) $($Actual.Order)" | Should -Be "$($expected.Degree) $($expected.Order)"
        Assert-Same ($Actual.Real + $Actual.Imaginary) ($expected.Real + $expected.Imaginary)
    }

    function Assert-Same($Actual, $Expected) {
        $Actual.Count | Should -Be $Expected.Count
        $misses = 0..($Expected.Count - 1) | Where-Object { -not ([Math]::Abs($Actual[$_] - $Expected[$_]) -lt 1e-10) }
        $misses | Should -BeNullOrEmpty
    }

    function New-Terms($Lines) { $Lines | ConvertFrom-Csv -Header Degree, Order, Real, Imaginary }
}

Describe 'ConvertTo-SphericalHarmonic' {
    It 'finds the coefficients of a map that healpy made' {
        Assert-Terms ($map | ConvertTo-SphericalHarmonic Field -Grid healpix:4 -MaxDegree 8) coefficients
        $fromFile = Get-Item $stored/map.csv | ConvertTo-SphericalHarmonic Nested -Grid healpix:4:nested -MaxDegree 8
        Assert-Terms $fromFile coefficients
    }

    It 'gives the spectrum that healpy gives' {
        $spectrum = $map | ConvertTo-SphericalHarmonic Field -Grid healpix:4 -MaxDegree 8 -PowerSpectrum
        $spectrum.Degree | Should -Be (0..8)
        Assert-Same $spectrum.Power (Import-Csv $stored/spectrum.csv).Power
    }

    It 'fits noisy values with gaps by least squares' {
        Assert-Terms ($map | ConvertTo-SphericalHarmonic Noisy -Grid healpix:4 -MaxDegree 8) noisy-fit
    }

    It 'counts zero in an empty cell, listed or not, for each group' -ForEach $false, $true {
        $terms = Measure-GridCell sreag:18 $sample -GroupBy type -IncludeEmpty:$_ |
            ConvertTo-SphericalHarmonic -MaxDegree 0
        $groups = Import-Csv $sample | Group-Object type | Sort-Object Name
        $terms.type | Should -Be $groups.Name
        Assert-Same $terms.Real @($groups | ForEach-Object { $_.Count / 412 * [Math]::Sqrt(4 * [Math]::PI) })
    }

    # The figures are from NumPy, by sums over the positions themselves. The tolerance is for the cells' size.
    It 'finds the dipole and quadrupole of a catalogue on <_>' -ForEach 'healpix:128', 'sreag:360' {
        $spectrum = Measure-GridCell $_ $sample | ConvertTo-SphericalHarmonic Density -MaxDegree 2 -PowerSpectrum
        $mean, $dipole, $quadrupole = $spectrum.Power
        Assert-Near (3 * [Math]::Sqrt($dipole / $mean)) 2.66960 1e-3
        Assert-Near ([Math]::Sqrt(5 * $quadrupole / $mean)) 1.77196 1e-3
    }

    It 'leaves an empty cell out of an average, for each property' {
        $rows = @{ lat = 50; lon = 0; a = 1; b = 10 }, @{ lat = -5; lon = 99; a = 3; b = 30 }
        $terms = $rows | Measure-GridCell sreag:18 -Property a, b | ConvertTo-SphericalHarmonic -MaxDegree 0
        $terms.Property | Should -Be a, b
        Assert-Same $terms.Real (2, 20 | ForEach-Object { $_ * [Math]::Sqrt(4 * [Math]::PI) })
    }

    It 'names a group that has too few cells, and fits the others' {
        $rows = Get-GridCell healpix:1 | ForEach-Object { @{ lat = $_.Latitude; lon = $_.Longitude; v = 1; g = 'z' } }
        $cells = $rows + @{ lat = 0; lon = 0; v = 1; g = 'few' } | Measure-GridCell healpix:1 -Property v -GroupBy g
        $result = Invoke-Captured { $cells | ConvertTo-SphericalHarmonic -MaxDegree 1 -ErrorAction Continue }
        $result.Output.g | Should -Be z, z, z
        "$($result.Errors)" | Should -BeLike "g 'few'*1 of 12*highest safe degree is 0.*"
    }

    It 'warns that counts in unequal cells are no density' {
        $result = Invoke-Captured { Measure-GridCell latlon:30 $sample | ConvertTo-SphericalHarmonic -MaxDegree 1 }
        $result.Warnings | Should -BeLike '*Fit Density.'
    }

    It 'refuses what it cannot fit' {
        $fit = { ConvertTo-SphericalHarmonic Field -Grid healpix:4 -MaxDegree 2 -InputObject $args[0] }
        Assert-Fault SeveralRowsPerCell 'Cell 0 *' { & $fit ($map + $map) }
        Assert-Fault InvalidArgument 'No cell has a value*' { & $fit @{ CellNumber = 1; Field = $null } }
        Assert-Fault IncompatibleGrid '*whole sphere*' {
            @{ CellNumber = 1; Count = 1 } | ConvertTo-SphericalHarmonic -Grid polar:5 -MaxDegree 1
        }
        Assert-Fault LimitExceeded '*coarser grid*' {
            @{ CellNumber = 1; Count = 1 } | ConvertTo-SphericalHarmonic -Grid healpix:4096 -MaxDegree 1
        }
        Assert-Fault ColumnExists "*'order'*" {
            @{ lat = 0; lon = 0; order = 1 } | Measure-GridCell sreag:4 -GroupBy order |
                ConvertTo-SphericalHarmonic -MaxDegree 1
        }
    }
}

Describe 'Coefficients in the <_> frame' -ForEach 'equatorial', 'galactic', 'ecliptic' {
    It 'keep it, piped and in a file' {
        $frame = $_
        $other = @{ equatorial = 'galactic'; galactic = 'ecliptic'; ecliptic = 'equatorial' }[$frame]
        $terms = $map | ConvertTo-SphericalHarmonic Field -Grid healpix:4:$frame -MaxDegree 8
        $terms | Export-Csv $TestDrive/terms.csv -NoTypeInformation
        foreach ($rows in $terms, (Get-Item $TestDrive/terms.csv)) {
            Assert-Same ($rows | ConvertFrom-SphericalHarmonic healpix:4:$frame).Value $map.Field
            Assert-Fault MixedGrids "*are $frame, and *is $other.*" {
                $rows | ConvertFrom-SphericalHarmonic healpix:4:$other
            }
        }
    }
}

Describe 'ConvertFrom-SphericalHarmonic' {
    It 'makes the map that healpy makes' {
        $cells = Get-Item $stored/coefficients.csv | ConvertFrom-SphericalHarmonic healpix:4
        $cells.CellNumber | Should -Be (0..191)
        Assert-Same $cells.Value $map.Field
        $nested = Import-Csv $stored/coefficients.csv | ConvertFrom-SphericalHarmonic healpix:4:nested -As T
        Assert-Same $nested.T $map.Nested
    }

    It 'gives values that come back through SREAG' {
        $cells = Get-Item $stored/coefficients.csv | ConvertFrom-SphericalHarmonic sreag:18
        Assert-Terms ($cells | ConvertTo-SphericalHarmonic -MaxDegree 8) coefficients
    }

    It 'takes groups back from a CSV file of <_>' -ForEach 'en-US', 'de-DE' {
        $terms = Measure-GridCell sreag:18 $sample -GroupBy type | ConvertTo-SphericalHarmonic -MaxDegree 3
        Invoke-InCulture $_ { $terms | Export-Csv $TestDrive/terms.csv -UseCulture -NoTypeInformation }
        $direct = $terms | ConvertFrom-SphericalHarmonic healpix:1
        $back = Get-Item $TestDrive/terms.csv | ConvertFrom-SphericalHarmonic healpix:1
        $back.Count | Should -Be (12 * @($terms.type | Select-Object -Unique).Count)
        $back.type | Should -Be $direct.type
        Assert-Same $back.Value $direct.Value
    }

    It 'reads 1,234 only as -Culture says' {
        $term = New-Terms '0,0,"1,234",0'
        Assert-Fault AmbiguousNumber '*1,234*' { $term | ConvertFrom-SphericalHarmonic healpix:1 }
        $cells = $term | ConvertFrom-SphericalHarmonic healpix:1 -Culture de-DE
        Assert-Near $cells[0].Value (1.234 / [Math]::Sqrt(4 * [Math]::PI)) 1e-15
    }

    It 'warns of <Warning>' -ForEach @(
        @{ Warning = '*no Imaginary part at order 0*'; Lines = 'Degree,Order,Real,Imaginary', '1,0,1,1' }
        @{ Warning = "*'note' is passed over*"; Lines = 'Degree,Order,Real,Imaginary,note', '1,0,1,0,a' }
        @{ Warning = "*field of its own*'i'*"; Lines = 'i,Degree,Order,Real,Imaginary', '1,0,0,1,0', '2,1,0,1,0' }
    ) {
        $result = Invoke-Captured { $Lines | ConvertFrom-Csv | ConvertFrom-SphericalHarmonic healpix:1 }
        $result.Warnings | Should -BeLike $Warning
    }

    It 'refuses <Lines>' -ForEach @(
        @{ Lines = '1,2,1,0'; Id = 'MalformedValue'; Message = '*from 0 to the degree*' }
        @{ Lines = '1,-1,1,0'; Id = 'MalformedValue'; Message = '*from 0 to the degree*' }
        @{ Lines = '1.5,1,1,0'; Id = 'MalformedValue'; Message = '*whole*' }
        @{ Lines = '1,1,,0'; Id = 'MalformedValue'; Message = '*Real is missing*' }
        @{ Lines = '1,1,x,0'; Id = 'MalformedValue'; Message = "*'x'*" }
        @{ Lines = '5000,1,1,0'; Id = 'LimitExceeded'; Message = '*4096*' }
        @{ Lines = '1,1,1,0', '1,1,2,0'; Id = 'InvalidArgument'; Message = '*twice*' }
    ) {
        Assert-Fault $Id $Message { New-Terms $Lines | ConvertFrom-SphericalHarmonic healpix:1 }
    }

    It 'refuses a spectrum, unlike groups, and a name that is taken' {
        $term = New-Terms '0,0,1,0'
        Assert-Fault ColumnNotFound '*power spectrum*' {
            Get-Item $stored/spectrum.csv | ConvertFrom-SphericalHarmonic healpix:1
        }
        Assert-Fault ColumnMismatch "*'g'*" {
            $term, ($term | Select-Object g, *) | ConvertFrom-SphericalHarmonic healpix:1
        }
        Assert-Fault ColumnExists "*'Latitude'*" { $term | ConvertFrom-SphericalHarmonic healpix:1 -As Latitude }
    }
}
