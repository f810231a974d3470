# A table's times must be read as those of a CSV file of the same rows.

BeforeDiscovery { . $PSScriptRoot/Engines.ps1 }

BeforeAll {
    . $PSScriptRoot/../Pester/Helpers.ps1
    . $PSScriptRoot/Engines.ps1
}

Describe '<Dialect>' -ForEach $engineCases {
    BeforeDiscovery { $isClickHouse = $Dialect -eq 'ClickHouse' }

    BeforeAll {
        $engine = Open-Engine $Dialect
        $connection = $engine.Connection
    }

    AfterAll { Close-Engine $engine }

    # Berlin's clocks went back from 03:00 to 02:00 at 01:00 UTC, so each pair of rows reads alike there.
    Context 'instants in the hour that occurs twice' {
        BeforeAll {
            $columns = "timestamptz '2021-10-31 00:00:00+00' + to_minutes(v) AS time, timestamptz '2021-10-31 01:05:00+00' AS other, 1635638400 + 60 * CAST(v AS bigint) AS unix"
            $csv = Add-Rows $engine autumn $columns (Format-Values 10 40 70 100)
        }

        It 'keeps <Count> for <Test>' -ForEach @(
            @{ Count = 2; Test = '$_.time -lt [datetime] "2021-10-31T01:00Z"' }
            @{ Count = 3; Test = '$_.time -gt [datetime] "2021-10-31T00:10Z"' }
            @{ Count = 1; Test = '$_.time -eq [datetime] "2021-10-31 02:40"' }
            @{ Count = 3; Test = '$_.time -notin [datetime] "2021-10-31T00:40Z"' }
            @{ Count = 2; Test = '[datetime] $_.time -lt $_.other' }
        ) {
            Assert-Answer $engine autumn $csv "-TimeZone Europe/Berlin -Where { $Test }" $Count -AlsoAsText
        }

        It 'compares them with Unix times' {
            Assert-Answer $engine autumn $csv '-TimeZone Europe/Berlin -Where { [datetime] $_.unix -gt $_.other }' 2
        }
    }

    # The second row's time was skipped in Berlin, and the third occurred twice.
    Context 'wall-clock times' -Skip:$isClickHouse {
        BeforeAll {
            $rows = Format-Values "'2021-03-28 01:59:59'" "'2021-03-28 02:30:00'" "'2021-10-31 02:30:00.1234'"
            $columns = "CAST(v AS timestamp) AS time, timestamptz '2021-10-31 00:45:00+00' AS other, timestamp '2021-03-28 03:10:00' AS clock"
            $csv = Add-Rows $engine clocks $columns $rows
        }

        It 'keeps <Count> for <Test>' -ForEach @(
            @{ Count = 2; Test = '$_.time -ge [datetime] "2021-03-28T01:00Z"' }
            @{ Count = 2; Test = '$_.time -lt [datetime] "2021-10-31T00:45Z"' }
            @{ Count = 1; Test = '$_.time -eq [datetime] "2021-10-31 02:30:00.123"' }
            @{ Count = 3; Test = '$_.time -le [datetime] "2021-10-31 02:30:00.123"' }
            @{ Count = 1; Test = '[datetime] $_.time -gt $_.other' }
            @{ Count = 2; Test = '[datetime] $_.time -lt $_.clock' }
        ) {
            Assert-Answer $engine clocks $csv "-TimeZone Europe/Berlin -Where { $Test }" $Count -AlsoAsText
        }

        It 'applies the zone of the name <Name>' -ForEach @(
            @{ Name = 'time_utc'; Options = '-TimeZone Europe/Berlin'; Hour = '2024-07-02T01'; Utc = '2024-07-01T23:30Z' }
            @{ Name = 'time_utc'; Options = ''; Hour = '2024-07-01T23'; Utc = '2024-07-01T23:30Z' }
            @{ Name = 'Date, GMT-04:00'; Options = ''; Hour = '2024-07-02T03'; Utc = '2024-07-02T03:30Z' }
            @{ Name = 'time (Europe/Berlin)'; Options = '-TimeZone Asia/Kolkata'; Hour = '2024-07-02T03'; Utc = '2024-07-01T21:30Z' }
        ) {
            $csv = Add-Rows $engine named "timestamp '2024-07-01 23:30:00' AS `"$Name`"" 'range(1)'
            $question = "-Period Hour -TimeProperty '$Name' $Options -Where { `$_.'$Name' -eq [datetime] '$Utc' }"
            Assert-Answer $engine named $csv $question "$Hour=1" -AlsoAsText
        }

        It 'refuses a column of zones by its name' {
            $null = Add-Rows $engine zoned "timestamp '2024-07-01 23:30:00' AS time, 'Asia/Tokyo' AS tz" 'range(1)'
            Assert-Fault UnsupportedInDatabase "*'time'*zones of 'tz'*" { Measure-GridCell sreag:4 -Connection $connection -Table zoned -Period Day }
        }
    }

    Context 'dates' {
        BeforeAll {
            $columns = "CAST(v AS date) AS day_utc, timestamptz '2024-03-04 23:30:00+00' AS other"
            $csv = Add-Rows $engine days $columns (Format-Values "'2024-03-05'" "'2024-03-06'" NULL)
        }

        It 'have no <_>' -ForEach 'Hour', 'HourOfDay' {
            Assert-Answer $engine days $csv "-Period $_ -TimeProperty day_utc" '' -AlsoAsText
        }

        It 'never move to another day' {
            Assert-Answer $engine days $csv '-Period Day -TimeProperty day_utc -TimeZone America/Denver' '2024-03-05=1 2024-03-06=1' -AlsoAsText
        }

        It 'start at midnight in the zone' {
            Assert-Answer $engine days $csv '-TimeZone Europe/Berlin -Where { [datetime] $_.day_utc -lt $_.other }' 1 -AlsoAsText
            Assert-Answer $engine days $csv '-Where { [datetime] $_.day_utc -gt $_.other }' 2 -AlsoAsText
        }

        It 'may be missing by -MissingValue' {
            Assert-Answer $engine days $csv '-Period Day -TimeProperty day_utc -MissingValue 2024-03-06' '2024-03-05=1' -AlsoAsText
            Assert-Answer $engine days $csv '-MissingValue 2024-03-06 -Where { $_.day_utc -eq $null }' 2 -AlsoAsText
        }
    }

    Context 'a date with a time of day' {
        BeforeAll { $rows = Format-Values "'09:00:00'" "'23:30:00.5'" NULL }

        It 'is one time, with the date as a <_>' -ForEach 'date', 'timestamp' -Skip:$isClickHouse {
            $csv = Add-Rows $engine pairs "CAST('2024-03-05' AS $_) AS date, CAST(v AS time) AS time" $rows
            Assert-Answer $engine pairs $csv '-Period Hour' '2024-03-05T09=1 2024-03-05T23=1'
            Assert-Answer $engine pairs $csv '-Period Month' '2024-03=2'
            Assert-Answer $engine pairs $csv '-Where { $_.date -gt [datetime] "2024-03-05 23:30" }' 1
        }

        It 'is in the zone of the name of the time' -Skip:$isClickHouse {
            $csv = Add-Rows $engine pairs "date '2024-03-05' AS date, CAST(v AS time) AS time_utc" $rows
            Assert-Answer $engine pairs $csv '-Period Day -TimeZone Europe/Berlin' '2024-03-05=1 2024-03-06=1'
        }

        It 'gives days, but no hours, if the time is text' {
            $csv = Add-Rows $engine pairs "date '2024-03-05' AS date, v AS time" (Format-Values "'9:00'" "'3:30 PM'" "'24:00'" "'25:61'" "'NA'")
            Assert-Answer $engine pairs $csv '-Period Day' '2024-03-05=2 2024-03-06=1'
            $table = @{ Grid = 'sreag:4'; Connection = $connection; Table = 'pairs' }
            Assert-Fault UnsupportedInDatabase "*'date' must hold the time of day*" { Measure-GridCell @table -Period Hour }
            Assert-Fault UnsupportedInDatabase "*'date' must hold the time of day*" { Measure-GridCell @table -Where { $_.date -gt [datetime] '2024-03-05' } }
        }
    }

    Context 'infinity in a <_>' -ForEach 'date', 'timestamp', 'timestamptz' -Skip:$isClickHouse {
        BeforeAll { $csv = Add-Rows $engine endless_times "CAST(v AS $_) AS time" (Format-Values "'2024-03-05'" "'infinity'" "'-infinity'" NULL) }

        It 'has no period' {
            Assert-Answer $engine endless_times $csv '-Period Year' '2024=1' -AlsoAsText
            Assert-Answer $engine endless_times $csv '-Period Season -MissingValue infinity, "-infinity"' 'MAM=1' -AlsoAsText
        }

        It 'fails every comparison' {
            Assert-Answer $engine endless_times $csv '-Where { $_.time -ne [datetime] "2000-01-01" }' 1 -AlsoAsText
            Assert-Answer $engine endless_times $csv '-Where { [datetime] $_.time -eq $_.time }' 1 -AlsoAsText
        }
    }

    Context 'numbers' {
        # The first number of each is 2024-07-01 23:30, and the second is a second before that day.
        It 'count from the epoch <Format>' -ForEach @(
            @{ Format = 'Excel'; Numbers = '45474.9791666667e0', '45473.9999884259e0', '0', '7'; IsInUtc = $false }
            @{ Format = 'Ticks'; Numbers = '638554734000000000', '638553887990000000', '0'; IsInUtc = $false }
            @{ Format = 'FileTime'; Numbers = '133643502000000000', '133642655990000000', '0', '-1'; IsInUtc = $true }
            @{ Format = 'UnixNanoseconds'; Numbers = '1719876600000000000', '1719791999000000000', 'NULL'; IsInUtc = $true }
            @{ Format = "'seconds since 2001-01-01'"; Numbers = '741569400', '741484799', '1e300'; IsInUtc = $true }
        ) {
            $csv = Add-Rows $engine counts "CAST(v AS $($Numbers -match 'e' ? 'double' : 'bigint')) AS time" (Format-Values @Numbers)
            $hours = $IsInUtc ? '2024-07-01T01=1 2024-07-02T01=1' : '2024-06-30T23=1 2024-07-01T23=1'
            Assert-Answer $engine counts $csv "-TimeFormat $Format -Period Hour -TimeZone Europe/Berlin" $hours -AlsoAsText
            Assert-Answer $engine counts $csv "-TimeFormat $Format -Where { `$_.time -eq [datetime] '2024-07-01 23:30' }" 1 -AlsoAsText
            Assert-Answer $engine counts $csv "-TimeFormat $Format -Where { `$_.time -lt [datetime] '2024-07-01' }" 1 -AlsoAsText
        }

        It 'follow the name <Name>' -ForEach @(
            @{ Name = 'mjd'; Number = 60492.5 }, @{ Name = 'time (days since 2024-06-01)'; Number = 30.5 }
        ) {
            $csv = Add-Rows $engine counts "$($Number)e0 AS `"$Name`"" 'range(1)'
            Assert-Answer $engine counts $csv '-Period Hour' '2024-07-01T12=1'
        }

        It 'are in the zone of their name, if their epoch has none' {
            $csv = Add-Rows $engine counts '45474.99e0 AS time_utc, 0 AS v' 'range(1)'
            Assert-Answer $engine counts $csv '-TimeFormat Excel -Period Day -TimeProperty time_utc -TimeZone Europe/Berlin' '2024-07-02=1' -AlsoAsText
        }

        It 'are doubted if a late row has another unit' {
            $csv = Add-Rows $engine counts 'CASE WHEN i < 299 THEN 1719876600000 ELSE 1719876600 END AS time' 'range(300) AS t(i)'
            Assert-Answer $engine counts $csv '-Period Year' '1970=1 2024=299'
            (Invoke-Captured { Measure-GridCell sreag:4 -Connection $connection -Table counts -Period Year }).Doubts | Should -Be UnstatedTimeFormat
        }

        It 'may be before 1970, but have no period then on ClickHouse' {
            $csv = Add-Rows $engine counts 'CAST(v AS bigint) AS time' (Format-Values 1719876600 -631152000)
            Assert-Answer $engine counts $csv '-Where { $_.time -lt [datetime] "1951-01-01" }' 1
            Assert-Answer $engine counts $csv '-Period Year -Where { $_.time -gt 0 }' '2024=1'
            if ($Dialect -eq 'ClickHouse') {
                Assert-Fault UnsupportedInDatabase "*'time' only from 1970*" { Measure-GridCell sreag:4 -Connection $connection -Table counts -Period Year }
            }
            else {
                Assert-Answer $engine counts $csv '-Period Year' '1950=1 2024=1'
            }
        }

        It 'need no epoch in a table that has none' {
            $csv = Add-Rows $engine counts 'CAST(NULL AS bigint) AS time' 'range(0)'
            Assert-Answer $engine counts $csv '-Period Day -Where { $_.time -gt [datetime] "2024-01-01" }' ''
            $csv = Add-Rows $engine counts 'CAST(NULL AS bigint) AS time' 'range(2)'
            Assert-Answer $engine counts $csv '-Period Day' ''
        }

        It 'are refused if nothing says what they count, or only a .NET format' {
            $null = Add-Rows $engine counts '45474e0 AS time' 'range(1)'
            $table = @{ Grid = 'sreag:4'; Connection = $connection; Table = 'counts'; Period = 'Day' }
            Assert-Fault UnsupportedInDatabase "*'time'*-TimeFormat*" { Measure-GridCell @table }
            Assert-Fault UnsupportedInDatabase '*.NET format*' { Measure-GridCell @table -TimeFormat yyMMdd }
        }

        It 'and timestamps are not taken for each other by Get-GridSql' {
            $null = Add-Rows $engine counts "CAST(1719876600 AS bigint) AS unix, timestamptz '2024-07-01 00:00:00+00' AS time" 'range(1)'
            $query = @{ Grid = 'sreag:4'; Dialect = $Dialect; Table = 'counts' }
            $asTime = Get-GridSql @query -Where { $_.unix -gt [datetime] '2025-01-01' }
            $asNumber = Get-GridSql @query -Period Day -TimeFormat UnixMilliseconds
            { Get-QueryRow $engine $asTime } | Should -Throw
            { Get-QueryRow $engine $asNumber } | Should -Throw
        }
    }
}
