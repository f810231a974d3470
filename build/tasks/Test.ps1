# Runs xunit on Core, Pester on both builds of the module, and Core's reference checks on .NET Framework or Mono.

$results = New-EmptyFolder artifacts/test
$total = @{ Passed = 0; Failed = 0; Skipped = 0 }

# A suite that found no test has failed.
function Add-Count([string] $Suite, [int] $Passed, [int] $Failed, [int] $Skipped) {
    $total.Passed += $Passed
    $total.Failed += $Passed + $Failed + $Skipped -eq 0 ? 1 : $Failed
    $total.Skipped += $Skipped
    Write-Host "${Suite}: $Passed of $($Passed + $Failed) pass."
}

function Test-Module([string] $Suite, [string] $Manifest, [string] $Tests = 'tests/Pester', [string[]] $Shell = (Get-PowerShellCommand)) {
    $program, $arguments = $Shell
    $file = Join-Path $results "$Suite.json"
    & $program @arguments -File build/Invoke-Pester.ps1 -Pester $pester -Manifest (Convert-Path -LiteralPath $Manifest) -Tests $Tests -Counts $file
    $counts = (Test-Path -LiteralPath $file) ? (Get-Content -LiteralPath $file | ConvertFrom-Json -AsHashtable) : @{}
    Add-Count "Pester, $Suite" @counts
}

dotnet test tests/EqualAreaGrid.Core.Tests --configuration Release --logger 'trx;LogFileName=core.trx' --results-directory $results
$finished = $LASTEXITCODE -eq 0
$outcomes = @((Test-Path artifacts/test/core.trx) ? ([xml] (Get-Content artifacts/test/core.trx)).GetElementsByTagName('UnitTestResult').ForEach({ $_.outcome }) : $null)
Add-Count xunit ($outcomes -eq 'Passed').Count ([Math]::Max(($outcomes -eq 'Failed').Count, [int] -not $finished)) ($outcomes -eq 'NotExecuted').Count

Invoke-Dotnet restore build/Pester.proj --verbosity quiet
$where = (Invoke-Dotnet msbuild build/Pester.proj '-getProperty:NuGetPackageRoot,PesterVersion' | ConvertFrom-Json).Properties
$pester = Join-Path $where.NuGetPackageRoot pester $where.PesterVersion tools/Pester.psd1
Test-Module net8.0 EqualAreaGrid.psd1
Test-Module compatibility EqualAreaGrid.psd1 -Tests tests/Compatibility
Test-Module shipping EqualAreaGrid.psd1 -Tests tests/Shipping

# PowerShell 7 can load the other edition's build too, once that stands in its own build's place.
$copy = Copy-Module $results/EqualAreaGrid
Remove-Item -LiteralPath $copy/module/net8.0 -Recurse
Copy-Item -LiteralPath $copy/module/netstandard2.0 $copy/module/net8.0 -Recurse
Test-Module netstandard2.0 $copy/EqualAreaGrid.psd1
if ($IsWindows) {
    Test-Module 'Windows PowerShell' EqualAreaGrid.psd1 -Shell powershell.exe, -NoProfile, -NonInteractive, -ExecutionPolicy, Bypass
}

if ($IsWindows -or (Get-Command mono -ErrorAction Ignore)) {
    Invoke-Dotnet build tests/EqualAreaGrid.Framework.Checks --configuration Release --verbosity quiet
    $checks = 'artifacts/bin/EqualAreaGrid.Framework.Checks/release/EqualAreaGrid.Framework.Checks.exe'
    $lines = @($IsWindows ? (& $checks tests/reference) : (mono $checks tests/reference))
    $lines -notlike 'ok *'
    Add-Count '.NET Framework' ($lines -like 'ok *').Count ([Math]::Max(($lines -notlike 'ok *').Count, [int] ($LASTEXITCODE -ne 0)))
}
else {
    Write-Warning 'Mono is not installed, so the checks on .NET Framework are skipped.'
    $total.Skipped++
}

"$($total.Passed) passed, $($total.Failed) failed$($total.Skipped ? ", $($total.Skipped) skipped" : '')"
exit [Math]::Min(1, $total.Failed)
