# Spherical harmonics to degree 512, in Core, beside healpy's alm2map and map2alm on healpix:256.
# The SREAG has as many cells, within 0.1%. map2alm is iterated until its relative error is 1e-12.

[double[]] $healpy = $python ? (-split (& $python benchmarks/harmonics.py 256 512 1e-12)) : @([double]::NaN) * 2

Write-Heading Grid Work Module healpy Ratio 'Relative error'
foreach ($grid in 'healpix:256', 'sreag:786') {
    [double[]] $ours = -split (Invoke-Tool harmonics $grid 512)
    $figures = '{0:F0} ms | {1:F0} ms | **{2:F2}×**'
    Write-Row $grid Synthesis ($figures -f (1e3 * $ours[0]), (1e3 * $healpy[0]), ($healpy[0] / $ours[0])) ''
    $accuracy = $ours[2].ToString('0e0')
    Write-Row $grid Analysis ($figures -f (1e3 * $ours[1]), (1e3 * $healpy[1]), ($healpy[1] / $ours[1])) $accuracy
}
