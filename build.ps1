#!/usr/bin/env pwsh
#Requires -Version 7.4

<#
.SYNOPSIS
Builds, checks and packages the module. It needs only the .NET 10 SDK.

.DESCRIPTION
Each task is a script in build/tasks, and works alone on a fresh clone.

.EXAMPLE
./build.ps1 Demo

.EXAMPLE
dotnet dnx -y PowerShell@7.6.10 ./build.ps1 Lint Test
#>
[CmdletBinding()]
param(
    [Parameter(Position = 0, ValueFromRemainingArguments)]
    [ValidateSet(
        'Build', 'Test', 'Lint', 'Format', 'Help', 'Demo', 'Bench', 'Fuzz', 'Mutate', 'Package', 'Install', 'Clean'
    )]
    [string[]] $Task = 'Build'
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. $PSScriptRoot/build/Tools.ps1

Push-Location -LiteralPath $PSScriptRoot
try {
    if ($Task | Where-Object { $_ -notin 'Format', 'Help', 'Mutate', 'Clean' }) {
        $Task = @($Task -eq 'Clean') + 'Build' + $Task | Select-Object -Unique
    }

    foreach ($name in $Task) {
        Write-Host "== $name" -ForegroundColor Cyan
        $global:LASTEXITCODE = 0
        & "./build/tasks/$name.ps1"
        if ($LASTEXITCODE -ne 0) {
            exit $LASTEXITCODE
        }
    }
}
finally {
    Pop-Location
}
