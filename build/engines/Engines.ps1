# Starts and stops the database servers of the tests and benchmarks: on loopback, and from a temporary folder.
# A server is a table with its process, its folder and where it listens.

function Find-ClickHouse {
    $candidates = @(Get-Command clickhouse-server, /usr/sbin/clickhouse-server -ErrorAction Ignore)
    $candidates | Select-Object -First 1 -ExpandProperty Source
}

# The folder of its programs, which Debian keeps off the path.
function Find-PostgreSql {
    $candidates = @(Get-Command /usr/lib/postgresql/*/bin/initdb, initdb -ErrorAction Ignore)
    $candidates | Select-Object -First 1 | ForEach-Object { Split-Path $_.Source }
}

function Get-FreePort([int] $Count = 1) {
    $listeners = 1..$Count | ForEach-Object { [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0) }
    $listeners.Start()
    $listeners.LocalEndpoint.Port
    $listeners.Stop()
}

function Start-Server([string] $Folder, [string[]] $Command) {
    $program, $arguments = $Command
    $logs = @{ RedirectStandardOutput = "$Folder/output.log"; RedirectStandardError = "$Folder/errors.log" }
    $quoted = $arguments | ForEach-Object { "`"$_`"" }
    $process = Start-Process $program $quoted -WorkingDirectory $Folder -PassThru @logs
    @{ Process = $process; Folder = $Folder }
}

function Wait-Server([hashtable] $Server, [scriptblock] $IsReady) {
    $deadline = [datetime]::UtcNow.AddMinutes(1)
    while (-not (& $IsReady)) {
        if ($Server.Process.HasExited -or [datetime]::UtcNow -gt $deadline) {
            $log = Get-Content "$($Server.Folder)/*.log" -Tail 10
            throw "A database server did not start:`n$($log -join "`n")"
        }

        Start-Sleep -Milliseconds 100
    }
}

function Test-Listening([int] $Port) {
    $listening = [Net.NetworkInformation.IPGlobalProperties]::GetIPGlobalProperties().GetActiveTcpListeners()
    $Port -in $listening.Port
}

# Gives two servers, which know each other as the cluster 'both'.
function Start-ClickHouse {
    $firstTcp, $secondTcp, $firstHttp, $secondHttp = Get-FreePort -Count 4
    $shards = foreach ($ports in ($firstTcp, $firstHttp), ($secondTcp, $secondHttp)) {
        $folder = [IO.Directory]::CreateTempSubdirectory('clickhouse').FullName
        $words = @{ Folder = $folder; TcpPort = $ports[0]; HttpPort = $ports[1] }
        $words += @{ FirstPort = $firstTcp; SecondPort = $secondTcp }
        $template = Get-Content -LiteralPath $PSScriptRoot/clickhouse.xml -Raw
        $template -replace '\{(\w+)\}', { $words[$_.Groups[1].Value] } | Set-Content -LiteralPath $folder/config.xml

        $server = Start-Server $folder (Find-ClickHouse), "--config-file=$folder/config.xml"
        $server + @{ Port = $ports[1]; Connection = "http://127.0.0.1:$($ports[1])" }
    }

    try {
        foreach ($shard in $shards) {
            Wait-Server $shard { Test-Listening $shard.Port }
        }
    }
    catch {
        Stop-Server $shards
        throw
    }

    $shards
}

function Start-PostgreSql {
    $programs = Find-PostgreSql
    $folder = [IO.Directory]::CreateTempSubdirectory('postgresql').FullName
    $port = Get-FreePort

    # PostgreSQL refuses to run as root.
    $asUser = @()
    if ([Environment]::IsPrivilegedProcess) {
        chown postgres $folder
        $asUser = 'setpriv', '--reuid=postgres', '--regid=postgres', '--clear-groups'
    }

    $cluster = "--pgdata=$folder/data", '--username=postgres', '--auth=trust', '--locale=C.UTF-8', '--no-sync'
    (Start-Server $folder ($asUser + "$programs/initdb" + $cluster)).Process.WaitForExit()

    # The zone is not UTC, so that a query which leans on the session's shows it.
    $settings = 'timezone=Asia/Tokyo', 'fsync=off'
    $settings += 'listen_addresses=127.0.0.1', "port=$port", 'unix_socket_directories='

    # A test reads a whole query back from the list of sessions.
    $settings += 'track_activity_query_size=65536'
    $options = @('-D', "$folder/data") + ($settings | ForEach-Object { "--$_" })
    $server = Start-Server $folder ($asUser + "$programs/postgres" + $options)
    try {
        Wait-Server $server { (& $programs/pg_isready --host=127.0.0.1 --port=$port) -match 'accepting' }
    }
    catch {
        Stop-Server $server
        throw
    }

    $server + @{ Port = $port; Connection = "Host=127.0.0.1;Port=$port;Username=postgres;Pooling=false" }
}

# Stops servers by their process ids, and deletes their data.
function Stop-Server([hashtable[]] $Server) {
    foreach ($one in $Server | Where-Object { $_ }) {
        if (-not $one.Process.HasExited) {
            # Both engines take this signal as the order to end their sessions and stop.
            /bin/sh -c "kill -INT $($one.Process.Id)"
            if (-not $one.Process.WaitForExit(5000)) {
                $one.Process.Kill($true)
                $one.Process.WaitForExit()
            }
        }

        Remove-Item -LiteralPath $one.Folder -Recurse -Force -ErrorAction Ignore
    }
}

# Runs a script with the drivers built, and the servers that are installed running and named in the environment.
function Use-Engines([scriptblock] $Script) {
    Invoke-Dotnet build tests/Databases/Drivers --configuration Release --verbosity quiet --output artifacts/drivers
    $servers = @()
    try {
        if ($IsLinux -and (Find-ClickHouse)) {
            $servers += Start-ClickHouse
            $env:EQUALAREAGRID_CLICKHOUSE = $servers.Connection -join ' '
        }
        else {
            'ClickHouse is skipped: it needs Linux, and the package clickhouse-server.'
        }

        if ($IsLinux -and (Find-PostgreSql)) {
            $servers += Start-PostgreSql
            $env:EQUALAREAGRID_POSTGRESQL = $servers[-1].Connection
        }
        else {
            'PostgreSQL is skipped: it needs Linux, and the package postgresql.'
        }

        & $Script
    }
    finally {
        $env:EQUALAREAGRID_CLICKHOUSE = $null
        $env:EQUALAREAGRID_POSTGRESQL = $null
        Stop-Server $servers
    }
}
