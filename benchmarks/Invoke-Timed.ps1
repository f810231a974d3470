# Runs one command several times in this process, which should be fresh, and keeps its results in a variable.
# Prints each run's seconds, then the peak memory in bytes.
param([Parameter(Mandatory)] [string] $Command, [int] $Runs = 1, [switch] $WithoutModule)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
if (-not $WithoutModule) {
    Import-Module $PSScriptRoot/../EqualAreaGrid.psd1
}

$work = [scriptblock]::Create($Command)
$clock = [Diagnostics.Stopwatch]::new()
foreach ($run in 1..$Runs) {
    $kept = $null
    $clock.Restart()
    $kept = & $work
    [string] $clock.Elapsed.TotalSeconds
}
[string] [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64
