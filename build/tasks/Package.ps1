# Writes the module's package, and Core's NuGet library, to out/.

$staged = Copy-Module artifacts/package/EqualAreaGrid
$out = (New-Item -ItemType Directory -Force out).FullName
Remove-Item out/*.nupkg
Compress-PSResource -Path $staged -DestinationPath $out
Invoke-Dotnet pack src/EqualAreaGrid.Core --no-build --verbosity quiet --output $out
Get-ChildItem out/*.nupkg | ForEach-Object FullName
