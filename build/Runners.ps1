# The ways to run a suite of tests. Each prints what its runner prints, and then gives a hashtable of counts.

# A run that ends with an error, or finds no test, has failed even if it reports no failed test.
function New-Count([int] $Passed, [int] $Failed, [int] $Skipped, [int] $ExitCode) {
    $isBroken = $ExitCode -ne 0 -or $Passed + $Skipped -eq 0
    if ($isBroken -and $Failed -eq 0) {
        $Failed = 1
    }

    @{ Passed = $Passed; Failed = $Failed; Skipped = $Skipped }
}

function Test-Core {
    $log = 'artifacts/test/core.trx'
    $logging = '--logger', 'trx;LogFileName=core.trx', '--results-directory', 'artifacts/test'
    dotnet test tests/EqualAreaGrid.Core.Tests --configuration Release --no-build @logging
    $exitCode = $LASTEXITCODE

    $outcomes = @(Select-Xml -LiteralPath $log -XPath '//*[local-name()="UnitTestResult"]/@outcome').Node.Value
    $passed = @($outcomes -eq 'Passed').Count
    $failed = @($outcomes -eq 'Failed').Count
    $skipped = @($outcomes -eq 'NotExecuted').Count
    New-Count $passed $failed $skipped $exitCode
}

# The manifest of the pinned Pester, which the Test task has fetched.
function Get-PesterManifest {
    $json = Invoke-Dotnet msbuild build/Pester.proj '-getProperty:NuGetPackageRoot,PesterVersion'
    $properties = ($json | ConvertFrom-Json).Properties
    Join-Path $properties.NuGetPackageRoot pester $properties.PesterVersion tools/Pester.psd1
}

function Test-Module {
    param(
        [string[]] $Tests,
        [string] $Manifest = 'EqualAreaGrid.psd1',
        [string[]] $Shell = (Get-PowerShellCommand)
    )

    $folder = New-EmptyFolder "artifacts/test/$(New-Guid)"
    if (-not $IsWindows) {
        # Shells that run at the same time can damage the start-up cache that they share, and then crash.
        $Shell = @('env', "XDG_CACHE_HOME=$folder") + $Shell
    }

    $program, $shellOptions = $Shell
    $countsPath = Join-Path $folder counts.json
    $options = '-Pester', (Get-PesterManifest), '-Manifest', (Convert-Path $Manifest), '-Counts', $countsPath
    & $program @shellOptions -File build/Invoke-Pester.ps1 @options @Tests
    $exitCode = $LASTEXITCODE

    $counts = Get-Content -LiteralPath $countsPath | ConvertFrom-Json -AsHashtable
    New-Count @counts -ExitCode $exitCode
}

# PowerShell 7 can load the other edition's build too, once that stands in its own build's place.
function Test-NetStandardModule([string[]] $Tests) {
    $copy = Copy-Module artifacts/test/EqualAreaGrid
    Remove-Item -LiteralPath $copy/module/net8.0 -Recurse
    Copy-Item -LiteralPath $copy/module/netstandard2.0 $copy/module/net8.0 -Recurse
    Test-Module $Tests -Manifest artifacts/test/EqualAreaGrid/EqualAreaGrid.psd1
}

function Test-OnPowerShell74([string[]] $Tests) {
    Invoke-Dotnet build tests/PowerShell74 --configuration Release --verbosity quiet
    $program = Join-Path $PWD artifacts/bin/PowerShell74/release/pwsh
    Test-Module $Tests -Shell $program, '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass'
}

function Test-OnWindowsPowerShell([string[]] $Tests) {
    Test-Module $Tests -Shell 'powershell.exe', '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass'
}

# DuckDB comes from NuGet. The tests of a server that is not installed are skipped.
function Test-OnDatabases([string[]] $Tests) {
    . ./build/engines/Engines.ps1
    Use-Engines { Test-Module $Tests }
}

# The program prints a line for each check, which starts with "ok" if it passes.
function Test-Framework {
    $checks = 'artifacts/bin/EqualAreaGrid.Framework.Checks/release/EqualAreaGrid.Framework.Checks.exe'
    if ($IsWindows) {
        $lines = @(& $checks tests/data/reference)
    }
    elseif (Get-Command mono -ErrorAction Ignore) {
        $lines = @(mono $checks tests/data/reference)
    }
    else {
        'Mono is not installed, so the checks on .NET Framework are skipped.'
        return New-Count -Skipped 1
    }

    $exitCode = $LASTEXITCODE
    $passes = $lines -like 'ok *'
    $failures = $lines -notlike 'ok *'
    $failures
    New-Count -Passed $passes.Count -Failed $failures.Count -ExitCode $exitCode
}
