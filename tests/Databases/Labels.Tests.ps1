# Labels and tests of text must not depend on a session's settings, or on a column's collation.

BeforeDiscovery { . $PSScriptRoot/Engines.ps1 }

BeforeAll {
    . $PSScriptRoot/../Pester/Helpers.ps1
    . $PSScriptRoot/Engines.ps1

    # For what a CSV file would not show, since it has no types.
    function Assert-Labels($Table, $Options, $Expected) {
        $options = @{ Grid = 'sreag:4'; Table = $Table } + $Options
        Format-Counts (Measure-GridCell @options -Connection $engine.Connection) $Options.GroupBy | Should -BeExactly $Expected
        Format-Counts (Get-QueryRow $engine (Get-GridSql @options -Dialect $engine.Dialect)) $Options.GroupBy | Should -BeExactly $Expected
    }
}

Describe '<Dialect>' -ForEach $engineCases {
    BeforeDiscovery { $isClickHouse = $Dialect -eq 'ClickHouse' }

    BeforeAll {
        $engine = Open-Engine $Dialect
        $connection = $engine.Connection
        if ($Dialect -eq 'PostgreSQL') { Invoke-Statement $engine "SET DateStyle = 'German'" }
    }

    AfterAll { Close-Engine $engine }

    It 'labels an instant in UTC, and a date as a date' {
        $columns = "timestamptz '2024-03-05 23:30:00+00' + to_seconds(v) AS time, date '2024-03-05' AS day"
        $csv = Add-Rows $engine stamps $columns (Format-Values 0 0 10 NULL)
        Assert-Labels stamps @{ GroupBy = 'time' } '2024-03-05T23:30:00Z=2 2024-03-05T23:30:10Z=1 =1'
        Assert-Labels stamps @{ GroupBy = 'day' } '2024-03-05=4'

        $both = @(
            Measure-GridCell sreag:4 -Connection $connection -Table stamps -GroupBy time
            Measure-GridCell sreag:4 ($csv -replace '\.csv$') -GroupBy time
        )
        Format-Counts ($both | Merge-CellStatistic) time | Should -BeExactly '2024-03-05T23:30:00Z=4 2024-03-05T23:30:10Z=2 =2'
    }

    It 'labels a timestamp with its fraction, and infinity by name' -Skip:$isClickHouse {
        $rows = "(VALUES ('2024-03-05 23:30:00.50'), ('infinity')) AS t(v)"
        $null = Add-Rows $engine stamps 'CAST(v AS timestamp) AS clock, CAST(v AS timestamptz) AS time' $rows
        Assert-Labels stamps @{ GroupBy = 'clock' } '2024-03-05T23:30:00.5=1 infinity=1'
        Assert-Labels stamps @{ GroupBy = 'time' } '2024-03-05T23:30:00.5Z=1 infinity=1'
    }

    It 'takes a domain for its base type' -Skip:($Dialect -ne 'PostgreSQL') {
        Invoke-Statement $engine 'DROP DOMAIN IF EXISTS moment CASCADE; CREATE DOMAIN moment AS timestamptz'
        Invoke-Statement $engine "CREATE VIEW moments AS SELECT 1 AS latitude, 1 AS longitude, CAST('2024-03-05 23:30Z' AS moment) AS time"
        Assert-Labels moments @{ GroupBy = 'time'; Where = { $_.time -lt [datetime] '2024-03-06' } } '2024-03-05T23:30:00Z=1'
    }

    Context 'a collation that ignores case and accents' -Skip:$isClickHouse {
        BeforeAll {
            $collation = 'nocase.noaccent'
            if ($Dialect -eq 'PostgreSQL') {
                $collation = 'loose'
                Invoke-Statement $engine "CREATE COLLATION IF NOT EXISTS loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false)"
            }

            $rows = "(1, 1, 'resume', 'Resume'), (1, 1, 'Resume', 'Resume'), (1, 1, 'résumé', 'Resume'), (1, 1, 'nà', 'x')"
            Invoke-Statement $engine "DROP TABLE IF EXISTS collated; CREATE TABLE collated (latitude float8, longitude float8, g text COLLATE $collation, h text)"
            Invoke-Statement $engine "INSERT INTO collated VALUES $rows"
        }

        It 'does not merge groups' {
            Assert-Labels collated @{ GroupBy = 'g'; CaseSensitive = $true } 'Resume=1 nà=1 resume=1 résumé=1'
            (Measure-GridCell sreag:4 -Connection $connection -Table collated -GroupBy g).ForEach({ $_.Count }) | Should -Be 1, 2, 1
        }

        It 'has no effect as the default of the session either' -Skip:($Dialect -ne 'DuckDB') {
            Invoke-Statement $engine "SET default_collation = '$collation'"
            try { Assert-Labels collated @{ GroupBy = 'h'; Where = { $_.g -in 'RÉSUMÉ', 'z' } } 'Resume=1' }
            finally { Invoke-Statement $engine 'RESET default_collation' }
        }

        It 'does not merge distinct values, nor take one for NA' {
            $table = @{ Grid = 'sreag:4'; Connection = $connection; Table = 'collated'; Distinct = 'g' }
            (Measure-GridCell @table).DistinctCount, (Measure-GridCell @table -CaseSensitive).DistinctCount | Should -Be 3, 4
        }

        It 'keeps <Count> for <Test>' -ForEach @(
            @{ Count = 1; Test = { $_.g -ceq 'resume' } }, @{ Count = 2; Test = { $_.g -eq 'resume' } }
            @{ Count = 1; Test = { $_.g -clike 'R*' } }, @{ Count = 1; Test = { [string] $_.g -ceq $_.h } }
            @{ Count = 1; Test = { $_.g -eq 'RÉSUMÉ' } }
        ) {
            Assert-Labels collated @{ Where = $Test } $Count
        }
    }

    # Only PostgreSQL keeps the scale of each number.
    It 'takes 1.00 and 1 for one label' -Skip:($Dialect -ne 'PostgreSQL') {
        $rows = '(1, 1.00), (1, 1), (1, 10), (1, 1.50), (-80, 1), (-80, 100)'
        Invoke-Statement $engine "CREATE TEMPORARY VIEW decimals AS SELECT *, 1 AS longitude FROM (VALUES $rows) AS t(latitude, g)"
        $groups = Measure-GridCell sreag:4 -Connection $connection -Table decimals -GroupBy g | Group-Object g
        $groups.Name -replace '^1\.00$', '1' | Sort-Object | Should -Be '1', '1.50', '10', '100'

        $query = @{ Grid = 'sreag:4'; Dialect = $Dialect; Table = 'decimals'; Where = { $_.latitude -gt 0 } }
        Format-Counts (Get-QueryRow $engine (Get-GridSql @query -GroupBy g)) g | Should -BeExactly '1.50=1 10=1 1=2'
        (Get-QueryRow $engine (Get-GridSql @query -Distinct g)).DistinctCount | Should -Be 3
    }

    It 'compares text with a typed column by its type: <Test>' -ForEach @(
        @{ Count = 2; Test = { $_.n -gt '5' } }, @{ Count = 1; Test = { $_.n -eq '10.0' } }
        @{ Count = 1; Test = { $_.n -notin '2', '10' } }, @{ Count = 1; Test = { $_.day -eq '2024-03-11' } }
        @{ Count = 2; Test = { $_.time -ge '2024-03-01 10:00' } }, @{ Count = 2; Test = { $_.day -in '2024-03-03', '2024-03-31' } }
        @{ Count = 1; Test = { $_.single -eq '0.2' } }
    ) {
        $columns = "CAST(v AS bigint) AS n, CAST(v / 10 AS float) AS single, date '2024-03-01' + v AS day, timestamptz '2024-03-01 00:00:00+00' + to_hours(v) AS time"
        $null = Add-Rows $engine typed $columns (Format-Values 2 10 30 NULL)
        Format-Counts (Measure-GridCell sreag:4 -Connection $connection -Table typed -Where $Test) | Should -Be $Count
    }

    It 'tests truths and numbers alike: <Test>' -ForEach @(
        @{ Count = 1; Test = '$_.ok -in $true' }, @{ Count = 2; Test = '$_.ok -notin $true' }, @{ Count = 3; Test = '$_.ok -in $true, $false' }
        @{ Count = 1; Test = '$_.n -eq $true' }, @{ Count = 1; Test = '$_.n -notin 0, 1' }
    ) {
        $csv = Add-Rows $engine truths 'v = 1 AS ok, CAST(v AS double) AS n' (Format-Values 1 0 0.6 NULL)
        Assert-Answer $engine truths $csv "-Where { $Test }" $Count -AlsoAsText
    }

    Context '-like' {
        BeforeAll {
            $texts = 'a[b', 'a[bc', 'a]b', 'a-b', 'a*b', 'a`b', 'a^b', 'a\b', 'a.b', 'a:b', 'acb', 'ab', 'a[]b', 'ab`'
            $quoted = $texts -replace '^|$', "'"
            $csv = Add-Rows $engine patterns 'v AS g' (Format-Values @quoted)
        }

        It 'takes <_> as PowerShell does' -ForEach @(
            'a[[]b*', 'a`[b*', 'a[]]b', 'a[[]]b', 'a[`]]b', 'a[c-]b', 'a[-c]b', 'a[a`-z]b', 'a[*-.]b', 'a[^c]b', 'a[``]b', 'a``b'
            'a[\]b', 'a[[:c]b', 'a[[-^]b', 'a`*b', 'a]b', 'a?b', 'ab`'
        ) {
            Assert-Answer $engine patterns $csv "-Where { `$_.g -like '$_' }" @($texts -like $_).Count -AlsoAsText
        }
    }
}
