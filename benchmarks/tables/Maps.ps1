# A PNG of a full healpix:256 map, beside healpy's mollview with savefig at the same size. healpy starts from an array.

if (-not $python) {
    return
}

$png = "$folder/map.png"
$healpy = { & $python benchmarks/mollview.py "$folder/peer.png" }
$measure = "Measure-GridCell healpix:256 $large"
$null = Invoke-Timed "$measure -OutFile $folder/map.parquet"

Write-SpeedHeading
Compare-Speed 'From a `CellTable`, as in C#' "[EqualAreaGrid.GridFiles]::WriteMap(`$table, '$png')" healpy $healpy (
    "`$table = [EqualAreaGrid.GridFiles]::MeasureFile([EqualAreaGrid.Grid]::Parse('healpix:256'), '$large')"
)
Compare-Speed 'From piped objects' "`$cells | Export-GridMap $png" healpy $healpy "`$cells = $measure"
Compare-Speed 'From stored counts' "Get-Item $folder/map.parquet | Export-GridMap $png" healpy $healpy
Compare-Speed 'From the positions' "Get-Item $large | Export-GridMap $png -Grid healpix:256" healpy $healpy
