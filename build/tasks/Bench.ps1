# Times the module beside its peers on seeded data, and prints the tables of docs/performance.md. It takes about ten minutes and 2 GB of disk.

$folder = New-EmptyFolder artifacts/bench
Invoke-Dotnet build benchmarks/EqualAreaGrid.Benchmarks --configuration Release --verbosity quiet --output $folder/bin
$processes = 3
$runs = 4

function Invoke-Tool { Invoke-Dotnet $folder/bin/EqualAreaGrid.Benchmarks.dll @args }

function Get-Median([double[]] $Values) { ($Values | Sort-Object)[[Math]::Floor($Values.Count / 2)] }

function New-Data([int] $Rows) {
    Invoke-Tool data "$folder/$Rows.csv" $Rows
    "artifacts/bench/$Rows.csv"
}

# The median first run of several fresh processes, and the median of their later runs.
function Measure-Runs([scriptblock] $Process) {
    $times = foreach ($n in 1..$processes) { , [double[]] (& $Process) }
    @{ First = Get-Median $times.ForEach({ $_[0] }); Later = Get-Median $times.ForEach({ $_[1..($runs - 1)] }) }
}

function Measure-Pipeline([string] $Command) { Measure-Runs { Invoke-FreshPowerShell benchmarks/Invoke-Timed.ps1 $Command $runs } }

function Write-Row { '| ' + ($args.ForEach({ [string] $_ }) -join ' | ') + ' |' }

function Write-Ratio([string] $Work, [hashtable] $Ours, [string] $Peer, [hashtable] $Theirs) {
    $first, $later = foreach ($run in 'First', 'Later') { '{0:F2} s to {1:F2} s: **{2:F2}×**' -f $Ours[$run], $Theirs[$run], ($Theirs[$run] / $Ours[$run]) }
    Write-Row $Work $Peer $first $later
}

$python = Get-Command python3, /usr/bin/python3, python -CommandType Application -ErrorAction Ignore |
    Where-Object { & $_ -c 'import pandas, healpy' 2>$null; $LASTEXITCODE -eq 0 } | Select-Object -First 1
if (-not $python) {
    Write-Warning 'No Python here has pandas and healpy (on Debian: python3-pandas, python3-healpy), so those peers are skipped.'
}

$large, $small = (New-Data 5000000), (New-Data 200000)
'', '| Work | Peer | First run | Later runs |', '|---|---|---|---|'
$ours = Measure-Pipeline "Measure-GridCell sreag:200 -Path $large -Property value"
Write-Ratio 'Measure a file' $ours 'DuckDB' (Measure-Runs { Invoke-Tool duckdb $large $runs })
if ($python) {
    Write-Ratio 'Measure a file' $ours 'pandas with healpy' (Measure-Runs { & $python benchmarks/peers.py file $large $runs })
}

$import = Measure-Pipeline "Import-Csv $small | Out-Null"
foreach ($grid in 'sreag:18', 'sreag:200') {
    Write-Ratio "Measure piped rows, $grid" (Measure-Pipeline "Import-Csv $small | Measure-GridCell $grid -Property value | Out-Null") '`Import-Csv` alone' $import
}
Write-Ratio 'Number piped rows' (Measure-Pipeline "Import-Csv $small | ConvertTo-CellNumber sreag:200 | Out-Null") '`Select-Object *`' (Measure-Pipeline "Import-Csv $small | Select-Object * | Out-Null")
Write-Ratio 'Number a file' (Measure-Pipeline "ConvertTo-CellNumber sreag:200 -Path $small -OutFile artifacts/bench/out.csv") '`Import-Csv` to `Export-Csv`' (Measure-Pipeline "Import-Csv $small | Export-Csv artifacts/bench/out.csv")

'', '| Grid | Per position | healpy | Ratio |', '|---|---|---|---|'
foreach ($line in Invoke-Tool kernels) {
    $grid, [double] $time = -split $line
    $healpy = if ($python) { Get-Median (& $python benchmarks/peers.py ($grid -like '*nested' ? 'nested' : 'ring') - 9) } else { [double]::NaN }
    Write-Row $grid ('{0:F1} ns' -f (1e9 * $time)) ('{0:F0} ns' -f (1e9 * $healpy)) ('**{0:F1}×**' -f ($healpy / $time))
}

'', '| Grid | Rows | First run | Peak memory above an idle pwsh |', '|---|---|---|---|'
$idle = [double] (Invoke-FreshPowerShell benchmarks/Invoke-Timed.ps1 '0' -WithoutModule)[1]
foreach ($case in ('sreag:200', 1e6), ('sreag:200', 1e7), ('sreag:200', 5e7), ('sreag:1000000', 1e4)) {
    $file = New-Data $case[1]
    [double] $time, [double] $peak = Invoke-FreshPowerShell benchmarks/Invoke-Timed.ps1 "Measure-GridCell $($case[0]) -Path $file -Property value | Out-Null"
    Write-Row $case[0] ('{0:N0}' -f $case[1]) ('{0:F2} s' -f $time) ('{0:F0} MB' -f (($peak - $idle) / 1MB))
    Remove-Item $file
}

$program, $arguments = Get-PowerShellCommand
$start = Get-Median (1..9).ForEach({ (Measure-Command { & $program @arguments -Command 0 }).TotalSeconds })
$load = Get-Median (1..9).ForEach({ (Invoke-FreshPowerShell benchmarks/Invoke-Timed.ps1 'Import-Module ./EqualAreaGrid.psd1; ConvertTo-CellNumber polar:5 -Latitude 42.5 -Longitude -71' -WithoutModule)[0] })
'', ('Import-Module and a first conversion: {0:F2} s, {1:P0} of the {2:F2} s that pwsh takes to start.' -f $load, ($load / $start), $start)
