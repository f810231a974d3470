# Loading the module, beside starting PowerShell.

$program, $arguments = Get-PowerShellCommand
$first = 'Import-Module ./EqualAreaGrid.psd1; ConvertTo-CellNumber polar:5 -Latitude 42.5 -Longitude -71'
$start = Get-Best (1..9).ForEach({ (Measure-Command { & $program @arguments -Command 0 }).TotalSeconds })
$load = Get-Best (1..9).ForEach({ (Invoke-FreshPowerShell benchmarks/Invoke-Timed.ps1 $first -WithoutModule)[0] })
'Import-Module and a first conversion: {0:F2} s, {1:P0} of the {2:F2} s that pwsh takes to start.' -f
    $load, ($load / $start), $start
