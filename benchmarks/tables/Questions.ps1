# Everyday questions, on the large file with two more columns: an ISO time in one year, and one of 100,000 users.

$log = "$folder/log.csv"
$time = "strftime(TIMESTAMP '2023-01-01' + to_seconds(id * 6), '%Y-%m-%dT%H:%M:%SZ') AS time"
$who = "'user' || (hash(id) % 100000) AS who"
$null = Invoke-Tool duckdb "COPY (SELECT *, $time, $who FROM '$large') TO '$log'"

$measure = "Measure-GridCell sreag:200 $log -Property value"
$width = 1.128

Write-SpeedHeading
Compare-DuckDb '`-Where { $_.month -le 6 }`' "$measure -Where { `$_.month -le 6 }" (
    Get-PeerQuery $log $width -Where 'month <= 6'
)
Compare-DuckDb '`-Period Month`' "$measure -Period Month" (Get-PeerQuery $log $width -Group "date_trunc('month', time)")
Compare-DuckDb '`-Percentile 50, 95`' "$measure -Percentile 50, 95" (
    Get-PeerQuery $log $width 'quantile_cont(value, [0.5, 0.95])'
)
Compare-DuckDb '`-Distinct who`' "$measure -Distinct who" (Get-PeerQuery $log $width 'count(DISTINCT who)')
Compare-DuckDb '`-MostCommon month`' "$measure -MostCommon month" (Get-PeerQuery $log $width 'mode(month)')
Compare-DuckDb '`auto`' "Measure-GridCell auto $log -Property value" (Get-PeerQuery $log 1.8)
Remove-Item $log
