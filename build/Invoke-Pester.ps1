# Runs a folder of tests on one build of the module, and writes the counts to a file. Windows PowerShell runs this too.
param(
    [Parameter(Mandatory)] [string] $Pester,
    [Parameter(Mandatory)] [string] $Manifest,
    [Parameter(Mandatory)] [string] $Counts,
    [Parameter(Mandatory)] [string] $Tests
)

$ErrorActionPreference = 'Stop'
Import-Module $Pester, $Manifest
$ErrorActionPreference = 'Continue'
$ProgressPreference = 'SilentlyContinue'

# A file or a block that fails before its tests can run counts as a failure.
$result = Invoke-Pester -Path $Tests -PassThru
@{ Passed = $result.PassedCount; Failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount; Skipped = $result.SkippedCount } |
    ConvertTo-Json | Set-Content -LiteralPath $Counts
