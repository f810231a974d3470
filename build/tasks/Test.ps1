# Runs every suite of tests, two at a time. To run only some, set EQUALAREAGRID_SUITES to a pattern for their names.

# The slowest come first. A suite sees only Tools.ps1 and Runners.ps1, and must not write what another one reads.
$suites = [ordered] @{
    'PowerShell 7.4' = { Test-OnPowerShell74 tests/PowerShell74, tests/Compatibility, tests/Pester }
    'Shipping'       = { Test-Module tests/Shipping }
    'Databases'      = { Test-OnDatabases tests/Databases, tests/Conformance }
    'xunit'          = { Test-Core }
    'Pester'         = { Test-Module tests/Compatibility, tests/Pester }
    '.NET Standard'  = { Test-NetStandardModule tests/Pester }
    '.NET Framework' = { Test-Framework }
}

if ($IsWindows) {
    $suites['Windows PowerShell'] = { Test-OnWindowsPowerShell tests/Pester }
}

# What the suites share is built first.
$null = New-EmptyFolder artifacts/test
Invoke-Dotnet restore build/Pester.proj --verbosity quiet
foreach ($project in 'tests/EqualAreaGrid.Core.Tests', 'tests/EqualAreaGrid.Framework.Checks') {
    Invoke-Dotnet build $project --configuration Release --verbosity quiet
}

$chosen = @($suites.GetEnumerator() | Where-Object Key -Match "$env:EQUALAREAGRID_SUITES")
if (-not $chosen) {
    throw "No suite matches '$env:EQUALAREAGRID_SUITES'. The suites are $($suites.Keys -join ', ')."
}

$results = @($chosen | ForEach-Object -ThrottleLimit 2 -Parallel { ./build/Invoke-Suite.ps1 $_.Key "$($_.Value)" })
if ($results.Count -ne $chosen.Count) {
    throw 'A suite could not be run.'
}

$passed, $failed, $skipped = ($results | Measure-Object Passed, Failed, Skipped -Sum).Sum
$results.Verdict
"$passed passed, $failed failed" + ($skipped -gt 0 ? ", $skipped skipped" : '')
exit ($failed -eq 0 ? 0 : 1)
