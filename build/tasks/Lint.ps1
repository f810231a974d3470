# Checks the formatting and the analyzers' rules on all C#, and every script.

function Get-ParseFault([string] $Path) {
    $faults = $null
    $null = [Management.Automation.Language.Parser]::ParseFile($Path, [ref] $null, [ref] $faults)
    foreach ($fault in $faults) {
        "${Path}:$($fault.Extent.StartLineNumber): $($fault.Message)"
    }
}

function Get-AnalyzerFault([string] $Path) {
    foreach ($fault in Invoke-ScriptAnalyzer -Path $Path -Severity Error) {
        "${Path}:$($fault.Line): $($fault.Message)"
    }
}

Invoke-Dotnet build EqualAreaGrid.slnx --configuration Release --verbosity quiet
Invoke-CSharpier check

$scripts = @(
    Get-Item build.ps1, EqualAreaGrid.psd1
    Get-ChildItem benchmarks, build, examples, tests -Recurse -Include *.ps1, *.psd1
)
$hasAnalyzer = [bool] (Get-Module PSScriptAnalyzer -ListAvailable)
$findings = foreach ($script in $scripts) {
    Get-ParseFault $script.FullName
    if ($hasAnalyzer) {
        Get-AnalyzerFault $script.FullName
    }
}

if ($findings) {
    throw ($findings -join "`n")
}

$verdict = $hasAnalyzer ? 'pass PSScriptAnalyzer' : 'parse; PSScriptAnalyzer is not installed'
"$($scripts.Count) scripts $verdict."
