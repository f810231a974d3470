# Runs one command in this process, which should be fresh, and keeps its results in a variable.
# Prints the seconds that it took, and then the peak memory in bytes.
param([Parameter(Mandatory)] [string] $Command, [switch] $WithoutModule)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
if (-not $WithoutModule) {
    Import-Module $PSScriptRoot/../EqualAreaGrid.psd1
}

$work = [scriptblock]::Create($Command)
$clock = [Diagnostics.Stopwatch]::StartNew()
$script:kept = & $work
[string] $clock.Elapsed.TotalSeconds
[string] [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64
