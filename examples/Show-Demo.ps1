# A week of earthquakes, from a CSV file to statistics and maps.
param([string] $Page = 'earthquakes.html')

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot ../EqualAreaGrid.psd1)
$quakes = Get-Item -LiteralPath (Join-Path $PSScriptRoot earthquakes.csv)

'The busiest of the 412 equal cells of sreag:18:'
$quakes | Measure-GridCell sreag:18 -Property mag |
    Sort-Object Count -Descending | Select-Object -First 5 | Out-String -Width 80

$cells = $quakes | Measure-GridCell sreag:46 -Property mag
$cells | Show-GridMap -Property Maximum
$cells | Export-GridMap $Page -Property Maximum -Title 'A week of earthquakes'
''
"Open $(Resolve-Path -LiteralPath $Page) in a browser to zoom and hover."
