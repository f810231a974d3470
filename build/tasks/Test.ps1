# Runs xunit on Core, Pester on both builds of the module, and Core's reference checks on .NET Framework or Mono.

$results = New-EmptyFolder artifacts/test
$total = @{ Passed = 0; Failed = 0; Skipped = 0 }

function Add-Count([string] $Suite, [int] $Passed, [int] $Failed, [int] $Skipped) {
    $total.Passed += $Passed
    $total.Failed += $Failed
    $total.Skipped += $Skipped

    # A suite that found no test has failed.
    if ($Passed + $Failed + $Skipped -eq 0) {
        $total.Failed++
    }

    Write-Host "${Suite}: $Passed of $($Passed + $Failed) pass."
}

# A run that ends with an error has failed, even if it reports no failed test.
function Get-FailureCount([int] $Reported, [int] $ExitCode) {
    if ($Reported -eq 0 -and $ExitCode -ne 0) {
        return 1
    }

    $Reported
}

function Test-Core {
    $options = '--configuration', 'Release', '--logger', 'trx;LogFileName=core.trx', '--results-directory', $results
    dotnet test tests/EqualAreaGrid.Core.Tests @options
    $exitCode = $LASTEXITCODE

    $logPath = Join-Path $results core.trx
    $outcomes = @()
    if (Test-Path -LiteralPath $logPath) {
        $log = [xml] (Get-Content -LiteralPath $logPath)
        $outcomes = @($log.GetElementsByTagName('UnitTestResult') | ForEach-Object { $_.outcome })
    }

    $passed = ($outcomes -eq 'Passed').Count
    $failed = Get-FailureCount -Reported ($outcomes -eq 'Failed').Count -ExitCode $exitCode
    $skipped = ($outcomes -eq 'NotExecuted').Count
    Add-Count xunit -Passed $passed -Failed $failed -Skipped $skipped
}

# Fetches the pinned Pester, and gives the path of its manifest.
function Restore-Pester {
    Invoke-Dotnet restore build/Pester.proj --verbosity quiet | Out-Host
    $json = Invoke-Dotnet msbuild build/Pester.proj '-getProperty:NuGetPackageRoot,PesterVersion'
    $properties = ($json | ConvertFrom-Json).Properties
    Join-Path $properties.NuGetPackageRoot pester $properties.PesterVersion tools/Pester.psd1
}

function Test-Module {
    param(
        [string] $Suite,
        [string] $Manifest,
        [string] $Tests = 'tests/Pester',
        [string[]] $Shell = (Get-PowerShellCommand)
    )

    $program, $shellOptions = $Shell
    $manifestPath = Convert-Path -LiteralPath $Manifest
    $countsPath = Join-Path $results "$Suite.json"
    $runOptions = '-Pester', $pester, '-Manifest', $manifestPath, '-Tests', $Tests, '-Counts', $countsPath
    & $program @shellOptions -File build/Invoke-Pester.ps1 @runOptions

    $counts = @{}
    if (Test-Path -LiteralPath $countsPath) {
        $counts = Get-Content -LiteralPath $countsPath | ConvertFrom-Json -AsHashtable
    }

    Add-Count "Pester, $Suite" @counts
}

# PowerShell 7 can load the other edition's build too, once that stands in its own build's place.
function Test-NetStandardModule {
    $copy = Copy-Module $results/EqualAreaGrid
    Remove-Item -LiteralPath $copy/module/net8.0 -Recurse
    Copy-Item -LiteralPath $copy/module/netstandard2.0 $copy/module/net8.0 -Recurse
    Test-Module netstandard2.0 $copy/EqualAreaGrid.psd1
}

# The program prints a line for each check, which starts with "ok" if it passes.
function Test-Framework {
    Invoke-Dotnet build tests/EqualAreaGrid.Framework.Checks --configuration Release --verbosity quiet
    $checks = 'artifacts/bin/EqualAreaGrid.Framework.Checks/release/EqualAreaGrid.Framework.Checks.exe'
    if ($IsWindows) {
        $lines = @(& $checks tests/reference)
    }
    else {
        $lines = @(mono $checks tests/reference)
    }

    $exitCode = $LASTEXITCODE
    $passes = $lines -like 'ok *'
    $failures = $lines -notlike 'ok *'
    Write-Output $failures
    $failed = Get-FailureCount -Reported $failures.Count -ExitCode $exitCode
    Add-Count '.NET Framework' -Passed $passes.Count -Failed $failed
}

Test-Core

$pester = Restore-Pester
Test-Module net8.0 EqualAreaGrid.psd1
Test-Module compatibility EqualAreaGrid.psd1 -Tests tests/Compatibility
Test-Module shipping EqualAreaGrid.psd1 -Tests tests/Shipping
Test-NetStandardModule
if ($IsWindows) {
    $windowsPowerShell = 'powershell.exe', '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass'
    Test-Module 'Windows PowerShell' EqualAreaGrid.psd1 -Shell $windowsPowerShell
}

if ($IsWindows -or (Get-Command mono -ErrorAction Ignore)) {
    Test-Framework
}
else {
    Write-Warning 'Mono is not installed, so the checks on .NET Framework are skipped.'
    $total.Skipped++
}

$summary = "$($total.Passed) passed, $($total.Failed) failed"
if ($total.Skipped -gt 0) {
    $summary += ", $($total.Skipped) skipped"
}

$summary
exit ($total.Failed -eq 0 ? 0 : 1)
