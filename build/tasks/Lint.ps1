# Checks the formatting and the analyzers' rules on all C#, and every script.

Invoke-Dotnet build EqualAreaGrid.slnx --configuration Release --verbosity quiet
Invoke-CSharpier check

$scripts = @(Get-Item build.ps1, EqualAreaGrid.psd1) + (Get-ChildItem benchmarks, build, examples, tests -Recurse -Include *.ps1, *.psd1)
$analyzer = Get-Module PSScriptAnalyzer -ListAvailable
$findings = foreach ($script in $scripts) {
    $faults = $null
    $null = [Management.Automation.Language.Parser]::ParseFile($script, [ref] $null, [ref] $faults)
    $faults | ForEach-Object { "${script}:$($_.Extent.StartLineNumber): $($_.Message)" }
    if ($analyzer) {
        Invoke-ScriptAnalyzer -Path $script -Severity Error | ForEach-Object { "${script}:$($_.Line): $($_.Message)" }
    }
}

if ($findings) {
    throw ($findings -join "`n")
}
"$($scripts.Count) scripts $($analyzer ? 'pass PSScriptAnalyzer' : 'parse; PSScriptAnalyzer is not installed')."
