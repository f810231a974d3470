# From JSON to statistics. DuckDB writes the rows of the large file in both forms.

$forms = [ordered] @{ 'JSON Lines' = 'false'; 'A JSON array' = 'true' }

Write-SpeedHeading
foreach ($form in $forms.Keys) {
    $file = "$folder/rows.json"
    $null = Invoke-Tool duckdb "COPY (FROM '$large') TO '$file' (ARRAY $($forms[$form]))"
    Compare-DuckDb $form "Measure-GridCell sreag:200 $file -Property value" (Get-PeerQuery $file 1.128)
    Remove-Item $file
}
