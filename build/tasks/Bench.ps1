# Times the module beside its peers on seeded data, and prints the tables of docs/performance.md. It takes about twelve minutes and 2 GB of disk.

$folder = New-EmptyFolder artifacts/bench
Invoke-Dotnet build benchmarks/EqualAreaGrid.Benchmarks --configuration Release --verbosity quiet --output $folder/bin
$processes = 7
$runs = 3

function Invoke-Tool { Invoke-Dotnet $folder/bin/EqualAreaGrid.Benchmarks.dll @args }

# Other work on a machine only ever adds time, and often in spells, so a median may set one side's slow spell against the other's fast one.
function Get-Best([double[]] $Seconds) { ($Seconds | Measure-Object -Minimum).Minimum }

function New-Data([int] $Rows) {
    Invoke-Tool data "$folder/$Rows.csv" $Rows
    "artifacts/bench/$Rows.csv"
}

function Invoke-Timed([string] $Command) { Invoke-FreshPowerShell benchmarks/Invoke-Timed.ps1 $Command $runs }

function Write-Row { "| $($args -join ' | ') |" }

# The two take turns in fresh processes, so that both meet a quiet spell. Each prints its runs' seconds.
function Compare-Speed([string] $Work, [string] $Peer, [scriptblock] $Ours, [scriptblock] $Theirs) {
    $rounds = foreach ($n in 1..$processes) { @{ Ours = [double[]] (& $Ours); Theirs = [double[]] (& $Theirs) } }
    $first, $later = foreach ($which in 0, (1..($runs - 1))) {
        $we, $they = foreach ($side in 'Ours', 'Theirs') { Get-Best $rounds.ForEach({ $_[$side][$which] }) }
        '{0:F2} s against {1:F2} s: **{2:F2}×**' -f $we, $they, ($they / $we)
    }
    Write-Row $Work $Peer $first $later
}

$python = Get-Command python3, /usr/bin/python3, python -CommandType Application -ErrorAction Ignore |
    Where-Object { & $_ -c 'import pandas, healpy' 2>$null; $LASTEXITCODE -eq 0 } | Select-Object -First 1
if (-not $python) {
    Write-Warning 'No Python here has pandas and healpy (on Debian: python3-pandas, python3-healpy), so those peers are skipped.'
}

$large, $small, $written = (New-Data 5000000), (New-Data 200000), 'artifacts/bench/written.csv'
'', '| Work | Peer | First run | Later runs |', '|---|---|---|---|'
$measure = { Invoke-Timed "Measure-GridCell sreag:200 -Path $large -Property value" }
Compare-Speed 'Measure a file' 'DuckDB' $measure { Invoke-Tool duckdb $large $runs }
if ($python) {
    Compare-Speed 'Measure a file' 'pandas with healpy' $measure { & $python benchmarks/peers.py file $large $runs }
}
foreach ($grid in 'sreag:18', 'sreag:200') {
    Compare-Speed "Measure piped rows, $grid" '`Import-Csv` alone' { Invoke-Timed "Import-Csv $small | Measure-GridCell $grid -Property value | Out-Null" } { Invoke-Timed "Import-Csv $small | Out-Null" }
}
Compare-Speed 'Number piped rows' '`Select-Object *`' { Invoke-Timed "Import-Csv $small | ConvertTo-CellNumber sreag:200 | Out-Null" } { Invoke-Timed "Import-Csv $small | Select-Object * | Out-Null" }
Compare-Speed 'Number a file' '`Import-Csv` to `Export-Csv`' { Invoke-Timed "ConvertTo-CellNumber sreag:200 -Path $small -OutFile $written" } { Invoke-Timed "Import-Csv $small | Export-Csv $written" }

'', '| Grid | Per position | healpy | Ratio |', '|---|---|---|---|'
foreach ($line in Invoke-Tool kernels) {
    $grid, [double] $time = -split $line
    $healpy = if ($python) { Get-Best (& $python benchmarks/peers.py ($grid -like '*nested' ? 'nested' : 'ring') - 9) } else { [double]::NaN }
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
$start = Get-Best (1..9).ForEach({ (Measure-Command { & $program @arguments -Command 0 }).TotalSeconds })
$load = Get-Best (1..9).ForEach({ (Invoke-FreshPowerShell benchmarks/Invoke-Timed.ps1 'Import-Module ./EqualAreaGrid.psd1; ConvertTo-CellNumber polar:5 -Latitude 42.5 -Longitude -71' -WithoutModule)[0] })
'', ('Import-Module and a first conversion: {0:F2} s, {1:P0} of the {2:F2} s that pwsh takes to start.' -f $load, ($load / $start), $start)
