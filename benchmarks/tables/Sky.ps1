# What rotating costs, and HEALPix maps in FITS. The large file's lat and lon stand for declination and right ascension.

$stars = "$large -DeclinationProperty lat -RightAscensionProperty lon"
$map = "$folder/map.fits"
$commands = [ordered] @{
    'No frame'              = "Measure-GridCell healpix:64 $stars"
    'Rotated to galactic'   = "Measure-GridCell healpix:64:galactic $stars"
    'Nside 256, to `.csv`'  = "Measure-GridCell healpix:256:galactic $stars -OutFile $folder/map.csv"
    'Nside 256, to `.fits`' = "Measure-GridCell healpix:256:galactic $stars -OutFile $map"
    'That map, imported'    = "Import-CellValue $map"
}

Write-Heading Work Time 'Peak memory'
foreach ($work in $commands.Keys) {
    [double] $seconds, [double] $peak = (Invoke-Timed $commands[$work])[-2, -1]
    Write-Row $work ('{0:F2} s | {1:F0} MB' -f $seconds, ($peak / 1MB))
}
