# Each folder here holds what a released commit promised and stored. Its files are never changed.
BeforeDiscovery {
    $releases = (Get-ChildItem $PSScriptRoot -Directory).Name

    function Get-Case($Pattern) {
        Get-ChildItem $PSScriptRoot/*/$Pattern | ForEach-Object {
            @{ Path = $_.FullName; File = $_.FullName.Substring($PSScriptRoot.Length + 1); Call = $_.Name.Split('.')[0] }
        }
    }

    # The files of PowerShell's own exporters, and those of the module's writers.
    function Get-Stored($Kind) { Get-Case "*$Kind.*" }
    function Get-Written($Kind) { Get-Case "written/*$Kind.*" }
}

BeforeAll {
    . $PSScriptRoot/../Pester/Helpers.ps1
    . $PSScriptRoot/Contract.ps1

    function Import-Stored($Path) {
        switch -Wildcard ($Path) {
            *.de.csv { return Import-Csv $Path -Delimiter ';' -Encoding UTF8 }
            *.csv { return Import-Csv $Path -Encoding UTF8 }
            *.json { return (Get-Content $Path -Raw -Encoding UTF8 | ConvertFrom-Json) | ForEach-Object { $_ } }
            *.clixml { return Import-Clixml $Path }
        }
    }

    # Twelve digits, since merging rounds anew.
    function Format-Row($Rows) {
        foreach ($row in $Rows) {
            $fields = $row.psobject.Properties | ForEach-Object {
                if ($_.Value -is [double]) { '{0}={1:G12}' -f $_.Name, $_.Value } else { "$($_.Name)=$($_.Value)" }
            }
            $fields -join '|'
        }
    }
}

Describe 'The release <_>' -ForEach $releases {
    It 'still has its cmdlets, parameters, output properties, type names and error ids' {
        $promised = Get-Content $PSScriptRoot/$_/facts.txt
        $promised.Count | Should -BeGreaterThan 1000
        $kept = [Collections.Generic.HashSet[string]]::new([string[]] (Get-Fact))
        $promised | Where-Object { -not $kept.Contains($_) } | Should -BeNullOrEmpty
    }
}

Describe 'What a release stored' {
    It '<File> merges to what is measured today' -ForEach (Get-Stored Statistics) {
        Format-Row (Import-Stored $Path | Merge-CellStatistic) | Should -BeExactly (Format-Row (& $calls[$Call]))
    }

    It '<File> is imported as what is measured today' -ForEach (Get-Stored Statistics | Where-Object { $_.File -like '*.csv' }) {
        Format-Row (Import-CellValue $Path) | Should -BeExactly (Format-Row (& $calls[$Call]))
    }

    It '<File> has the values that are worked out today' -ForEach (Get-Stored Values) {
        $fresh = & $calls[$Call]
        $compared = Compare-CellValue (Import-Stored $Path) $fresh
        $compared.CellNumber | Should -Be $fresh.CellNumber
        Assert-Near $compared.Difference (, 0 * $fresh.Length) 1e-12
    }

    It '<File> is imported as what is worked out today' -ForEach (Get-Stored Table | Where-Object { $_.File -notlike '*.clixml' }) {
        Format-Row (Import-CellValue $Path) | Should -BeExactly (Format-Row (& $calls[$Call]))
    }

    It '<File> can be piped into a new file, whole' -ForEach (Get-Stored Table) {
        Import-Stored $Path | Export-CellValue $TestDrive/again.csv
        Format-Row (Import-CellValue $TestDrive/again.csv) | Should -BeExactly (Format-Row (& $calls[$Call]))
    }

    It '<File> gives the map of the coefficients that are fitted today' -ForEach (Get-Stored Coefficients) {
        $fresh = & $calls[$Call]
        $grid = $fresh[0].Grid
        $expected = ($fresh | ConvertFrom-SphericalHarmonic $grid).Value
        $tolerance = 1e-12 * ($expected | Measure-Object -Maximum).Maximum
        Assert-Near (Import-Stored $Path | ConvertFrom-SphericalHarmonic $grid).Value $expected $tolerance
        if ($Path -notlike '*.clixml') {
            Assert-Near (Get-Item $Path | ConvertFrom-SphericalHarmonic $grid).Value $expected $tolerance
        }
    }

    It '<File> is the same grid' -ForEach (Get-Stored Grid) {
        $stored = Import-Stored $Path
        $parameters = Get-GridParameter $stored
        $parameters.Grid, $parameters.CellCount | Should -Be (& $calls[$Call]).Id, ([long] $stored.CellCount)
    }

    It '<File> has the cell numbers that its rows get today' -ForEach (Get-Stored Rows) {
        $stored = Import-Stored $Path
        ($stored | ConvertTo-CellNumber sreag:18 -As Today).Today | Should -Be ([long[]] $stored.CellNumber)
        ($stored | ConvertFrom-CellNumber sreag:18).CellNumber | Should -Be ([long[]] $stored.CellNumber)
        Format-Row $stored | Should -BeExactly (Format-Row (& $calls[$Call]))
    }
}

Describe 'What a release wrote' {
    It '<File> is imported as what is worked out today' -ForEach ('Statistics', 'Values', 'Table' | ForEach-Object { Get-Written $_ }) {
        Format-Row (Import-CellValue $Path) | Should -BeExactly (Format-Row (& $calls[$Call]))
    }

    It '<File> merges to what is measured today' -ForEach (Get-Written Statistics) {
        Format-Row (Get-Item $Path | Merge-CellStatistic) | Should -BeExactly (Format-Row (& $calls[$Call]))
    }

    It '<File> has the cell numbers that its rows get today' -ForEach (Get-Written Rows) {
        $fresh = & $calls[$Call]
        (ConvertTo-CellNumber sreag:18 $Path -As Today).Today | Should -Be $fresh.CellNumber
        Format-Row (Import-CellValue $Path -Grid sreag:18) | Should -BeExactly (Format-Row $fresh)
    }
}
