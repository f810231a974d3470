# What Get-GridSql and -Connection do without an engine. tests/Databases runs the queries on real ones.

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    $login = New-Object pscredential reader, (ConvertTo-SecureString hunter2 -AsPlainText -Force)

    # Stands in for ClickHouse on loopback: it gives each request the next answer, and then hangs up.
    function Invoke-WithServer($Answers, $Script) {
        $listener = New-Object Net.Sockets.TcpListener ([ipaddress]::Loopback), 0
        $listener.Start()
        $server = [powershell]::Create().AddScript({
                param($Listener, $Answers)
                foreach ($answer in $Answers) {
                    $client = $Listener.AcceptTcpClient()
                    $reader = New-Object IO.StreamReader $client.GetStream()
                    $headers = while ($line = $reader.ReadLine()) { $line }
                    $length = [int] "$($headers -like 'Content-Length:*')".Split(':')[1]
                    $null = $reader.ReadBlock((New-Object char[] $length), 0, $length)
                    $bytes = [Text.Encoding]::UTF8.GetBytes($answer)
                    $client.GetStream().Write($bytes, 0, $bytes.Length)
                    $client.Close()
                }
            }).AddArgument($listener).AddArgument($Answers)
        $null = $server.BeginInvoke()
        try { & $Script "http://127.0.0.1:$($listener.LocalEndpoint.Port)" } finally { $listener.Stop(); $server.Dispose() }
    }

    # It has no length, so only its own text can show that it is whole.
    function New-Answer($Body, $Status = '200 OK') { "HTTP/1.1 $Status`r`nConnection: close`r`n`r`n$Body" }

    # The answers about the settings, the columns, the sample and the first positions.
    $opening = @(
        New-Answer '{"meta": [], "data": [], "rows": 0}'
        New-Answer '{"data": [["lat", "Float64"], ["lon", "Nullable(Float64)"]], "rows": 2}'
        New-Answer '{"data": [["1", null]], "rows": 1}'
        New-Answer '{"data": [[1, null]], "rows": 1}'
    )
    $whole = '{"data": [["3", "5", 0], ["1", "2", 0]], "rows": 2}'
}

Describe 'Get-GridSql' {
    It 'refuses <_> by name' -ForEach 'disc:5:radius=11', 'sky:3', 'cap:3:lat=42.5:lon=-71:radius=150' {
        $grid = $_
        Assert-Fault IncompatibleGrid "$grid cannot be worked out in a database*" { Get-GridSql $grid -Dialect DuckDB -Table t }
    }

    It 'refuses more than 41,068 rings' {
        Assert-Fault LimitExceeded '*41,070 rings*at most 41,068*' { Get-GridSql sreag:41070 -Dialect DuckDB -Table t }
    }

    It 'quotes the table <Table> for <Dialect>' -ForEach @(
        @{ Dialect = 'PostgreSQL'; Table = 'city.Trips'; From = 'FROM "city"."Trips" ' }
        @{ Dialect = 'PostgreSQL'; Table = 'a"; drop table b; --'; From = 'FROM "a""; drop table b; --" ' }
        @{ Dialect = 'DuckDB'; Table = '"data/*.v2.parquet"'; From = 'FROM "data/*.v2.parquet" ' }
        @{ Dialect = 'DuckDB'; Table = '"a""b".c'; From = 'FROM "a""b"."c" ' }
        @{ Dialect = 'ClickHouse'; Table = 'a`b\.c'; From = 'FROM `a\`b\\`.`c`' }
    ) {
        (Get-GridSql sreag:4 -Dialect $Dialect -Table $Table).Contains($From) | Should -BeTrue
    }

    It 'refuses the table <_>' -ForEach 'a..b', '.a', 'a.b.c.d' {
        $table = $_
        Assert-Fault InvalidArgument '*no name of a table*' { Get-GridSql sreag:4 -Dialect DuckDB -Table $table }
    }

    It 'refuses what SQL would take in another sense' {
        $query = @{ Grid = 'sreag:4'; Dialect = 'PostgreSQL'; Table = 't' }
        Assert-Fault InvalidArgument '*U+0000*' { Get-GridSql @query -Property "a`0b" }
        Assert-Fault UnsupportedFilter "*'time' as text*" { Get-GridSql @query -Where { $_.time -ge '2023-04' } }
        Assert-Fault UnsupportedInDatabase '*one whole coordinate*' { Get-GridSql @query -AngleUnit DegreesMinutes }
        Assert-Fault ColumnExists "*'Count'*" { Get-GridSql @query -GroupBy Count }
        Assert-Fault InvalidArgument '-Median needs*' { Get-GridSql @query -Median }
        Assert-Fault UnsupportedInDatabase '*.NET format*' { Get-GridSql @query -Period Day -TimeFormat 'dd/MM/yy' }
        $fixed = [TimeZoneInfo]::CreateCustomTimeZone('CET', [timespan]::FromHours(1), 'CET', 'CET')
        Assert-Fault UnsupportedInDatabase "*not as 'CET'*" { Get-GridSql @query -Period Day -TimeZone $fixed }
    }

    It 'refuses coordinates that are not in the frame of the grid, or make no pair' {
        $query = @{ Dialect = 'DuckDB'; Table = 't'; RightAscensionProperty = 'ra' }
        Assert-Fault IncompatibleGrid '*does not rotate*' { Get-GridSql healpix:2:galactic @query }
        Assert-Fault InvalidArgument '*do not make one position*' { Get-GridSql healpix:2 @query -LatitudeProperty dec }
    }

    It 'writes the same in every culture' {
        $write = { Get-GridSql polar:3:south -Dialect DuckDB -Table t -Property v -Percentile 99.9 -Period Hour -TimeFormat Excel -Where { $_.v -gt -1.5 } }
        $expected = Invoke-InCulture en-US $write
        'sv-SE', 'tr-TR', 'ar-SA' | ForEach-Object { Invoke-InCulture $_ $write | Should -BeExactly $expected }
    }
}

# Under -WhatIf the arguments are checked, and no request is made.
Describe 'The address of -Connection' {
    BeforeAll { $dry = @{ Grid = 'sreag:4'; Table = 't'; OutFile = "$TestDrive/never.csv"; WhatIf = $true } }

    It 'is refused if a password would travel in the clear: <Address>' -ForEach @(
        @{ Address = 'http://db.invalid:8123'; HasLogin = $true }
        @{ Address = 'http://localhost.invalid'; HasLogin = $true }
        @{ Address = 'http://reader:hunter2@db.invalid:8123'; HasLogin = $false }
        @{ Address = 'http://db.invalid/?user=reader&password=hunter2'; HasLogin = $false }
    ) {
        $more = if ($HasLogin) { @{ Credential = $login } } else { @{} }
        $fault = { Measure-GridCell @dry @more -Connection $Address } | Should -Throw -ErrorId 'UnencryptedPassword,*' -PassThru
        $fault.Exception.ToString() | Should -Not -BeLike '*hunter2*'
        { Measure-GridCell @dry @more -Connection $Address -AllowUnencryptedAuthentication } | Should -Not -Throw
    }

    It 'may have a password for <_>' -ForEach 'https://db.invalid', 'http://localhost:8123', 'http://127.0.0.1', 'http://[::1]:8123' {
        { Measure-GridCell @dry -Connection $_ -Credential $login } | Should -Not -Throw
    }

    It 'is not repeated if it is a connection string' {
        $fault = { Measure-GridCell @dry -Connection 'Host=db;Password=hunter2' } | Should -Throw -ErrorId 'InvalidArgument,*' -PassThru
        $fault.Exception.ToString() | Should -Not -BeLike '*hunter2*'
    }

    It 'is not asked for what a database cannot do' {
        $dry = $dry + @{ Connection = 'https://db.invalid' }
        Assert-Fault UnsupportedInDatabase 'MostCommon cannot*' { Measure-GridCell @dry -MostCommon type }
        Assert-Fault UnsupportedInDatabase '-Region cannot*' { Measure-GridCell @dry -Region (Get-GridCell sreag:4) }
        $dry.Grid = 'auto'
        Assert-Fault UnsupportedInDatabase 'auto cannot*' { Measure-GridCell @dry }
    }
}

Describe 'An answer over HTTP' {
    It 'becomes statistics in order, if it is whole' {
        $cells = Invoke-WithServer ($opening + (New-Answer $whole)) { Measure-GridCell sreag:4 -Connection $args[0] -Table t }
        $cells | ForEach-Object { "$($_.CellNumber): $($_.Count)" } | Should -Be '1: 2', '3: 5'
    }

    It 'is an error if it is cut after <_> characters' -ForEach 0, 10, 21, 22, 38, 39, 48 {
        $answers = $opening + (New-Answer $whole.Substring(0, $_))
        Assert-Fault DatabaseFailed '*no whole answer*' { Invoke-WithServer $answers { Measure-GridCell sreag:4 -Connection $args[0] -Table t } }
    }

    It 'is an error if it ends in one' {
        $answers = $opening + (New-Answer '{"data": [["3", "5", 0]], "rows": 1, "exception": "Code: 241. Out of memory"}')
        Assert-Fault DatabaseFailed '*Out of memory*' { Invoke-WithServer $answers { Measure-GridCell sreag:4 -Connection $args[0] -Table t } }
    }

    It 'does not show a password that the server repeats' {
        $refusal = New-Answer 'hunter2 is wrong' '401 Unauthorized'
        Assert-Fault DatabaseFailed '*answered 401: `*`*`* is wrong' { Invoke-WithServer $refusal { Measure-GridCell sreag:4 -Connection $args[0] -Credential $login -Table t } }
    }

    It 'is not followed elsewhere' {
        $redirect = "HTTP/1.1 307 Moved`r`nLocation: /elsewhere`r`nContent-Length: 0`r`n`r`n"
        Assert-Fault DatabaseFailed '*answered 307*' { Invoke-WithServer $redirect { Measure-GridCell sreag:4 -Connection $args[0] -Table t } }
    }
}
