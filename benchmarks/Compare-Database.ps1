# Prints the tables of the engines that are running. It loads the module, so it has a process of its own.
param(
    [Parameter(Mandatory)] [string] $Folder,
    [long] $Rows = 50000000
)

$ErrorActionPreference = 'Stop'
Import-Module ./EqualAreaGrid.psd1
. ./tests/Databases/Engines.ps1

# Multiples of irrational numbers spread the rows evenly over the sphere, in no order, and alike in every engine.
function Get-RowQuery([string] $Dialect, [long] $First, [long] $Count) {
    $isClickHouse = $Dialect -eq 'ClickHouse'
    $real = $isClickHouse ? 'toFloat64(number)' : 'CAST(number AS float8)'
    $shares = 0.6180339887498949, 0.7548776662466927, 0.5698402909980532 |
        ForEach-Object { "($real * $_ - floor($real * $_))" }
    $columns = @(
        "asin(2 * $($shares[0]) - 1) * 57.29577951308232 AS latitude"
        "360 * $($shares[1]) - 180 AS longitude"
        "100 * $($shares[2]) AS v"
        "CASE WHEN number % 3 = 0 THEN 'bus' WHEN number % 3 = 1 THEN 'Tram' ELSE 'ferry' END AS kind"
        'number % 100003 AS rider'
        $isClickHouse ? 'toDateTime(1600000000 + number) AS time' : 'to_timestamp(1600000000 + number) AS time'
    )
    $last = $First + $Count - 1
    $numbers = $isClickHouse ? "numbers($First, $Count)" : "generate_series($First, $last) AS t(number)"
    "SELECT $($columns -join ', ') FROM $numbers"
}

function Add-Rows([hashtable] $Engine, [string] $Table, [long] $Count) {
    $query = Get-RowQuery $Engine.Dialect 0 $Count
    switch ($Engine.Dialect) {
        DuckDB {
            $file = "$Folder/$Table.parquet"
            Invoke-Statement $Engine "COPY ($query) TO '$file'; CREATE VIEW $Table AS FROM '$file'"
        }
        PostgreSQL {
            Invoke-Statement $Engine "CREATE UNLOGGED TABLE $Table AS $query; SET work_mem = '256MB'"
            Invoke-Statement $Engine "VACUUM ANALYZE $Table"
        }
        ClickHouse {
            foreach ($shard in 0, 1) {
                $half = Get-RowQuery ClickHouse ($shard * $Count / 2) ($Count / 2)
                $create = "CREATE TABLE ${Table}_part ENGINE = MergeTree ORDER BY tuple() AS $half"
                $null = Send-ClickHouse $Engine.Shards[$shard] $create
            }

            Invoke-Statement $Engine "OPTIMIZE TABLE ${Table}_part FINAL"
            $overBoth = "Distributed(both, default, ${Table}_part)"
            Invoke-Statement $Engine "CREATE TABLE $Table AS ${Table}_part ENGINE = $overBoth"
        }
    }
}

function Measure-Query([hashtable] $Engine, [string] $Query) {
    if ($Engine.Shards) {
        return (Measure-Command { Send-ClickHouse $Engine.Connection "$Query FORMAT Null" }).TotalSeconds
    }

    Invoke-Statement $Engine 'DROP TABLE IF EXISTS result'
    (Measure-Command { Invoke-Statement $Engine "CREATE TABLE result AS $Query" }).TotalSeconds
}

# The engine's own query. PostgreSQL is quicker behind an OFFSET, where it does not expect every row to be a group.
function Get-OwnQuery([string] $Dialect, [string] $Table, [string] $Figures, [string] $Group, [string] $Where) {
    $whole = $Dialect -eq 'ClickHouse' ? 'Int32' : 'integer'
    $keys = "CAST(floor(latitude) AS $whole) AS y, CAST(floor(longitude) AS $whole) AS x"
    $rows = "$Table $($Where ? "WHERE $Where" : '')"
    $groups = $Group ? "y, x, $Group" : 'y, x'
    if ($Dialect -eq 'PostgreSQL') {
        return "SELECT $groups, $Figures FROM (SELECT *, $keys FROM $rows OFFSET '0') AS t GROUP BY $groups"
    }

    "SELECT $keys$($Group ? ", $Group" : ''), $Figures FROM $rows GROUP BY $groups"
}

# With -Connection the whole command is timed: it also counts the rows without a cell, and fetches the results.
function Measure-Module([hashtable] $Engine, [string] $Table, [hashtable] $Case) {
    if ($Case.Work -like '* -Connection') {
        $command = [scriptblock]::Create("Measure-GridCell $($Case.Work) `$Engine.Connection -Table $Table")
        return (Measure-Command { $null = & $command }).TotalSeconds
    }

    $command = [scriptblock]::Create("Get-GridSql $($Case.Work) -Dialect $($Engine.Dialect) -Table $Table")
    Measure-Query $Engine (& $command)
}

# The two take turns, up to three times if they are quick, and the best time of each counts.
function Compare-Query([hashtable] $Engine, [string] $Table, [hashtable] $Case) {
    $dialect = $Engine.Dialect
    $figures = $Case.Figures[$dialect -eq 'ClickHouse' ? -1 : 0]
    $group = $Case.Group ? $Case.Group[$dialect -eq 'ClickHouse' ? -1 : 0] : ''
    $theirs = Get-OwnQuery $dialect $Table $figures $group $Case.Where
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $times = foreach ($round in 1..3) {
        @{ Ours = Measure-Module $Engine $Table $Case; Theirs = Measure-Query $Engine $theirs }
        if ($clock.Elapsed.TotalSeconds -gt ($Table -eq 'large' ? 20 : 3)) {
            break
        }
    }

    $best, $peer = $times.Ours, $times.Theirs | ForEach-Object { ($_ | Measure-Object -Minimum).Minimum }
    '{0:F1} s, **{1:F2}×**' -f $best, ($best / $peer)
}

# Where a case has two spellings, the second is ClickHouse's.
$count = , 'count(*) AS n'
$moments = 'stddev_samp', 'stddevSamp' |
    ForEach-Object { "count(*) AS n, count(v) AS c, sum(v) AS s, min(v) AS least, max(v) AS most, $_(v) AS d" }
$median = "$($moments[0]), percentile_cont(0.5) WITHIN GROUP (ORDER BY v) AS m", "$($moments[1]), medianExact(v) AS m"
$distinct = 'count(*) AS n, count(DISTINCT rider) AS d', 'count(*) AS n, uniqExact(rider) AS d'
$month = "date_trunc('month', time)", 'toStartOfMonth(time)'
$cases = [ordered] @{
    large = @(
        @{ Work = 'sreag:180'; Figures = $count }
        @{ Work = 'sreag:180 -Property v'; Figures = $moments }
        @{ Work = 'sreag:180 -Property v -Connection'; Figures = $moments }
    )
    small = @(
        @{ Work = 'polar:100'; Figures = $count }
        @{ Work = 'healpix:64:nested'; Figures = $count }
        @{ Work = 'sreag:180 -GroupBy kind'; Figures = $count; Group = , 'kind' }
        @{ Work = 'sreag:180 -Where { $_.v -gt 50 }'; Figures = $count; Where = 'v > 50' }
        @{ Work = 'sreag:180 -Period Month'; Figures = $count; Group = $month }
        @{ Work = 'sreag:180 -Property v -Median'; Figures = $median }
        @{ Work = 'sreag:180 -Distinct rider'; Figures = $distinct }
    )
}

$engines = $engineCases | ForEach-Object { Open-Engine $_.Dialect }
"| Rows | Work | $($engines.Dialect -join ' | ') |"
'|' + '---|' * (2 + @($engines).Count)
foreach ($table in $cases.Keys) {
    $size = $table -eq 'large' ? $Rows : $Rows / 20
    $engines | ForEach-Object { Add-Rows $_ $table $size }
    foreach ($case in $cases[$table]) {
        $figures = $engines | ForEach-Object { Compare-Query $_ $table $case }
        "| $($size / 1e6) million | ``$($case.Work)`` | $($figures -join ' | ') |"
    }
}
