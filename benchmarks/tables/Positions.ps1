# Positions to cells, in Core, beside healpy's ang2pix.

Write-Heading Grid 'Per position' healpy Ratio
foreach ($line in Invoke-Tool kernels) {
    $grid, [double] $time = -split $line
    $ordering = $grid -like '*nested' ? 'nested' : 'ring'
    $healpy = $python ? (Get-Best (& $python benchmarks/peers.py $ordering - 9)) : [double]::NaN
    Write-Row $grid ('{0:F1} ns | {1:F0} ns | **{2:F1}×**' -f (1e9 * $time), (1e9 * $healpy), ($healpy / $time))
}
