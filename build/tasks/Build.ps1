# Compiles both editions into module/, where the manifest looks, and writes the views and the help.

Invoke-Dotnet build src/EqualAreaGrid.PowerShell --configuration Release --verbosity quiet

# Sep's own dependency, csFastFloat, is left behind: Sep only splits here, and so never loads it.
$own = 'EqualAreaGrid.PowerShell.dll', 'EqualAreaGrid.Core.dll'
$everywhere = 'ExcelDataReader', 'StbTrueTypeSharp', 'Sylvan.Data.Csv'
$modern = @(
    'FftFlat', 'Sep', 'ZstdSharp'
    'NetTopologySuite', 'NetTopologySuite.Features', 'NetTopologySuite.IO.Esri.Shapefile'
    'Parquet', 'CommunityToolkit.HighPerformance', 'K4os.Compression.LZ4'
    'Microsoft.IO.RecyclableMemoryStream', 'Snappier'
)
$libraries = @{ 'net8.0' = $everywhere + $modern; 'netstandard2.0' = $everywhere }

foreach ($framework in $libraries.Keys) {
    foreach ($name in $own + $libraries[$framework].ForEach({ "dependencies/$_.dll" })) {
        $built = "artifacts/bin/EqualAreaGrid.PowerShell/release_$framework/$(Split-Path $name -Leaf)"
        $target = "module/$framework/$name"

        # A file that has not changed is left alone, and one that has is unlinked first: a shell may have it loaded.
        if (-not (Test-Path $target) -or (Get-FileHash $target).Hash -ne (Get-FileHash $built).Hash) {
            $null = New-Item -ItemType Directory -Force (Split-Path $target)
            Remove-Item $target -ErrorAction Ignore
            Copy-Item $built $target
        }
    }
}

./build/ConvertTo-FormatFile.ps1 -Views (Import-PowerShellDataFile build/Views.psd1) |
    Set-Content module/EqualAreaGrid.Format.ps1xml
./build/Write-Help.ps1 -Destination (New-EmptyFolder en-US)
