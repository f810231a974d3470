# From a file to statistics. DuckDB's widths give it as many cells as sreag:200 and sreag:1800 occupy.

$coarse = "Measure-GridCell sreag:200 $large -Property value"
$fine = "Measure-GridCell sreag:1800 $large -Property value"
$grouped = Get-PeerQuery $large 1.128 -Group month
$fineQuery = Get-PeerQuery $large 0.115

Write-SpeedHeading
Compare-DuckDb '`sreag:200 -Property value`' $coarse (Get-PeerQuery $large 1.128)
if ($python) {
    Compare-Speed 'The same' $coarse 'pandas with healpy' { & $python benchmarks/peers.py file $large 1 }
}

Compare-DuckDb '`-Weight w`' "$coarse -Weight w" (Get-PeerQuery $large 1.128 'sum(w), sum(w * value) / sum(w)')
Compare-DuckDb '`-Median`' "$coarse -Median" (Get-PeerQuery $large 1.128 'median(value)')
Compare-DuckDb '`-GroupBy month`' "$coarse -GroupBy month" $grouped
Compare-Speed '`-GroupBy month -OutFile`' "$coarse -GroupBy month -OutFile $written" 'DuckDB to CSV' {
    Invoke-Tool duckdb "COPY ($grouped) TO '$folder/peer.csv'"
}

Compare-DuckDb '`sreag:1800`' $fine $fineQuery
Compare-Speed '`sreag:1800 -OutFile`' "$fine -OutFile $written" 'DuckDB to CSV' {
    Invoke-Tool duckdb "COPY ($fineQuery) TO '$folder/peer.csv'"
}
