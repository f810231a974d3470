# What happens round a query: who does the work, Ctrl+C, logins, and servers that go away.

BeforeDiscovery { . $PSScriptRoot/Engines.ps1 }

BeforeAll {
    . $PSScriptRoot/../Pester/Helpers.ps1
    . $PSScriptRoot/../../build/engines/Engines.ps1
    . $PSScriptRoot/Engines.ps1

    $spread = 'SELECT i % 170 - 85e0 AS lat, i % 359 - 179e0 AS lon, i / 2 AS v FROM range(10000) AS t(i)'

    # Views of a trillion rows, which take no room.
    $endless = @{
        DuckDB     = 'SELECT i % 90 AS lat, i % 180 AS lon FROM range(1000000000000) AS t(i)'
        PostgreSQL = 'SELECT a % 90 AS lat, b % 180 AS lon FROM generate_series(1, 10000) AS a, generate_series(1, 10000) AS b, generate_series(1, 10000) AS c'
        ClickHouse = 'SELECT number % 90 AS lat, number % 180 AS lon FROM system.numbers'
    }

    function Wait-Until($Condition) {
        $deadline = [datetime]::UtcNow.AddSeconds(60)
        while (-not (& $Condition)) {
            [datetime]::UtcNow | Should -BeLessThan $deadline -Because "{ $Condition } should come true"
            Start-Sleep -Milliseconds 100
        }
    }

    # The measuring queries that a server is running. DuckDB has no such list.
    function Get-RunningCount($Engine) {
        $list = $Engine.Shards ? 'system.processes WHERE' : "pg_stat_activity WHERE state = 'active' AND backend_type = 'client backend' AND"
        [int] (Get-QueryRow $Engine "SELECT count(*) AS n FROM $list query LIKE 'WITH%'").n
    }

    function Start-Endless($Engine, $Watcher) {
        Invoke-Statement $Engine 'DROP VIEW IF EXISTS endless'.Replace('VIEW', $Engine.Shards ? 'TABLE' : 'VIEW')
        Invoke-Statement $Engine "CREATE VIEW endless AS $($endless[$Engine.Dialect])"
        $shell = [powershell]::Create()
        $null = $shell.AddCommand('Import-Module').AddArgument($manifest).AddStatement()
        $null = $shell.AddCommand('Measure-GridCell').AddParameters(@{ Grid = 'sreag:4'; Connection = $Engine.Connection; Table = 'endless'; Verbose = $true })
        $output = [Management.Automation.PSDataCollection[psobject]]::new()
        $handle = $shell.BeginInvoke([Management.Automation.PSDataCollection[psobject]] $null, $output)

        # The columns are explained just before the query is sent.
        Wait-Until { $shell.Streams.Verbose.Count -gt 0 }
        if ($Engine.Dialect -eq 'DuckDB') { Start-Sleep -Seconds 1 } else { Wait-Until { (Get-RunningCount $Watcher) -eq 1 } }
        @{ Shell = $shell; Handle = $handle; Output = $output }
    }
}

Describe '<Dialect>' -ForEach $engineCases {
    BeforeEach {
        $engine = Open-Engine $Dialect
        $watcher = Open-Engine $Dialect
    }

    AfterEach { $engine, $watcher | ForEach-Object { Close-Engine $_ } }

    It 'stops its query at Ctrl+C, and leaves the connection fit for use' {
        $run = Start-Endless $engine $watcher
        $stopping = $run.Shell.BeginStop($null, $null)
        Wait-Until { $stopping.IsCompleted }
        $run.Shell.InvocationStateInfo.State | Should -Be Stopped
        $run.Output | Should -BeNullOrEmpty
        if ($Dialect -ne 'DuckDB') { Wait-Until { (Get-RunningCount $watcher) -eq 0 } }
        (Get-QueryRow $engine 'SELECT 7 AS n').n | Should -Be 7
    }

    It 'gives an error and no rows if the server ends the query' -Skip:($Dialect -eq 'DuckDB') {
        $run = Start-Endless $engine $watcher
        $ending = $engine.Shards ? 'KILL QUERY WHERE' : "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE state = 'active' AND"
        Invoke-Statement $watcher "$ending query LIKE 'WITH%'"
        Wait-Until { $run.Handle.IsCompleted }
        $run.Shell.InvocationStateInfo.Reason.ErrorRecord.FullyQualifiedErrorId | Should -BeLike 'DatabaseFailed,*'
        $run.Output | Should -BeNullOrEmpty
    }

    It 'writes no file if the query fails on a late row' {
        $failing = @{
            DuckDB     = "SELECT 1 AS lat, CASE WHEN i < 300000 THEN 1 ELSE CAST('bad' || i AS integer) END AS lon FROM range(400000) AS t(i)"
            PostgreSQL = 'SELECT 1 AS lat, 1 / (300000 - i) AS lon FROM generate_series(1, 400000) AS i'
            ClickHouse = 'SELECT 1 AS lat, intDiv(1, 300000 - number) AS lon FROM numbers(400000)'
        }
        Invoke-Statement $engine "DROP $($engine.Shards ? 'TABLE' : 'VIEW') IF EXISTS failing"
        Invoke-Statement $engine "CREATE VIEW failing AS $($failing[$Dialect])"
        Assert-Fault DatabaseFailed '*' { Measure-GridCell sreag:4 -Connection $engine.Connection -Table failing -OutFile $TestDrive/never.csv }
        "$TestDrive/never.csv" | Should -Not -Exist
    }
}

Describe 'PostgreSQL''s planner' -Skip:(-not $env:EQUALAREAGRID_POSTGRESQL) {
    BeforeAll {
        $engine = Open-Engine PostgreSQL
        $watcher = Open-Engine PostgreSQL
        $rows = 'SELECT 90 * sin(i) AS latitude, 180 * cos(i * 0.7::float8) AS longitude, i % 3 AS kind FROM generate_series(1, 300000) AS i'
        Invoke-Statement $engine "CREATE UNLOGGED TABLE scattered AS $rows; ANALYZE scattered"

        function Get-Plan($Query) { (New-Command $watcher "EXPLAIN (FORMAT json) $Query").ExecuteScalar() }
    }

    AfterAll {
        Invoke-Statement $engine 'DROP TABLE scattered'
        $engine, $watcher | ForEach-Object { Close-Engine $_ }
    }

    # Every position is different, and yet there are few cells.
    It 'has its workers aggregate the query of Get-GridSql' {
        Get-Plan (Get-GridSql sreag:180 -Dialect PostgreSQL -Table scattered) | Should -Match '"Partial Mode": "Partial"'
    }

    It 'has them aggregate groups whose type the query must find out' {
        Get-Plan (Get-GridSql sreag:180 -Dialect PostgreSQL -Table scattered -GroupBy kind) | Should -Match '"Partial Mode": "Partial"'
    }

    It 'has them aggregate that of -Connection' {
        $null = Measure-GridCell sreag:180 -Connection $engine.Connection -Table scattered -OutFile $TestDrive/cells.csv
        $lastQuery = "SELECT query FROM pg_stat_activity WHERE pid = $($engine.Connection.ProcessID)"
        Get-Plan (New-Command $watcher $lastQuery).ExecuteScalar() | Should -Match '"Partial Mode": "Partial"'
    }
}

Describe 'ClickHouse on two shards' -Skip:(-not $env:EQUALAREAGRID_CLICKHOUSE) {
    BeforeAll {
        $engine = Open-Engine ClickHouse
        $address = $engine.Connection
        $file = Add-Table $engine spread $spread
        $expected = Measure-GridCell sreag:4 $file -Property v

        function New-Login($User, $Password) { [pscredential]::new($User, (ConvertTo-SecureString $Password -AsPlainText)) }
    }

    # A server logs a shard's part as a query of its own only when the other server asks for it.
    It 'has shard <_> aggregate its own rows' -ForEach 0, 1 {
        $shard = $engine.Shards[$_]
        $mark = 424240 + $_
        $null = Measure-GridCell sreag:4 -Connection "$($engine.Shards[1 - $_])/?user=logged" -Table spread -Property v -Where { $_.v -lt $mark }
        $isItsPart = "type = 2 AND is_initial_query = 0 AND query LIKE '%$mark%GROUP BY%'"
        $logged = "SELECT DISTINCT read_rows, result_rows FROM system.query_log WHERE $isItsPart FORMAT CSV"
        Wait-Until { try { Send-ClickHouse $shard $logged } catch { $false } }

        # It read its half of the rows, and sent one row for each of the 20 cells.
        (Send-ClickHouse $shard $logged).Trim() | Should -Be '5000,20'
    }

    It 'gives an error if a shard is down' {
        $shards = Start-ClickHouse
        try {
            $own = @{ Dialect = 'ClickHouse'; Connection = $shards[0].Connection; Shards = $shards.Connection }
            $null = Add-Table $own spread $spread
            Stop-Server $shards[1]
            Assert-Fault DatabaseFailed '*All connection tries failed*' { Measure-GridCell sreag:4 -Connection $own.Connection -Table spread }
        }
        finally {
            Stop-Server $shards
        }
    }

    It 'finds positions that a table works out itself' {
        Invoke-Statement $engine 'CREATE TABLE IF NOT EXISTS made (n Int32, lat MATERIALIZED n / 2, lon ALIAS -n) ENGINE = MergeTree ORDER BY n'
        Invoke-Statement $engine 'INSERT INTO made VALUES (85)'
        (Measure-GridCell polar:5 -Connection $address -Table made).CellNumber | Should -Be (ConvertTo-CellNumber polar:5 -Latitude 42.5 -Longitude -85)
    }

    It 'refuses a user whose settings would hide that' {
        Assert-Fault UnsupportedInDatabase '*skip_unavailable_shards = 1*' { Measure-GridCell sreag:4 -Connection "$address/?user=skipper" -Table spread }
    }

    It 'logs in a read-only user' {
        $login = New-Login reader open:sesame
        Assert-SameRows (Measure-GridCell sreag:4 -Connection $address -Credential $login -Table spread -Property v) $expected
        Assert-SameRows (Measure-GridCell sreag:4 -Connection ($address -replace '//', '//reader:open%3Asesame@') -Table spread -Property v) $expected
    }

    It 'shows no password when the login fails' {
        $fault = { Measure-GridCell sreag:4 -Connection $address -Credential (New-Login reader hunter2) -Table spread } |
            Should -Throw -ErrorId 'DatabaseFailed,*' -PassThru
        $fault.Exception.ToString() | Should -BeLike '*Wrong password*'
        $fault.Exception.ToString() | Should -Not -BeLike '*hunter2*'
    }
}
