# Time and memory as the rows and the grid grow.

Write-Heading Grid Rows 'First run' 'Peak memory above an idle pwsh'
$idle = [double] (Invoke-FreshPowerShell benchmarks/Invoke-Timed.ps1 '0' -WithoutModule)[1]
foreach ($case in ('sreag:200', 1e6), ('sreag:200', 1e7), ('sreag:200', 5e7), ('sreag:1000000', 1e4)) {
    $grid, $rows = $case
    $file = New-Data $rows
    [double] $time, [double] $peak = Invoke-Timed "Measure-GridCell $grid $file -Property value | Out-Null"
    Write-Row $grid ('{0:N0} | {1:F2} s | {2:F0} MB' -f $rows, $time, (($peak - $idle) / 1MB))
    Remove-Item $file
}
