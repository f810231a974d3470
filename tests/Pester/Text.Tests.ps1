# What the header of a text table states, and what becomes of its fields in typed output.

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    function New-Lines($Name, $Lines) { New-File $Name ($Lines -join "`n") }

    function New-WebLog($Directives) {
        New-Lines web.log (@($Directives) + @(
                '#Fields: date time lat lon user bytes'
                '2024-07-01 23:30:00 1.5 2.5 - -'
                '2024-07-01 23:31:00 - - bob 5'
                '2024-07-01 23:32:00 1.5 2.5 bob 7'
            ))
    }

    function Get-JsonLine($Path) {
        $target = Join-Path $TestDrive typed.jsonl
        ConvertTo-CellNumber latlon:1 $Path -OutFile $target -WarningAction SilentlyContinue
        Get-Content $target
    }
}

Describe 'A Zeek log' {
    It 'has missing fields where its header says' {
        $run = Invoke-Captured { Measure-GridCell latlon:1 "$root/tests/data/text/zeek.log" -Period Hour }
        $run.Errors | Should -BeNullOrEmpty
        $run.Output.Period | Should -Be '2024-07-01T23'
        "$($run.Warnings)" | Should -BeLike '1 of 2 rows*missing coordinates*'
    }

    It 'has Unix seconds in a column of the type time, however small' {
        $log = New-Lines early.log '#separator \x09', "#fields`tts`tlat`tlon", "#types`ttime`tdouble`tdouble", "86400.5`t1`t2"
        (Measure-GridCell latlon:1 $log -Period Day).Period | Should -Be '1970-01-02'
    }
}

Describe 'A W3C log' {
    It 'has a dash for a missing coordinate, value or label' {
        $log = New-WebLog '#Version: 1.0'
        $run = Invoke-Captured { Measure-GridCell latlon:1 $log -Property bytes -GroupBy user }
        $run.Errors | Should -BeNullOrEmpty
        $run.Output | ForEach-Object { "$($_.user)=$($_.Sum / 7)" } | Sort-Object | Should -Be '=0', 'bob=1'
        (Measure-GridCell latlon:1 $log -Where { $_.user -eq $null }).Count | Should -Be 1
    }

    It 'under <Directives> has 23:30 on <Day> in Berlin' -ForEach @(
        @{ Directives = '#Version: 1.0'; Day = '2024-07-02' }
        @{ Directives = '#Version: 1.5', '#Time Format: Local'; Day = '2024-07-01' }
        @{ Directives = '# My own table'; Day = '2024-07-01' }
    ) {
        $log = New-WebLog $Directives
        $zone = [TimeZoneInfo]::GetSystemTimeZones() | Where-Object Id -In 'Europe/Berlin', 'W. Europe Standard Time'
        (Measure-GridCell latlon:1 $log -Period Day -TimeZone $zone.Id -WarningAction SilentlyContinue).Period | Should -Be $Day
    }

    It 'has null for a dash in typed output, and numbers beside it' {
        $lines = Get-JsonLine (New-WebLog '#Version: 1.0')
        $lines[0] | Should -BeLike '*"user":null,"bytes":null,*'
        $lines[2] | Should -BeLike '*"user":"bob","bytes":7,*'
    }
}

Describe 'An IPAC table' {
    It 'of the equinox <Equinox> raises <Count> doubts' -ForEach @(
        @{ Equinox = "'B1950'"; Count = 1 }
        @{ Equinox = '1975.0'; Count = 1 }
        @{ Equinox = "'J2000'"; Count = 0 }
        @{ Equinox = '2000.0'; Count = 0 }
    ) {
        $table = New-Lines stars.tbl "\EQUINOX = $Equinox", '|  ra| dec|', '  150 20.5'
        $run = Invoke-Captured { Measure-GridCell sreag:18:equatorial $table }
        @($run.Doubts -eq 'UnappliedFrame').Count | Should -Be $Count
    }
}

Describe 'Typed output' {
    It 'writes <Field> as <Json>' -ForEach @(
        @{ Field = '1e-400'; Json = '"1e-400"' }
        @{ Field = '0.0e-400'; Json = '0' }
        @{ Field = '1e-3'; Json = '0.001' }
    ) {
        Get-JsonLine (New-Lines small.csv 'lat,lon,p', "1,2,$Field") | Should -BeLike "*`"p`":$Json,*"
    }

    It 'takes the decimal mark from any column if the coordinates show none' {
        $lines = Get-JsonLine (New-Lines german.csv 'lat;lon;a;b', '1;2;2,5;1.250', '1;2;1,250;3')
        $lines[0] | Should -BeLike '*"a":2.5,"b":"1.250",*'
        $lines[1] | Should -BeLike '*"a":1.25,*'
    }
}
