# Bins the sample, shows the result and its map, and writes the page.

$null = New-Item -ItemType Directory -Force out
Invoke-FreshPowerShell examples/Show-Demo.ps1 -Page out/earthquakes.html
