# A PNG of a full healpix:256 map. Each side has its values in memory before its clock starts.

if (-not $python) {
    return
}

$png = "$folder/map.png"
$ways = [ordered] @{
    'A table, with `WriteMap`' = @(
        "[EqualAreaGrid.Measures] @{ Properties = [string[]] 'value' } | ForEach-Object {
            [EqualAreaGrid.GridFiles]::MeasureFile([EqualAreaGrid.Grid]::Parse('healpix:256'), '$large', `$_) }"
        "[EqualAreaGrid.GridFiles]::WriteMap(`$cells, '$png', 'Average')"
    )
    'Piped objects' = "Measure-GridCell healpix:256 $large -Property value", "`$cells | Export-GridMap $png"
}

Write-Heading Work Peer Module "Peer's time" Ratio
foreach ($work in $ways.Keys) {
    $prepare, $draw = $ways[$work]
    $command = "`$cells = $prepare; Write-Host ([string] (Measure-Command { $draw }).TotalSeconds)"
    $rounds = foreach ($round in 1..$processes) {
        @{
            Ours = [double] (Invoke-Timed $command)[0]
            Theirs = [double] (& $python benchmarks/mollview.py 256 1632 983 "$folder/peer.png")
        }
    }

    $ours = Get-Best $rounds.Ours
    $theirs = Get-Best $rounds.Theirs
    Write-Row $work 'healpy `mollview`' ('{0:F2} s | {1:F2} s | **{2:F2}×**' -f $ours, $theirs, ($theirs / $ours))
}
