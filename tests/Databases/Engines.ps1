# The engines under test, each as a table with its dialect and what -Connection takes.
# The build starts the servers and names them in the environment. One that is not installed is left out.

$engineCases = @(
    @{ Dialect = 'DuckDB' }
    if ($env:EQUALAREAGRID_POSTGRESQL) { @{ Dialect = 'PostgreSQL' } }
    if ($env:EQUALAREAGRID_CLICKHOUSE) { @{ Dialect = 'ClickHouse' } }
)

$typeNames = @{
    PostgreSQL = @{ DOUBLE = 'float8'; FLOAT = 'float4'; VARCHAR = 'text' }
    ClickHouse = @{
        DOUBLE = 'Float64'; FLOAT = 'Float32'; VARCHAR = 'String'; BIGINT = 'Int64'; BOOLEAN = 'UInt8'; DATE = 'Date'
        TIMESTAMP = 'DateTime'; 'TIMESTAMP WITH TIME ZONE' = 'DateTime'
    }
}

function Import-Driver {
    foreach ($name in 'DuckDB.NET.Bindings', 'DuckDB.NET.Data', 'Npgsql', 'Drivers') {
        Add-Type -LiteralPath "$PSScriptRoot/../../artifacts/drivers/$name.dll"
    }
}

function Open-Engine($Dialect) {
    Import-Driver
    if ($Dialect -eq 'ClickHouse') {
        $shards = -split $env:EQUALAREAGRID_CLICKHOUSE
        return @{ Dialect = $Dialect; Connection = $shards[0]; Shards = $shards }
    }

    $connection = $Dialect -eq 'DuckDB' ?
        [DuckDB.NET.Data.DuckDBConnection]::new('DataSource=:memory:') :
        [Npgsql.NpgsqlConnection]::new($env:EQUALAREAGRID_POSTGRESQL)
    $connection.Open()
    $engine = @{ Dialect = $Dialect; Connection = $connection }

    # As on the servers, the zone is not UTC, so that a query which leans on the session's shows it.
    Invoke-Statement $engine "SET TimeZone = 'Asia/Tokyo'"
    $engine
}

function Close-Engine($Engine) {
    if ($Engine.Connection -is [IDisposable]) { $Engine.Connection.Dispose() }
}

function Send-ClickHouse($Address, $Body, $Query) {
    $bytes = $Body -is [string] ? [Text.Encoding]::UTF8.GetBytes($Body) : $Body
    $settings = 'max_query_size=9000000' + ($Query ? "&query=$([uri]::EscapeDataString($Query))" : '')
    $answer = Invoke-WebRequest "$Address/?$settings" -Method Post -Body $bytes -NoProxy
    [Text.Encoding]::UTF8.GetString($answer.RawContentStream.ToArray())
}

function New-Command($Engine, $Text) {
    $command = $Engine.Connection.CreateCommand()
    $command.CommandText = $Text
    $command.CommandTimeout = 0
    $command
}

# On ClickHouse, on every shard.
function Invoke-Statement($Engine, $Text) {
    if ($Engine.Shards) { $null = $Engine.Shards | ForEach-Object { Send-ClickHouse $_ $Text } }
    else { $null = (New-Command $Engine $Text).ExecuteNonQuery() }
}

# Saves a query's result as each engine's own CSV.
function Export-Query($Engine, $Query, $Path) {
    switch ($Engine.Dialect) {
        DuckDB { Invoke-Statement $Engine "COPY ($Query) TO '$Path' (HEADER)" }
        ClickHouse { Set-Content $Path (Send-ClickHouse $Engine.Connection "$Query FORMAT CSVWithNames") -NoNewline }
        PostgreSQL {
            $export = $Engine.Connection.BeginTextExport("COPY ($Query) TO STDOUT (FORMAT csv, HEADER)")
            try { Set-Content $Path $export.ReadToEnd() -NoNewline } finally { $export.Dispose() }
        }
    }
}

function Get-QueryRow($Engine, $Query) {
    Export-Query $Engine $Query $TestDrive/query.csv
    Import-Csv $TestDrive/query.csv
}

function Format-Name($Engine, $Name) {
    if ($Engine.Shards) { '`' + ($Name -replace '[\\`]', '\$0') + '`' } else { '"' + $Name.Replace('"', '""') + '"' }
}

# Makes a Parquet file of a DuckDB query, and a table with the same rows. It gives the file.
# DuckDB's table is a view on the file, and ClickHouse's is Distributed over two shards.
function Add-Table($Engine, $Name, $Query) {
    $file = Join-Path $TestDrive "$([guid]::NewGuid()).parquet"
    $maker = Open-Engine DuckDB
    Invoke-Statement $maker "SET TimeZone = 'UTC'; COPY ($Query) TO '$file'"
    $columns = foreach ($column in Get-QueryRow $maker "SELECT * FROM (DESCRIBE FROM '$file')") {
        $type = $typeNames[$Engine.Dialect]?[$column.column_type] ?? $column.column_type
        "$(Format-Name $Engine $column.column_name) " + ($Engine.Shards ? "Nullable($type)" : $type)
    }

    $table = Format-Name $Engine $Name
    $definition = $columns -join ', '
    switch ($Engine.Dialect) {
        DuckDB { Invoke-Statement $Engine "CREATE OR REPLACE VIEW $table AS FROM '$file'" }
        PostgreSQL {
            Invoke-Statement $Engine "DROP TABLE IF EXISTS $table; CREATE TABLE $table ($definition)"
            Export-Query $maker "FROM '$file'" $TestDrive/load.csv
            $import = $Engine.Connection.BeginTextImport("COPY $table FROM STDIN (FORMAT csv, HEADER)")
            try { $import.Write([IO.File]::ReadAllText("$TestDrive/load.csv")) } finally { $import.Dispose() }
        }
        ClickHouse {
            $local = "part_$([guid]::NewGuid().ToString('N'))"
            Invoke-Statement $Engine "CREATE TABLE $local ($definition) ENGINE = MergeTree ORDER BY tuple()"
            Invoke-Statement $Engine "DROP TABLE IF EXISTS $table"
            Invoke-Statement $Engine "CREATE TABLE $table AS $local ENGINE = Distributed(both, default, $local)"
            foreach ($shard in 0, 1) {
                $half = "FROM '$file' QUALIFY row_number() OVER () % 2 = $shard"
                $bytes = [EqualAreaGrid.Tests.RowBinary]::Of((New-Command $maker $half).ExecuteReader())
                $null = Send-ClickHouse $Engine.Shards[$shard] $bytes "INSERT INTO $local FORMAT RowBinary"
            }
        }
    }

    Close-Engine $maker
    $file
}

# Two results must have the same columns and rows. Real numbers may differ in their last digits.
function Assert-SameRows([object[]] $Actual, [object[]] $Expected) {
    $Expected.Length | Should -BeGreaterThan 0
    $Actual.Length | Should -Be $Expected.Length
    $names = $Expected[0].PSObject.Properties.Name
    $Actual[0].PSObject.Properties.Name | Should -BeExactly $names
    $differences = foreach ($name in $names) {
        # Old ClickHouse takes a deviation from sums of squares.
        $tolerance = $name -eq 'StandardDeviation' ? 1e-8 : 1e-11
        for ($row = 0; $row -lt $Expected.Length; $row++) {
            $one = $Actual[$row].$name
            $other = $Expected[$row].$name
            $isSame = $other -is [double] -and $null -ne $one ?
                [Math]::Abs($one - $other) -le $tolerance * [Math]::Max([Math]::Abs($other), 1e-3) :
                "$one" -eq "$other"
            if (-not $isSame) { "$name of row $row is '$one', not '$other'" }
        }
    }

    $differences | Select-Object -First 5 | Should -BeNullOrEmpty
}

# Rows with one column, v.
function Format-Values { '(VALUES (' + ($args -join '), (') + ')) AS t(v)' }

# Adds a table whose rows are all at one position. It gives a CSV file of the same rows, with its instants in UTC.
function Add-Rows($Engine, $Name, $Columns, $Rows) {
    $file = Add-Table $Engine $Name "SELECT 1e0 AS latitude, 1e0 AS longitude, $Columns FROM $Rows"
    $maker = Open-Engine DuckDB
    Invoke-Statement $maker "SET TimeZone = 'UTC'; COPY (FROM '$file') TO '$file.csv' (HEADER)"
    Close-Engine $maker
    "$file.csv"
}

# Each result as its label and its count, such as '2024-03-05=2', in order. With no label, it is the count alone.
function Format-Counts($Results, $Label) {
    $counts = $Results | Where-Object { $_ } | ForEach-Object { $Label ? "$($_.$Label)=$($_.Count)" : $_.Count }
    [string[]] $sorted = @($counts)
    [Array]::Sort($sorted, [StringComparer]::Ordinal)
    "$sorted"
}

# A question must have the expected answer, and the same errors and doubts, from a CSV file and by -Connection.
# With -AlsoAsText, the query of Get-GridSql must give it too.
function Assert-Answer($Engine, $Table, $Csv, $Question, $Expected, [switch] $AlsoAsText) {
    $label = $Question -match '-GroupBy (\w+)' ? $Matches[1] : $Question -match '-Period' ? 'Period' : $null
    $fromFile = Invoke-Captured ([scriptblock]::Create("Measure-GridCell sreag:4 `$Csv $Question"))
    $measured = Invoke-Captured ([scriptblock]::Create("Measure-GridCell sreag:4 -Connection `$Engine.Connection -Table $Table $Question"))
    Format-Counts $fromFile.Output $label | Should -BeExactly $Expected -Because 'the file has it'
    Format-Counts $measured.Output $label | Should -BeExactly $Expected
    if ($label) {
        "$($measured.Warnings)" | Should -BeExactly "$($fromFile.Warnings)"
        "$($measured.Errors.FullyQualifiedErrorId)" | Should -Be "$($fromFile.Errors.FullyQualifiedErrorId | Get-Unique)"
    }

    if ($AlsoAsText) {
        $query = & ([scriptblock]::Create("Get-GridSql sreag:4 -Dialect $($Engine.Dialect) -Table $Table $Question"))
        Format-Counts (Get-QueryRow $Engine $query) $label | Should -BeExactly $Expected -Because 'Get-GridSql should agree'
    }
}
