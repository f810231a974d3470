# Parquet as DuckDB writes it. The small file has a tenth of the rows, to show that memory stays flat.

$parquet = "$folder/large.parquet"
$tenth = "$folder/tenth.parquet"
$null = Invoke-Tool duckdb "COPY (FROM '$large') TO '$parquet'; COPY (FROM '$parquet' LIMIT 500000) TO '$tenth'"
$coarse = "Measure-GridCell sreag:200 $parquet -Property value"

Write-SpeedHeading
Compare-DuckDb '`sreag:200 -Property value`' $coarse (Get-PeerQuery $parquet 1.128)
Compare-DuckDb '`-GroupBy month`' "$coarse -GroupBy month" (Get-PeerQuery $parquet 1.128 -Group month)
Compare-DuckDb 'A tenth of the rows' "Measure-GridCell sreag:200 $tenth -Property value" (Get-PeerQuery $tenth 1.128)
