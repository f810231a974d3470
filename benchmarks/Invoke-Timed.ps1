# Runs one command in this process, which should be fresh, and keeps its results in a variable.
# Prints the seconds that it took, and then the peak memory in bytes.
# -Before is run first, and is not timed.
param([Parameter(Mandatory)] [string] $Command, [string] $Before = '$null', [switch] $WithoutModule)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
if (-not $WithoutModule) {
    Import-Module $PSScriptRoot/../EqualAreaGrid.psd1
}

$null = . ([scriptblock]::Create($Before))
$work = [scriptblock]::Create($Command)
$clock = [Diagnostics.Stopwatch]::StartNew()
$script:kept = & $work
[string] $clock.Elapsed.TotalSeconds
[string] [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64
