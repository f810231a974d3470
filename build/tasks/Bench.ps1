# Times the module beside its peers on seeded data, and prints the tables of docs/performance.md.
# Each script in benchmarks/tables prints one. Together they take about an hour on two slow cores, and 10 GB of disk.
# To run only some, set EQUALAREAGRID_BENCH to a pattern for their names.

$folder = 'artifacts/bench'
$null = New-EmptyFolder $folder
Invoke-Dotnet build benchmarks/EqualAreaGrid.Benchmarks --configuration Release --verbosity quiet --output $folder/bin
. ./benchmarks/Timing.ps1

$large = New-Data 5000000
$small = New-Data 200000
$written = "$folder/written.csv"

foreach ($table in Get-ChildItem benchmarks/tables | Where-Object BaseName -Match "$env:EQUALAREAGRID_BENCH") {
    '', "## $($table.BaseName)", ''
    & $table
}
