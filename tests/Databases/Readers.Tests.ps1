# The data readers of real drivers, given to -InputObject or piped.

BeforeDiscovery { . $PSScriptRoot/Engines.ps1 }

BeforeAll {
    . $PSScriptRoot/../Pester/Helpers.ps1
    . $PSScriptRoot/Engines.ps1

    # Gives a script the reader of a query whose rows are all at one position.
    function Invoke-WithReader($Columns, $Script) {
        $reader = (New-Command $engine "SELECT 1 AS lat, 1 AS lon, $Columns").ExecuteReader()
        $action = $Script
        try { Invoke-Captured { & $action } } finally { $reader.Dispose() }
    }
}

Describe '<Dialect>' -ForEach ($engineCases | Where-Object Dialect -ne ClickHouse) {
    BeforeAll { $engine = Open-Engine $Dialect }

    AfterAll { Close-Engine $engine }

    It 'gives a timestamptz as an instant: <_>' -ForEach @(
        { Measure-GridCell sreag:4 -InputObject $reader @options }
        { Measure-GridCell auto -InputObject $reader @options }
        { $reader | Measure-GridCell sreag:4 @options }
    ) {
        $options = @{ Period = 'Hour'; TimeZone = 'Europe/Berlin'; GroupBy = 'time' }
        $cell = (Invoke-WithReader "timestamptz '2024-07-01 23:30:00+00' AS time" $_).Output[0]
        $cell.Period, $cell.time | Should -BeExactly '2024-07-02T01', '2024-07-01T23:30:00Z'
    }

    It 'gives a timestamp as it stands' {
        $run = Invoke-WithReader "timestamp '2024-07-01 23:30:00' AS time" { Measure-GridCell sreag:4 -InputObject $reader -Period Hour -TimeZone Europe/Berlin }
        $run.Output[0].Period | Should -BeExactly '2024-07-01T23'
    }

    It 'gives a date no hour, unless a time of day follows it' {
        $measure = { Measure-GridCell sreag:4 -InputObject $reader -Period HourOfDay }
        $run = Invoke-WithReader "date '2024-07-01' AS date" $measure
        $run.Output | Should -BeNullOrEmpty
        $run.Errors.FullyQualifiedErrorId | Should -BeLike 'MalformedTime,*'
        (Invoke-WithReader "date '2024-07-01' AS date, time '15:30:00' AS time" $measure).Output[0].Period | Should -Be 15
    }

    It 'takes an infinite <_> for no time, but the last day of the calendar for one' -ForEach 'date', 'timestamp', 'timestamptz' {
        $columns = "CAST(v AS $_) AS time FROM (VALUES ('9999-12-31 12:00:00'), ('infinity'), ('-infinity')) AS t(v)"
        $run = Invoke-WithReader $columns { Measure-GridCell sreag:4 -InputObject $reader -Period Year }
        Format-Counts $run.Output Period | Should -Be '9999=1'
        $run.Errors -replace ".*('.*infinity').*", '$1' | Should -Be "'infinity'", "'-infinity'"
    }

    It 'compares text with a column by its type, though its first rows are blank' {
        $columns = 'CASE WHEN i > 200 THEN 10 END AS n FROM generate_series(1, 201) AS t(i)'
        $run = Invoke-WithReader $columns { Measure-GridCell sreag:4 -InputObject $reader -Where { $_.n -gt '5' } }
        Format-Counts $run.Output | Should -Be 1
    }

    # No TimeSpan has months.
    Context 'a column that cannot be fetched in row <_>' -ForEach 1, 5000 {
        BeforeAll { $columns = "CASE WHEN i = $_ THEN interval '1 month' END AS span, i FROM generate_series(1, 6000) AS t(i)" }

        It 'does not stop a run that does not read it' {
            $run = Invoke-WithReader $columns { Measure-GridCell sreag:4 -InputObject $reader -Property i }
            $run.Output[0].Sum | Should -Be (6000 * 6001 / 2)
            $run.Errors + $run.Warnings | Should -BeNullOrEmpty
        }

        It 'is left out on auto, with a doubt' {
            $run = Invoke-WithReader $columns { Measure-GridCell auto -InputObject $reader }
            Format-Counts $run.Output | Should -Be 6000
            $run.Doubts | Should -Be PartialInput
        }

        It 'stops one that does' {
            foreach ($reading in { Measure-GridCell sreag:4 -InputObject $reader -GroupBy span }, { ConvertTo-CellNumber sreag:4 -InputObject $reader }) {
                Assert-Fault UnsupportedFormat "*cannot fetch 'span'*" { Invoke-WithReader $columns $reading }
            }
        }
    }
}
