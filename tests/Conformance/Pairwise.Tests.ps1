# Every two features work together. Each case measures the table "events", stores the result, hands it to a later cmdlet,
# and compares that with a plain implementation.

BeforeDiscovery {
    foreach ($name in 'Sources', 'Features', 'Pairs') { . $PSScriptRoot/$name.ps1 }

    $cases = Get-PairwiseCase $features $refusals | ForEach-Object { @{ case = $_; title = $_[@($features.Keys)] -join ', ' } }
    $casesBySource = $cases | Group-Object { $_.case.Source } | ForEach-Object { @{ source = $features.Source[$_.Name]; cases = @($_.Group) } }
}

BeforeAll {
    . $PSScriptRoot/../Pester/Helpers.ps1
    foreach ($name in 'Sources', 'Features', 'PlainStatistics', 'PlainOperations') { . $PSScriptRoot/$name.ps1 }

    $table = 'events'

    # Gives the Grid that was measured on, and the later cmdlet's Rows.
    function Invoke-Case($Case, $Command) {
        $ErrorActionPreference = 'Stop'
        $WarningPreference = 'SilentlyContinue'
        $file = Join-Path $TestDrive (New-Guid)
        $isOnSky = $Case.Grid -in 'equatorial', 'galactic'
        $skyColumns = $isOnSky ? @{ RightAscensionProperty = 'alpha'; DeclinationProperty = 'delta' } : @{}
        $mapGroups = (Get-GroupName $Case) ? @{ GroupBy = @(Get-GroupName $Case) } : @{}
        $options = 'Grid', 'Where', 'Region', 'GroupBy', 'Period', 'Statistic', 'Storing' | ForEach-Object { $features[$_][$Case[$_]] }
        $stored = @(Invoke-Expression "$Command @skyColumns -Grid $options")
        $first = $stored[0] -is [IO.FileInfo] ? (Import-CellValue $stored[0])[0] : $stored[0]
        @{ Grid = "$($first.Grid)"; Rows = @(Invoke-Expression $features.Later[$Case.Later]) }
    }

    # A row as one line of the given columns. Numbers are rounded, and labels stay as they are spelt.
    function Format-Row($Row, $Names) {
        $fields = foreach ($name in $Names) {
            # A nested field keeps its full name, such as properties.net.
            $value = $Row -is [hashtable] ? $Row[$name] : $Row.PSObject.Properties.Where({ $_.Name -match "(^|[.:])$name$" }, 'First').Value
            $isLabel = $name -in 'cause', 'net', 'Period', 'MostCommon', 'Status' -or "$value" -eq ''
            "$name=$($isLabel ? $value : [Math]::Round([double] $value + 1e-9, 6) + 0)"
        }
        $fields -join ' '
    }
}

Describe '<source.Name>' -ForEach $casesBySource {
    BeforeAll {
        $engine = $source.Dialect ? (Open-Engine $source.Dialect) : $null
        $command = $source.File ? (Use-File $tables/$table/$($source.File)) : (& $source.Command)
    }

    AfterAll { Close-Engine $engine }

    AfterEach { ${script:reader}?.Dispose() }

    It '<title>' -ForEach $cases {
        if ($case.Refusal) {
            { Invoke-Case $case $command } | Should -Throw -ErrorId "$($case.Refusal),*"
            return
        }

        $actual = Invoke-Case $case $command
        $expected = @(Get-PlainResult $case $actual.Grid)
        $expected | Should -Not -BeNullOrEmpty
        $names = $expected[0].Keys | Sort-Object
        $expectedLines = $expected | ForEach-Object { Format-Row $_ $names } | Sort-Object
        $actual.Rows | ForEach-Object { Format-Row $_ $names } | Sort-Object | Should -BeExactly $expectedLines
    }
}
