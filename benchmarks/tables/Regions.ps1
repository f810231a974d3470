# Cells and rows in a region of 10,000 vertices, whose edge has bays of three sizes.

$points = foreach ($step in 0..10000) {
    $turn = 2 * [math]::PI * ($step % 10000) / 10000
    $reach = 30 + 6 * [math]::Sin(7 * $turn) + 2 * [math]::Sin(61 * $turn) + 0.5 * [math]::Sin(997 * $turn)
    , @((10 + $reach * [math]::Cos($turn)), (20 + $reach * [math]::Sin($turn)))
}
$shape = "$folder/region.geojson"
@{ type = 'Polygon'; coordinates = , $points } | ConvertTo-Json -Depth 3 -Compress | Set-Content $shape

Write-SpeedHeading
if ($python -and (& $python -c 'import shapely; print(1)' 2>$null)) {
    $shapely = { & $python benchmarks/region.py $shape 3500 }
    Compare-Speed 'A million cells, as objects' "Get-GridCell sreag:3500 -Region $shape" shapely $shapely
    Compare-Speed 'The same, counted' "Measure-GridCoverage -Grid sreag:3500 -Region $shape" shapely $shapely
}

$plain = "Measure-GridCell sreag:200 $large -Property value"
Compare-Speed 'Rows in that region' "$plain -Region $shape" 'No -Region' { (Invoke-Timed $plain)[-2] }
Compare-Speed 'Rows in Russia' "$plain -Region Russia" 'No -Region' { (Invoke-Timed $plain)[-2] }
