# The suite runs in Windows PowerShell too, so it keeps to 5.1 syntax and ASCII, and skips what that edition lacks.

$root = Convert-Path -LiteralPath "$PSScriptRoot/../.."
$sample = Join-Path $root examples/earthquakes.csv
$manifest = Join-Path (Get-Module EqualAreaGrid).ModuleBase EqualAreaGrid.psd1

function Import-Reference($Name) { Import-Csv -LiteralPath "$root/tests/data/reference/$Name.csv" }

function New-File($Name, $Text) {
    $path = Join-Path $TestDrive $Name
    [IO.File]::WriteAllText($path, $Text)
    $path
}

function Invoke-InCulture($Culture, $Script) {
    $before = [cultureinfo]::CurrentCulture
    try { [cultureinfo]::CurrentCulture = $Culture; & $Script } finally { [cultureinfo]::CurrentCulture = $before }
}

# Runs a script, and sorts what it writes into output, errors and warnings.
function Invoke-Captured($Script) {
    $all = @(& $Script 2>&1 3>&1)
    @{
        Output   = @($all | Where-Object { $_ -isnot [Management.Automation.ErrorRecord] -and $_ -isnot [Management.Automation.WarningRecord] })
        Errors   = @($all | Where-Object { $_ -is [Management.Automation.ErrorRecord] })
        Warnings = @($all | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message)
        Doubts   = @($all | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object FullyQualifiedWarningId)
    }
}

function Assert-Fault($Id, $Message, $Script) { $Script | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message }

function Assert-Near($Actual, $Expected, $Tolerance) {
    @($Actual).Count | Should -Be @($Expected).Count
    for ($i = 0; $i -lt @($Expected).Count; $i++) {
        @($Actual)[$i] | Should -Not -BeNullOrEmpty
        [Math]::Abs([double] @($Actual)[$i] - [double] @($Expected)[$i]) | Should -BeLessOrEqual $Tolerance -Because "$(@($Actual)[$i]) should be near $(@($Expected)[$i])"
    }
}

# Starts a pipeline in a runspace of its own, with the module loaded.
function Start-Pipeline($Script) {
    $shell = [powershell]::Create()
    $null = $shell.AddCommand('Import-Module').AddArgument($manifest).Invoke()
    $shell.Commands.Clear()
    @{ Shell = $shell; Handle = $shell.AddScript($Script).BeginInvoke() }
}
