# The questions that every source must answer alike, and the right answers, worked out plainly from each table.csv.

$tableNames = 'labels', 'clocks', 'history'

# Each question has its Options, and the Columns that it reads. The other keys say what it means, for a row in $_:
#   Keep      whether -Where keeps the row
#   Label     the row's group; $null if the row has no time, and so gets no cell
#   Value     its number for -Property or -Weight, or its text for -Distinct
#   Spelling  turns a group's label, which each format spells in its own way, into that of Label
#   Fails     the id of the error that each row must get
$labelQuestions = @(
    @{ Options = ''; Columns = @() }
    @{ Options = '-Property amount'; Columns = 'amount'; Value = { $_.amount } }
    @{ Options = '-Property flag'; Columns = 'flag'; Value = { @{ True = 1; False = 0 }[$_.flag] } }
    @{ Options = '-GroupBy place'; Columns = 'place'; Label = { $_.place.ToLowerInvariant() }; Spelling = { $_.ToLowerInvariant() } }
    @{ Options = '-GroupBy place -CaseSensitive'; Columns = 'place'; Label = { $_.place } }
    @{ Options = '-GroupBy code'; Columns = 'code'; Label = { $_.code } }
    @{ Options = '-GroupBy serial'; Columns = 'serial'; Label = { $_.serial } }
    @{ Options = '-GroupBy amount'; Columns = 'amount'; Label = { Format-Number $_.amount }; Spelling = { Format-Number $_ } }
    @{ Options = '-Distinct place'; Columns = 'place'; Value = { $_.place.ToLowerInvariant() } }
    @{ Options = '-Distinct code'; Columns = 'code'; Value = { $_.code } }
    @{ Options = '-Distinct serial'; Columns = 'serial'; Value = { $_.serial } }
    @{ Options = '-Where { $_.place -eq "zürich" }'; Columns = 'place'; Keep = { $_.place -cin 'Zürich', 'ZÜRICH' } }
    @{ Options = '-Where { $_.place -clike "М*" }'; Columns = 'place'; Keep = { $_.place -ceq 'Москва' } }
    @{ Options = '-Where { $_.place -eq $null }'; Columns = 'place'; Keep = { $_.place.Length -eq 0 } }
    @{ Options = '-Where { $_.code -in "007", "1.10" }'; Columns = 'code'; Keep = { $_.code -cin '007', '1.10' } }
    @{ Options = '-Where { $_.serial -eq 9007199254740993 }'; Columns = 'serial'; Keep = { $_.serial -eq '9007199254740993' } }
    @{ Options = '-Where { $_.amount -ge 1.1 }'; Columns = 'amount'; Keep = { $_.amount -in '1.10', '100.00', '1234.50' } }
    @{ Options = '-Where { $_.amount -eq $null }'; Columns = 'amount'; Keep = { $_.amount -eq '' } }
    @{ Options = '-Where { $_.flag -eq $false }'; Columns = 'flag'; Keep = { $_.flag -eq 'False' } }
)

$timeQuestions = @(
    @{ Options = '-TimeProperty instant -Period Hour'; Columns = 'instant'; Label = { Format-Hour (Get-Instant $_.instant) UTC } }
    @{ Options = '-TimeProperty millis -Period Hour'; Columns = 'millis'; Label = { Format-Hour (Get-UnixTime $_.millis) UTC } }
    @{ Options = '-TimeProperty clock -Period Hour -TimeZone Asia/Tokyo'; Columns = 'clock'; Label = { Get-Start $_.clock 13 } }
    @{ Options = '-TimeProperty due -Period Day -TimeZone America/New_York'; Columns = 'due'; Label = { Get-Start $_.due 10 } }
    @{ Options = '-TimeProperty due -Period HourOfDay'; Columns = 'due'; Fails = 'MalformedTime' }
    @{ Options = '-TimeProperty day -Period Hour'; Columns = 'day', 'day_time'; Label = { Get-Start (Join-DayAndTime $_) 13 } }
    
    @{ Options = '-Distinct due'; Columns = 'due'; Value = { $_.due } }
    @{ Options = '-Where { $_.instant -eq $null }'; Columns = 'instant'; Keep = { $_.instant -eq '' } }
    @{
        Options = '-TimeZone Europe/Berlin -Where { $_.instant -lt [datetime] "2021-10-31T01:00Z" }'
        Columns = 'instant'
        Keep    = { Test-Before $_.instant '2021-10-31T01:00' }
    }
    @{
        Options = '-TimeZone Europe/Berlin -Where { $_.clock -lt [datetime] "2021-10-31T02:15" }'
        Columns = 'clock'
        Keep    = { Test-Before $_.clock '2021-10-31T02:15' }
    }
    @{
        Options = '-Where { $_.day -lt [datetime] "2021-10-31T01:00" }'
        Columns = 'day', 'day_time'
        Keep    = { Test-Before (Join-DayAndTime $_) '2021-10-31T01:00' }
    }
    @{
        Options = '-Where { [datetime] $_.millis -lt $_.instant } -TimeZone Europe/Berlin'
        Columns = 'millis', 'instant'
        Keep    = { $_.millis -and $_.instant -and (Get-UnixTime $_.millis) -lt (Get-Instant $_.instant) }
    }
)

# Zones are asked only of recent times: before 1900, programs disagree on the minutes of local mean time.
$labelQuestion = @{ Options = '-GroupBy instant'; Columns = 'instant'; Label = { $_.instant }; Spelling = { Format-Instant $_ } }
$zoneQuestions = foreach ($zone in 'Europe/Berlin', 'America/New_York') {
    @{
        Options = "-TimeProperty instant -Period Hour -TimeZone $zone"
        Columns = 'instant'
        Label   = [scriptblock]::Create("Format-Hour (Get-Instant `$_.instant) $zone")
    }
    @{
        Options = "-TimeProperty millis -Period Hour -TimeZone $zone"
        Columns = 'millis'
        Label   = [scriptblock]::Create("Format-Hour (Get-UnixTime `$_.millis) $zone")
    }
}

$questionsOf = @{ labels = $labelQuestions; clocks = $timeQuestions + $labelQuestion + $zoneQuestions; history = $timeQuestions }

function Format-Number($Text) { "$Text" ? "$([double] $Text)" : '' }

function Get-Instant($Text) { $Text ? [datetimeoffset]::Parse($Text, [cultureinfo]::InvariantCulture, 'AssumeUniversal') : $null }

# FITS spells an instant as a Julian day in two parts. Day 2440587.5 starts 1970.
function Format-Instant($Text) {
    $whole, $fraction = $Text -split '; '
    $instant = $fraction ? [datetimeoffset]::FromUnixTimeSeconds(($whole - 2440587.5 + $fraction) * 86400) : (Get-Instant $Text)
    $instant ? $instant.UtcDateTime.ToString('yyyy-MM-ddTHH:mm:ssZ') : ''
}

function Get-UnixTime($Text) { $Text ? [datetimeoffset]::FromUnixTimeMilliseconds($Text) : $null }

function Format-Hour($Instant, $Zone) {
    $Instant ? [TimeZoneInfo]::ConvertTimeBySystemTimeZoneId($Instant, $Zone).ToString('yyyy-MM-ddTHH') : $null
}

function Get-Start($Text, $Length) { $Text ? $Text.Substring(0, $Length) : $null }

function Join-DayAndTime($Row) { ($Row.day -and $Row.day_time) ? "$($Row.day)T$($Row.day_time)" : '' }

# ISO 8601 sorts as text.
function Test-Before($Text, $Limit) { $Text -and [string]::CompareOrdinal($Text, $Limit) -lt 0 }

# Both answers are sorted lines: the centre of a cell of latlon:90, a label, a count of rows, and a statistic.
function Get-RightAnswer($Table, $Question) {
    $rows = Import-Csv $tables/$Table/table.csv | Where-Object ($Question.Keep ?? { $true })
    $keyed = foreach ($row in $rows) {
        $label = $Question.Label ? ($row | ForEach-Object $Question.Label) : ''
        $centre = $row.lat, $row.lon | ForEach-Object { [Math]::Floor($_ / 90) * 90 + 45 }
        if ($null -ne $label) { [pscustomobject] @{ Key = "$centre|$label"; Row = $row } }
    }

    $lines = foreach ($group in $keyed | Group-Object Key -CaseSensitive) {
        $values = @($group.Group.Row | ForEach-Object ($Question.Value ?? {}) | Where-Object { "$_" })
        $statistic = switch -Wildcard ($Question.Options) {
            '-Property*' { "$($values.Count) values, sum $([Math]::Round(($values | Measure-Object -Sum).Sum, 6))" }
            '-Distinct*' { "$([Collections.Generic.HashSet[string]]::new([string[]] $values).Count) distinct" }
        }
        "$($group.Name)|$($group.Count)|$statistic"
    }
    $lines | Sort-Object -CaseSensitive
}

function Format-Answer($Statistics, $Question) {
    $lines = foreach ($cell in $Statistics) {
        $label = $Question.Options -like '-GroupBy*' ? $cell.(($Statistics[0].PSObject.Properties.Name -like "*$($Question.Columns)")[0]) : $cell.Period
        $label = "$label" | ForEach-Object ($Question.Spelling ?? { $_ })
        $statistic = switch -Wildcard ($Question.Options) {
            '-Property*' { "$($cell.ValueCount) values, sum $([Math]::Round([double] $cell.Sum, 6))" }
            '-Distinct*' { "$($cell.DistinctCount) distinct" }
        }
        "$($cell.Latitude) $($cell.Longitude)|$label|$($cell.Count)|$statistic"
    }
    $lines | Sort-Object -CaseSensitive
}
