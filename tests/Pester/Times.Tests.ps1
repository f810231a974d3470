# The expected times were worked out by hand, or with Python's datetime and zoneinfo.

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    # A table at one position. The header and each line are the fields after the latitude and the longitude.
    function New-Table($Header, $Lines) {
        New-File "$([guid]::NewGuid()).csv" (@("lat;lon;$Header") + ($Lines | ForEach-Object { "1;1;$_" }) -join "`n")
    }

    function Get-Period($Path, $Options) {
        $run = Invoke-Captured { Measure-GridCell sreag:4 $Path @Options }
        @{ Periods = @($run.Output | ForEach-Object Period); Doubts = $run.Doubts; Warnings = $run.Warnings; Errors = $run.Errors }
    }

    $berlin = if ($PSEdition -eq 'Core') { 'Europe/Berlin' } else { 'W. Europe Standard Time' }
}

Describe 'Numbers as times' {
    It 'decides the unit once for a column of <_>' -ForEach 'CSV', 'JSON', 'piped numbers' {
        $counts = -18489600000, 44582400000, 1709596800000
        $result = switch ($_) {
            'CSV' { Measure-GridCell sreag:4 (New-Table time $counts) -Period Year }
            'JSON' { Measure-GridCell sreag:4 (New-File ms.jsonl (($counts | ForEach-Object { "{`"lat`":1,`"lon`":1,`"time`":$_}" }) -join "`n")) -Period Year }
            default { $counts | ForEach-Object { @{ lat = 1; lon = 1; time = $_ } } | Measure-GridCell sreag:4 -Period Year }
        }
        $result.Period | Should -Be 1969, 1971, 2024
    }

    It 'reads each state of one object that a script changes and sends again, while it waits for a sample' {
        $row = [pscustomobject] @{ lat = 1; lon = 1; time = 0 }
        $result = 1600000000, 1700000000 | ForEach-Object { $row.time = $_; $row } | Measure-GridCell sreag:4 -Period Year
        $result.Period | Should -Be 2020, 2023
    }

    It 'reads Windows file times, and says that they could be Unix nanoseconds' {
        $run = Get-Period (New-Table lastLogonTimestamp 133643502000000000, 0) @{ Period = 'Day' }
        $run.Periods | Should -Be '2024-07-01'
        $run.Doubts | Should -Be 'UnstatedTimeFormat', 'LostRows'
        $run.Warnings[0] | Should -BeLike '*starts in 2024*would start in 1974*-TimeFormat FileTime*'
    }

    It 'keeps Unix nanoseconds of 1990, and says that they could be ticks' {
        $run = Get-Period (New-Table time 638554752000000000) @{ Period = 'Year' }
        $run.Periods | Should -Be 1990
        $run.Warnings | Should -BeLike '*would start in 2024*-TimeFormat Ticks*'
    }

    It 'doubts <Case>' -ForEach @(
        @{ Case = 'milliseconds of 1971 alone'; Counts = 44582400000; Message = '*in the year 3382*' }
        @{ Case = 'seconds among milliseconds'; Counts = 1709596800000, 1709596800; Message = '*start of 1970*' }
        @{ Case = 'milliseconds that come after the sample'; Counts = @(1000000000) * 100 + 44582400000; Message = '*in the year 3382*' }
    ) {
        $run = Get-Period (New-Table time $Counts) @{ Period = 'Year' }
        $run.Doubts | Should -Be 'UnstatedTimeFormat'
        $run.Warnings | Should -BeLike $Message
    }

    It 'doubts such a column in -Where too' {
        $run = Get-Period (New-Table time 44582400000) @{ Where = { $_.time -gt [datetime] '2000-01-01' } }
        $run.Doubts | Should -Be 'UnstatedTimeFormat'
    }

    It 'has no doubt of a series that passes through 1970' {
        (Get-Period (New-Table time -18489600000, 1000000000, 44582400000, 1709596800000) @{ Period = 'Year' }).Doubts | Should -BeNullOrEmpty
    }

    It 'refuses a doubtful number after a blank sample' {
        $run = Get-Period (New-Table time (@('') * 100 + 1709596800 + 44582400000)) @{ Period = 'Year' }
        $run.Periods | Should -Be 2024
        $run.Errors.FullyQualifiedErrorId | Should -BeLike 'MalformedTime,*'
    }

    It 'follows the heading <Header>' -ForEach @(
        @{ Header = 'time_ms'; Count = 44582400000; Expected = '1971-06-01T00' }
        @{ Header = 'time_ms'; Count = 1709596800; Expected = '2024-03-05T00' }
        @{ Header = 'time_ns'; Count = 133643502000000000; Expected = '1974-03-27T19' }
        @{ Header = 'time_ticks'; Count = 638554752000000000; Expected = '2024-07-02T00' }
        @{ Header = 'time (hours since 2000-01-01)'; Count = 49; Expected = '2000-01-03T01' }
        @{ Header = 'MJD'; Count = '60011.25'; Expected = '2023-03-08T06' }
        @{ Header = 'JD'; Count = '2451545.0'; Expected = '2000-01-01T12' }
    ) {
        $run = Get-Period (New-Table $Header $Count) @{ Period = 'Hour' }
        $run.Periods | Should -Be $Expected
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'refuses units that it does not understand' {
        Assert-Fault MalformedTime '*months since*-TimeFormat*' { Measure-GridCell sreag:4 (New-Table 'time (months since 2000-01-01)' 1709596800) -Period Day }
    }

    It "names -TimeFormat Excel for a spreadsheet's serial dates" {
        "$((Get-Period (New-Table Date 45474) @{ Period = 'Day' }).Errors)" | Should -BeLike '*-TimeFormat Excel*'
    }
}

Describe '-TimeFormat' {
    It 'reads <Field> as <Format>' -ForEach @(
        @{ Format = 'Excel'; Field = '45505.5'; Expected = '2024-08-01T12' }
        @{ Format = 'excel'; Field = '45474.0416666666'; Expected = '2024-07-01T01' }
        @{ Format = 'Excel'; Field = '2024-07-01 03:00'; Expected = '2024-07-01T03' }
        @{ Format = 'FileTime'; Field = '133643502000000000'; Expected = '2024-07-01T23' }
        @{ Format = 'Ticks'; Field = '638554752000000000'; Expected = '2024-07-02T00' }
        @{ Format = 'UnixSeconds'; Field = '3600'; Expected = '1970-01-01T01' }
        @{ Format = 'UnixSeconds'; Field = '1.7e9'; Expected = '2023-11-14T22' }
        @{ Format = 'UnixMilliseconds'; Field = '44582400000'; Expected = '1971-06-01T00' }
        @{ Format = 'UnixMicroseconds'; Field = '-3600000000'; Expected = '1969-12-31T23' }
        @{ Format = 'UnixNanoseconds'; Field = '133643502000000000'; Expected = '1974-03-27T19' }
        @{ Format = 'seconds since 2001-01-01'; Field = '700000000'; Expected = '2023-03-08T20' }
        @{ Format = 'dd/MM/yy HH:mm'; Field = '04/05/23 15:30'; Expected = '2023-05-04T15' }
        @{ Format = 'yyMMddHH'; Field = '99123123'; Expected = '1999-12-31T23' }
        @{ Format = 'MM/dd/yyyy h:mm tt zzz'; Field = '04/05/2023 1:30 AM +02:00'; Expected = '2023-04-04T23' }
    ) {
        $run = Get-Period (New-Table time $Field) @{ Period = 'Hour'; TimeFormat = $Format }
        $run.Periods | Should -Be $Expected
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'reads typed numbers as it reads their text' {
        (@{ lat = 1; lon = 1; time = 45474 } | Measure-GridCell sreag:4 -Period Day -TimeFormat Excel).Period | Should -Be '2024-07-01'
        (@{ lat = 1; lon = 1; time = 240701 } | Measure-GridCell sreag:4 -Period Day -TimeFormat yyMMdd).Period | Should -Be '2024-07-01'
    }

    It "takes months' names from -Culture, and separators as they are written" {
        $run = Get-Period (New-Table time '3/Mai/2024') @{ Period = 'Day'; TimeFormat = 'd/MMMM/yyyy'; Culture = 'de-DE' }
        $run.Periods | Should -Be '2024-05-03'
    }

    It "keeps a spreadsheet's clock in -TimeZone, and moves a file time" {
        (Get-Period (New-Table time '45474.99') @{ Period = 'Day'; TimeFormat = 'Excel'; TimeZone = $berlin }).Periods | Should -Be '2024-07-01'
        (Get-Period (New-Table time 133643502000000000) @{ Period = 'Day'; TimeFormat = 'FileTime'; TimeZone = $berlin }).Periods | Should -Be '2024-07-02'
    }

    It 'applies to -Where, on a cmdlet without periods' {
        $rows = ConvertTo-CellNumber sreag:4 (New-Table time 45474, 45505) -TimeFormat Excel -Where { $_.time -ge [datetime] '2024-07-15' }
        $rows.time | Should -Be 45505
    }

    It 'gives an error for a field in another form, or too coarse a format' {
        "$((Get-Period (New-Table time '2023-04-25') @{ Period = 'Day'; TimeFormat = 'yyyy-dd-MM' }).Errors)" | Should -BeLike '*does not follow -TimeFormat*'
        "$((Get-Period (New-Table time '2023-04') @{ Period = 'Day'; TimeFormat = 'yyyy-MM' }).Errors)" | Should -BeLike '*not precise enough*'
    }

    It 'refuses <_>, which would leave a part to be made up' -ForEach 'Excell', 'dd/MM', 'yyyy-mm-dd', 'yyyy-MM-dd hh:mm', "yyyy'", 'x', 'months since 2000-01-01' {
        $format = $_
        Assert-Fault InvalidArgument '-TimeFormat cannot be*' { Measure-GridCell sreag:4 (New-Table time 1) -Period Day -TimeFormat $format }
    }
}

Describe 'Times as other programs write them' {
    It 'reads <_>' -ForEach @(
        '/Date(1719876600000)/', '\/Date(1719876600000+0200)\/', '2024:07:01 23:30:00', '2024:07:02 01:30:00+02:00'
        '2024-07-01 23:30:43.37 +0000 UTC', '2024-07-02 01:30:00 +0200 CEST m=+0.001', '2024-07-02 03:30:00 +0400 +04'
        '2024-07-02T01:30+02:00[Europe/Berlin]', '7/1/2024, 11:30:00.123 PM'
    ) {
        (Get-Period (New-Table time $_) @{ Period = 'Hour'; Culture = 'en-US' }).Periods | Should -Be '2024-07-01T23'
    }

    It 'refuses <_>' -ForEach '2024-07-01 23:30:00 EST', '0000:00:00 00:00:00', '/Date(x)/' {
        (Get-Period (New-Table time $_) @{ Period = 'Hour' }).Errors.FullyQualifiedErrorId | Should -BeLike 'MalformedTime,*'
    }
}

Describe 'A date beside a time of day' {
    It 'joins typed ones' {
        $row = [ordered] @{ lat = 1; lon = 1; date = [datetime] '2024-03-05'; time = [timespan] '15:30' }
        ($row | Measure-GridCell sreag:4 -Period Hour).Period | Should -Be '2024-03-05T15'
    }

    It 'joins a date that is written as its midnight, and gives an error for a later one with a time of its own' {
        $run = Get-Period (New-Table 'date;time' (@('2024-03-05T00:00:00.000;15:30') * 100 + '2024-03-06T09:00:00;15:30')) @{ Period = 'Hour' }
        $run.Periods | Should -Be '2024-03-05T15'
        $run.Errors.FullyQualifiedErrorId | Should -BeLike 'MalformedTime,*'
    }

    It 'leaves a full time alone' {
        (Get-Period (New-Table 'timestamp;time' '1709629200;15:30') @{ Period = 'Hour' }).Periods | Should -Be '2024-03-05T09'
    }
}

Describe 'A zone that the input states' {
    It 'is applied from <Header>' -ForEach @(
        @{ Header = 'Date (UTC)'; Line = '2024-07-01 23:30:00' }
        @{ Header = 'time_utc'; Line = '2024-07-01 23:30:00' }
        @{ Header = 'Date Time, GMT-04:00'; Line = '2024-07-01 19:30:00' }
        @{ Header = 'date;Time (UTC)'; Line = '2024-07-01;23:30' }
        @{ Header = 'time;utc_offset'; Line = '2024-07-02 05:00:00;+05:30' }
        @{ Header = 'time;utc_offset'; Line = '2024-07-01 18:30:00;-5' }
        @{ Header = 'datetime;tz_cd'; Line = '2024-07-01 19:30;EDT' }
        @{ Header = 'date;time;timezone'; Line = '2024-07-01;23:30;UTC' }
    ) {
        $run = Get-Period (New-Table $Header $Line) @{ Period = 'Hour'; TimeZone = $berlin }
        $run.Periods | Should -Be '2024-07-02T01'
        $run.Doubts | Should -BeNullOrEmpty
    }

    It "is each row's own, and gives way to an offset in the time" -Skip:($PSEdition -ne 'Core') {
        $lines = '2024-01-10 09:00;Asia/Tokyo', '2024-07-10 09:00;America/New_York', '2024-08-10 09:00Z;Asia/Tokyo', '2024-09-10 09:00;'
        (Get-Period (New-Table 'time;tz' $lines) @{ Period = 'Hour' }).Periods | Should -Be '2024-01-10T00', '2024-07-10T13', '2024-08-10T09', '2024-09-10T09'
    }

    It 'does not move a date alone' {
        (Get-Period (New-Table 'Date (UTC+12)' '2024-07-01') @{ Period = 'Day' }).Periods | Should -Be '2024-07-01'
    }

    It 'is doubted where it may mean several, until -TimeZone is given: <Header>' -ForEach @(
        @{ Header = 'time (CET)'; Line = '2024-07-01 23:30' }
        @{ Header = 'time;timezone'; Line = '2024-07-01 23:30;CST' }
        @{ Header = 'time;timezoneOffset'; Line = '2024-07-01 23:30;-120' }
    ) {
        $run = Get-Period (New-Table $Header $Line) @{ Period = 'Hour' }
        $run.Periods | Should -Be '2024-07-01T23'
        $run.Doubts | Should -Be 'UnappliedTimeZone'
        (Get-Period (New-Table $Header $Line) @{ Period = 'Hour'; TimeZone = $berlin }).Doubts | Should -BeNullOrEmpty
    }

    It 'gives an error for a later row with an unknown zone' {
        $run = Get-Period (New-Table 'time;tz' (@('2024-07-01 23:30;UTC') * 100 + '2024-07-01 23:30;Mars/Gale')) @{ Period = 'Day' }
        "$($run.Errors)" | Should -BeLike '*Mars/Gale*'
    }
}

Describe 'The order of a date' {
    It 'is found far down in a zipped file' {
        $rows = New-Table date (@('04/05/2023') * 300 + '25/05/2023')
        Compress-Archive $rows $TestDrive/dates.zip
        (Measure-GridCell sreag:4 $TestDrive/dates.zip -Period Month).Period | Should -Be '2023-05'
    }
}

# Berlin's clocks went back from 03:00 to 02:00 at 01:00 UTC on 31 October 2021, and forward at 01:00 UTC on 28 March.
Describe '-Where round a clock change' {
    It 'compares instants as instants' {
        $log = New-Table time '2021-10-31T00:10:00Z', '2021-10-31T00:40:00Z', '2021-10-31T01:10:00Z', '2021-10-31T01:40:00Z'
        (Measure-GridCell sreag:4 $log -TimeZone $berlin -Where { $_.time -lt [datetime] '2021-10-31T01:00Z' }).Count | Should -Be 2
        (Measure-GridCell sreag:4 $log -TimeZone $berlin -Where { $_.time -lt [datetime] '2021-10-31T02:30' }).Count | Should -Be 3
    }

    It 'keeps wall-clock times in their order, through the hour that is skipped' {
        $log = New-Table time '2021-03-28 01:50', '2021-03-28 03:10', '2021-03-28 03:40'
        (Measure-GridCell sreag:4 $log -TimeZone $berlin -Where { $_.time -gt [datetime] '2021-03-28T02:30' }).Count | Should -Be 2
    }
}
