# A table must give what a Parquet file of the same rows gives: by -Connection, and by Get-GridSql saved as CSV.

BeforeDiscovery {
    . $PSScriptRoot/Engines.ps1

    $questions = @(
        ''
        '-Property mag'
        '-Property mag, depth, felt -Weight nst'
        '-Weight nst'
        '-Property depth, mag -Median -Percentile 0, 5, 99.9, 100 -Weight nst -Distinct net'
        '-GroupBy type, net -Property mag'
        '-GroupBy type -Property mag -Median'
        '-GroupBy type -CaseSensitive -Distinct type'
        '-GroupBy nst -Distinct felt'
        '-Distinct type -MissingValue Explosion'
        '-Property depth -MissingValue 10, 35 -SkipNullIsland'
        foreach ($period in [Enum]::GetNames([EqualAreaGrid.Period])) { "-Period $period" }
        '-Period Hour -TimeZone America/St_Johns'
        '-Period Day -TimeZone Europe/Berlin -GroupBy type -Property mag -Median'
        '-Period Week -TimeProperty day -TimeZone America/Los_Angeles'
    )
    $filters = @(
        '$_.mag -ge 2.5 -and $_.depth -lt 30'
        '-not ($_.mag -gt 1) -or $_.felt -ne 2'
        '$_.depth -gt $_.mag'
        '$_.nst -in 10, 11, 12 -or $_.felt -notin 1, 2'
        '$_.felt -eq $null -and $_.type -ne $null'
        '$_.type -eq $null'
        '$_.reviewed -eq $true'
        '$_.type -eq "EARTHQUAKE"'
        '$_.type -cne "earthquake"'
        '$_.net -notin "ak", "CI"'
        '$_.type -like "*[p-r]ua?k*" -or $_.type -clike "Ex*"'
        '$_.type -notlike "e*"'
        '$_.type -match "\bBLAST$"'
        '[string] $_.net -ne $_.type'
        '$_.time -ge [datetime] "2021-01-01 12:00:00.5" -and $_.day -lt [datetime] "2022-06-01 06:00"'
        '$_.day -in [datetime] "2021-01-01", [datetime] "2021-01-02"'
        '[datetime] $_.time -gt $_.updated'
    )
    $questions += $filters | ForEach-Object { "-Where { $_ }" }
    $questions += '-TimeZone Pacific/Auckland -Where { $_.time -lt [datetime] "2021-01-01" }'
}

BeforeAll {
    . $PSScriptRoot/../Pester/Helpers.ps1
    . $PSScriptRoot/Engines.ps1

    # Rows with gaps, NaNs and padded labels in several cases, over three turns of the year.
    $events = @"
        SELECT
            CASE i % 97 WHEN 0 THEN NULL WHEN 1 THEN 0 ELSE (hash(i) % 1000) / 10 - 30 END AS latitude,
            CASE i % 97 WHEN 2 THEN 'NaN' WHEN 1 THEN 0 ELSE (hash(i + 1) % 2000) / 10 - 100 END AS longitude,
            CASE i % 11 WHEN 0 THEN NULL WHEN 1 THEN 'NaN' ELSE (hash(i + 2) % 600) / 100 END AS mag,
            CAST(hash(i + 3) % 70 AS DOUBLE) AS depth,
            CASE WHEN i % 40 = 0 THEN i % 3 + 1 END AS felt,
            CASE WHEN i % 13 > 0 THEN i % 7 + 8 END AS nst,
            i % 3 = 0 AS reviewed,
            ['earthquake', ' Earthquake ', 'quarry blast', 'Explosion', '', 'NA', NULL, 'Éboulement', 'éBOULEMENT'][i % 9 + 1] AS type,
            ['ak', 'ci', 'CI', 'us', 'na'][i % 5 + 1] AS net,
            CASE WHEN i % 50 <> 3 THEN timestamptz '2019-12-27 00:00:00+00' + to_seconds(i * 114007) END AS time,
            timestamptz '2021-01-01 00:00:00+00' + to_seconds(i) AS updated,
            date '2019-12-27' + CAST(i * 3 // 2 AS integer) AS day
        FROM range(700) AS t(i)
"@

    function Invoke-Question($Command) { Invoke-Captured ([scriptblock]::Create($Command)) }
}

Describe '<Dialect>' -ForEach $engineCases {
    BeforeAll {
        $engine = Open-Engine $Dialect
        $connection = $engine.Connection
        $file = Add-Table $engine events $events
    }

    AfterAll { Close-Engine $engine }

    It 'answers sreag:4 <_>' -ForEach $questions {
        $expected = Invoke-Question "Measure-GridCell sreag:4 `$file $_"
        $measured = Invoke-Question "Measure-GridCell sreag:4 -Connection `$connection -Table events $_"
        Assert-SameRows $measured.Output $expected.Output
        $measured.Output[0].PSTypeNames | Should -Be $expected.Output[0].PSTypeNames
        $measured.Warnings -replace "^In the table's first 10,000 rows: " | Should -Be $expected.Warnings

        $query = (Invoke-Question "Get-GridSql sreag:4 -Dialect $Dialect -Table events $_").Output[0]
        Export-Query $engine $query $TestDrive/saved.csv
        $order = @('CellNumber', 'type', 'net', 'nst', 'Period').ForEach({ [scriptblock]::Create("[string] `$_.$_") })
        $saved = Import-CellValue $TestDrive/saved.csv | Sort-Object $order -Stable -CaseSensitive:($_ -like '*-Case*')
        Assert-SameRows $saved ($expected.Output | Sort-Object $order -Stable -CaseSensitive:($_ -like '*-Case*'))
    }

    It 'lists empty cells, also where no row is left: <_>' -ForEach '-Median -Distinct net -GroupBy net', '-Where { $_.mag -gt 99 }' {
        $question = "sreag:6 -Property mag, depth -IncludeEmpty $_"
        $expected = (Invoke-Question "Measure-GridCell $question -Path `$file").Output
        Assert-SameRows (Invoke-Question "Measure-GridCell $question -Connection `$connection -Table events").Output $expected
    }

    It 'gives figures that can be worked out by hand' {
        $null = Add-Table $engine small "SELECT 42.5e0 AS lat, -71e0 AS lon, 1e9 + v AS v, w FROM (VALUES (1, 1e0), (2, 0e0), (6, 3e0)) AS t(v, w)"
        $cell = Measure-GridCell polar:5 -Connection $connection -Table small -Property v -Weight w -Median -Percentile 75
        $cell.CellNumber, $cell.Count, $cell.WeightSum | Should -Be 45, 3, 4
        $figures = $cell.Average, $cell.Median, $cell.P75, $cell.WeightedAverage | ForEach-Object { $_ - 1e9 }
        Assert-Near $figures (3, 2, 4, 4.75) 1e-6
        Assert-Near $cell.StandardDeviation ([Math]::Sqrt(7)) 1e-6
    }

    # Each cell has the values -1, 0 and 1 times a step, round a mean. Some lie where rounding to 13 or 14 bits turns.
    It 'keeps the digits of a deviation of <Step> beside a large mean' -ForEach @{ Step = 0.25 }, @{ Step = 3001 } {
        $means = '[1234567890.125e0, -1234567890.125e0, 2 ^ 30, 2 ^ 30 + 2 ^ 17, 2 ^ 30 + 2 ^ 16, 0.1e0]'
        $null = Add-Table $engine close "SELECT 10e0 * (i // 3) AS lat, 1e0 AS lon, $($means)[i // 3 + 1] + (i % 3 - 1) * $Step AS v FROM range(18) AS t(i)"
        $cells = Measure-GridCell sreag:180 -Connection $connection -Table close -Property v
        Assert-Near $cells.StandardDeviation (@($Step) * 6) (1e-5 * $Step)
    }

    It 'accounts for every row that gets no cell' {
        $rows = "(10, 10, 1), (10, 10, 'Infinity'), (NULL, 10, 1), (10, 'NaN', 1), (91, NULL, 1), (10, 'Infinity', 1), (10, -361, 1), (-1, 5, 1), (0, 0, 1)"
        $doubles = $rows -replace "'\w+'", 'CAST($0 AS DOUBLE)'
        $null = Add-Table $engine faulty "FROM (VALUES $doubles) AS t(lat, lon, v) SELECT CAST(lat AS DOUBLE) AS lat, lon, v"
        $run = Invoke-Captured { Measure-GridCell polar:5 -Connection $connection -Table faulty -Property v -SkipNullIsland }
        $run.Output[0].Count, $run.Output[0].ValueCount | Should -Be 2, 1
        $run.Errors.FullyQualifiedErrorId -replace ',.*' | Should -Be CoordinateOutOfRange, MalformedValue
        $run.Warnings | Should -BeExactly (
            '7 of 9 rows got no cell: 2 with missing coordinates, 1 outside polar:5, 3 with a malformed or impossible ' +
            'coordinate, 1 at 0, 0. 1 value could not be read, and counted as missing.')
    }

    It 'finds columns, their units and Unix times by the usual rules' {
        $file = Add-Table $engine stars 'SELECT i / 50 AS "RA (hours)", i / 1000 - 0.5 AS dec_rad, 1600000000000 + i * 9999999 AS timestamp, CAST(i / 10 AS FLOAT) AS "Mag" FROM range(1000) AS t(i)'
        $options = @{ Period = 'Month'; Where = { $_.mag -ge 4.1 -and $_.mag -ne 5.3 }; Distinct = 'mag'; MissingValue = 7.7 }
        $options.WarningAction = 'Ignore'
        $expected = Measure-GridCell healpix:2:equatorial $file @options
        Assert-SameRows (Measure-GridCell healpix:2:equatorial -Connection $connection -Table stars @options) $expected
        Assert-Fault IncompatibleGrid '*does not rotate*' { Measure-GridCell healpix:2:galactic -Connection $connection -Table stars }
    }

    It 'writes a query for a right ascension in hours' {
        $file = Add-Table $engine hours 'SELECT i / 50 AS alpha, i / 10 - 50 AS dec FROM range(1000) AS t(i)'
        $options = @{ Grid = 'sreag:6:equatorial'; RightAscensionProperty = 'alpha'; AngleUnit = 'Hours' }
        Export-Query $engine (Get-GridSql @options -Dialect $Dialect -Table hours) $TestDrive/saved.csv
        Assert-SameRows (Import-CellValue $TestDrive/saved.csv) (Measure-GridCell @options -Path $file)
    }

    It 'takes a time without an offset as it stands' -Skip:($Dialect -eq 'ClickHouse') {
        $null = Add-Table $engine clocks "SELECT 1e0 AS latitude, 1e0 AS longitude, timestamp '1950-12-31 23:30:00' AS time"
        $options = @{ Table = 'clocks'; Period = 'Hour'; TimeZone = 'Europe/Berlin'; Where = { $_.time -eq [datetime] '1950-12-31 23:30' } }
        (Measure-GridCell sreag:4 -Connection $connection @options).Period | Should -BeExactly 1950-12-31T23
        (Get-QueryRow $engine (Get-GridSql sreag:4 -Dialect $Dialect @options)).Period | Should -BeExactly 1950-12-31T23
    }

    It 'warns of a mark for no value' {
        $null = Add-Table $engine fills 'SELECT i * 1e0 AS lat, i * 1e0 AS lon, CASE WHEN i = 5 THEN -9999 ELSE i END AS v FROM range(1, 80) AS t(i)'
        $run = Invoke-Captured { Measure-GridCell sreag:4 -Connection $connection -Table fills -Property v }
        $run.Warnings | Should -BeLike "'v' is -9999 in 1 cell, *"
    }

    It 'trims a label at either end' {
        $labels = "('a'), (' a'), ('a '), (chr(9) || 'a'), ('a' || chr(9)), ('é'), ('é ')"
        $null = Add-Table $engine padded "SELECT 1e0 AS latitude, 1e0 AS longitude, g FROM (VALUES $labels) AS t(g)"
        $cell = Get-QueryRow $engine (Get-GridSql sreag:4 -Dialect $Dialect -Table padded -Distinct g)
        $cell.Count, $cell.DistinctCount | Should -Be 7, 2
    }

    It 'refuses a median of groups that only the module takes for one' {
        $null = Add-Table $engine accents "SELECT 1e0 AS lat, 1e0 AS lon, g FROM (VALUES ('caf' || chr(233)), ('cafe' || chr(769))) AS t(g)"
        (Measure-GridCell sreag:4 -Connection $connection -Table accents -GroupBy g)[0].Count | Should -Be 2
        Assert-Fault StatisticNotMergeable '*two parts*' { Measure-GridCell sreag:4 -Connection $connection -Table accents -GroupBy g -Property lat -Median }
    }

    It 'refuses columns that it would misread' {
        $null = Add-Table $engine odd "SELECT 1e0 AS lat, 'S' AS lat_ns, 1e0 AS lon, '42,5' AS y, '04/05/2023' AS time"
        $table = @{ Connection = $connection; Table = 'odd' }
        Assert-Fault UnsupportedInDatabase "*'lat' must hold one whole coordinate*" { Measure-GridCell sreag:4 @table }
        $table += @{ LatitudeProperty = 'y'; LongitudeProperty = 'lon' }
        Assert-Fault UnsupportedInDatabase "*'y' must hold numbers*" { Measure-GridCell sreag:4 @table }
        Assert-Fault UnsupportedInDatabase "*'time' must hold dates*" { Measure-GridCell sreag:4 @table -Period Day }
        Assert-Fault ColumnNotFound "odd: There is no column 'z'*" { Measure-GridCell sreag:4 @table -Property z }
    }

    It 'keeps names and values as text' {
        $odd = 'a''b"c`d\e;--%$1@p'
        $name = $odd -replace '"', '""'
        $value = $odd -replace "'", "''"
        $null = Add-Table $engine "$odd; DROP TABLE events" "SELECT 1e0 AS `"y$name`", 2e0 AS `"x$name`", 3e0 AS `"v$name`", g AS `"g$name`" FROM (VALUES ('$value'), ('other\')) AS t(g)"
        $column = "g$odd"
        $pattern = [WildcardPattern]::Escape($odd) -replace '(?<!`)`d', '``d'
        $expression = [regex]::Escape($odd)
        $options = @{
            Table = "$odd; DROP TABLE events"; LatitudeProperty = "y$odd"; LongitudeProperty = "x$odd"; Property = "v$odd"; GroupBy = $column
            Distinct = $column; MissingValue = "no$odd\"
            Where = { $_.$column -eq $odd -and $_.$column -ne 'other\' -and $_.$column -like $pattern -and $_.$column -match $expression }
        }
        $measured = Measure-GridCell sreag:4 -Connection $connection @options
        $saved = Get-QueryRow $engine (Get-GridSql sreag:4 -Dialect $Dialect @options)
        foreach ($row in $measured, $saved) {
            $row.$column, $row.Property, $row.Sum, $row.Count | Should -BeExactly $odd, "v$odd", 3, 1
        }

        (Get-QueryRow $engine 'SELECT count(*) AS n FROM events').n | Should -Be 700
    }

    It 'takes a table by its schema, and one with a dot in its name' {
        $null = Add-Table $engine 'v1.2' 'SELECT 1e0 AS lat, 1e0 AS lon'
        $schema = @{ DuckDB = 'main'; PostgreSQL = 'public'; ClickHouse = 'default' }[$Dialect]
        (Measure-GridCell sreag:4 -Connection $connection -Table "$schema.`"v1.2`"")[0].Count | Should -Be 1
    }

    It 'names a table that is not there, and points into no query of its own' {
        $fault = { Measure-GridCell sreag:4 -Connection $connection -Table nowhere } | Should -Throw -ErrorId 'DatabaseFailed,*' -PassThru
        $fault.Exception.Message | Should -BeLike '*nowhere*'
        $fault.Exception.Message | Should -Not -Match 'DESCRIBE|POSITION|\^'
    }

    It 'gives a saved result that maps and merges like any other' {
        Export-Query $engine (Get-GridSql sreag:4 -Dialect $Dialect -Table events -Property mag -GroupBy net) $TestDrive/saved.csv
        Get-Item $TestDrive/saved.csv | Export-GridMap $TestDrive/saved.svg -GroupBy net
        Get-Content $TestDrive/saved.svg -Raw | Should -Match '>us<|net.{1,3}us'
        $merged = Get-Item $TestDrive/saved.csv | Merge-CellStatistic -GroupBy @()
        Assert-SameRows $merged (Measure-GridCell sreag:4 $file -Property mag -WarningAction Ignore)
    }

    It 'writes a file with -OutFile' {
        Measure-GridCell sreag:4 -Connection $connection -Table events -OutFile $TestDrive/out.csv -WarningAction Ignore
        Assert-SameRows (Import-CellValue $TestDrive/out.csv) (Measure-GridCell sreag:4 $file -WarningAction Ignore)
    }
}
