# A slow and plain Measure-GridCell. Of the module it uses only the edges and centres of cells, which other tests hold
# against the papers.

$radian = [Math]::PI / 180
$earthRadius = 6371.0088
$cellsOfGrid = @{}

function Get-AllCell($Grid) { $cellsOfGrid[$Grid] ??= @(Get-GridCell $Grid); $cellsOfGrid[$Grid] }

function Get-Sine($Degrees) { [Math]::Sin($Degrees * $radian) }

function Get-Cosine($Degrees) { [Math]::Cos($Degrees * $radian) }

function Get-Turned($Degrees) { ($Degrees % 360 + 360) % 360 }

# The arc from one point to another, and the azimuth in which it starts.
function Get-Arc($From, $To) {
    $apart = $To.Longitude - $From.Longitude
    $up = (Get-Sine $From.Latitude) * (Get-Sine $To.Latitude) + (Get-Cosine $From.Latitude) * (Get-Cosine $To.Latitude) * (Get-Cosine $apart)
    $north = (Get-Cosine $From.Latitude) * (Get-Sine $To.Latitude) - (Get-Sine $From.Latitude) * (Get-Cosine $To.Latitude) * (Get-Cosine $apart)
    $east = (Get-Cosine $To.Latitude) * (Get-Sine $apart)
    @{
        Degrees = [Math]::Atan2([Math]::Sqrt($north * $north + $east * $east), $up) / $radian
        Azimuth = Get-Turned ([Math]::Atan2($east, $north) / $radian)
    }
}

# A row's position in a grid's frame. The galactic pole and the celestial pole's longitude are those of Hipparcos.
function Get-Position($Row, $Grid) {
    $equatorial = @{ Latitude = [double] $Row.delta; Longitude = [double] $Row.alpha }
    $fromPole = Get-Arc @{ Latitude = 27.12825; Longitude = 192.85948 } $equatorial
    switch -Wildcard ($Grid) {
        '*:equatorial' { $equatorial }
        '*:galactic' { @{ Latitude = 90 - $fromPole.Degrees; Longitude = Get-Turned (122.93192 - $fromPole.Azimuth) } }
        default { @{ Latitude = [double] $Row.lat; Longitude = [double] $Row.lon } }
    }
}

# In the plane of HEALPix's projection, cells are squares that stand on a corner. So the nearest centre by the sum of
# the distances along both axes is the cell's own.
function Find-HealpixCell($Position, $Cells) {
    function Get-Projected($Point) {
        $z = Get-Sine $Point.Latitude
        $x = Get-Turned $Point.Longitude
        if ([Math]::Abs($z) -le 2 / 3) { return $x, (67.5 * $z) }
        $fromPole = [Math]::Sqrt(3 * (1 - [Math]::Abs($z)))
        $middle = [Math]::Floor($x / 90) * 90 + 45
        ($middle + ($x - $middle) * $fromPole), ([Math]::Sign($z) * 45 * (2 - $fromPole))
    }

    $x, $y = Get-Projected $Position
    $Cells | Sort-Object {
        $centreX, $centreY = Get-Projected $_
        [Math]::Abs((Get-Turned ($x - $centreX + 180)) - 180) + [Math]::Abs($y - $centreY)
    } -Top 1
}

# The cell of each row, by the row's latitude; $null outside the grid.
function Get-CellOfRow($Grid) {
    if ($cellsOfGrid["rows on $Grid"]) { return $cellsOfGrid["rows on $Grid"] }
    $cells = Get-AllCell $Grid
    $found = @{}
    foreach ($row in Import-Csv $tables/events/table.csv) {
        $at = Get-Position $row $Grid
        $arc = Get-Arc @{ Latitude = 45; Longitude = 10 } $at
        $range = $arc.Degrees * $radian * $earthRadius
        $found[$row.lat] = switch -Wildcard ($Grid) {
            'healpix*' { Find-HealpixCell $at $cells }
            'cap*' { $cells.Where({ $range -ge $_.InnerRange -and $range -lt $_.OuterRange -and $arc.Azimuth -ge $_.StartAzimuth -and $arc.Azimuth -lt $_.EndAzimuth })[0] }
            default { $cells.Where({ $at.Latitude -gt $_.South -and $at.Latitude -le $_.North -and (Get-Turned ($at.Longitude - $_.West)) -lt $_.East - $_.West })[0] }
        }
    }

    ($cellsOfGrid["rows on $Grid"] = $found)
}

function Test-Kept($Row, $Case, $Grid) {
    $passes = switch ($Case.Where) {
        none { $true }
        number { $Row.size -and [double] $Row.size -gt 0.5 }
        text { $Row.net -ne '7' -or $Row.cause -eq 'quake' }
        time { $Row.millis -and [long] $Row.millis -lt 1614556800000 }
    }
    $at = Get-Position $Row $Grid
    $isInside = switch ($Case.Region) {
        none { $true }
        shape { $at.Latitude -gt -33 -and $at.Latitude -lt 56 -and (Get-Turned ($at.Longitude + 5)) -lt 155 }
        cells { (Get-Position $Row ($Grid -replace 'galactic', 'equatorial')).Latitude -gt 45 }
    }
    $passes -and $isInside -and ($Case.Period -eq 'none' -or $Row.millis)
}

function Get-PeriodLabel($Row, $Period) {
    $utc = [datetimeoffset]::FromUnixTimeMilliseconds($Row.millis).UtcDateTime
    $berlin = [TimeZoneInfo]::ConvertTimeBySystemTimeZoneId($utc, 'Europe/Berlin')
    switch ($Period) {
        Year { $berlin.ToString('yyyy') }
        Month { $utc.ToString('yyyy-MM') }
        Week { '{0}-W{1:D2}' -f [Globalization.ISOWeek]::GetYear($utc), [Globalization.ISOWeek]::GetWeekOfYear($utc) }
        Day { $berlin.ToString('yyyy-MM-dd') }
        HourOfDay { "$($utc.Hour)" }
        Season { (-split 'DJF DJF MAM MAM MAM JJA JJA JJA SON SON SON DJF')[$berlin.Month - 1] }
    }
}

function Get-GroupName($Case) {
    if ($Case.GroupBy -eq 'two') { 'cause' }
    if ($Case.GroupBy -ne 'none') { 'net' }
    if ($Case.Period -ne 'none') { 'Period' }
}

function Get-Sum($Numbers) { $sum = 0.0; foreach ($number in $Numbers) { $sum += $number }; $sum }

function Get-Percentile($Sorted, $Percent) {
    $rank = ($Sorted.Count - 1) * $Percent / 100
    $below = [Math]::Floor($rank)
    $Sorted.Count ? $Sorted[$below] + ($Sorted[[Math]::Ceiling($rank)] - $Sorted[$below]) * ($rank - $below) : $null
}

# The statistics of some rows, under the names that results have.
function Measure-Row($Rows, $Statistic) {
    $valued = @($Rows | Where-Object size)
    $values = @($valued | ForEach-Object { [double] $_.size } | Sort-Object)
    $mean = $values.Count ? (Get-Sum $values) / $values.Count : $null
    $result = @{ Count = $Rows.Count }
    if ($Statistic -in 'Property', 'Weight', 'Median', 'Percentile') {
        $squares = Get-Sum $values.ForEach({ ($_ - $mean) * ($_ - $mean) })
        $result += @{ ValueCount = $values.Count; Average = $mean; Minimum = $values[0]; Maximum = $values[-1] }
        # As in Measure-Object, a single value has a deviation of 0.
        $result.StandardDeviation = $values.Count ? [Math]::Sqrt($squares / [Math]::Max(1, $values.Count - 1)) : $null
    }

    switch ($Statistic) {
        Weight {
            $result.WeightSum = Get-Sum $valued.weight
            $result.WeightedAverage = $valued ? (Get-Sum $valued.ForEach({ [double] $_.size * $_.weight })) / $result.WeightSum : $null
        }
        Median { $result.Median = Get-Percentile $values 50 }
        Percentile { $result.P90 = Get-Percentile $values 90 }
        Distinct { $result.DistinctCount = @($Rows.net | Select-Object -Unique).Count }
        MostCommon { $result.MostCommon = ($Rows | Where-Object cause | Group-Object cause | Sort-Object { -$_.Count }, Name -Top 1).Name }
    }
    $result
}

# Gives the Cell, the Labels and the Rows of each result.
function Get-PlainGroup($Case, $Grid) {
    $cellOf = Get-CellOfRow $Grid
    $keyed = foreach ($row in Import-Csv $tables/events/table.csv) {
        if ($cellOf[$row.lat] -and (Test-Kept $row $Case $Grid)) {
            $labels = @{}
            Get-GroupName $Case | ForEach-Object { $labels[$_] = $_ -eq 'Period' ? (Get-PeriodLabel $row $Case.Period) : $row.$_ }
            [pscustomobject] @{ Cell = $cellOf[$row.lat]; Labels = $labels; Series = "$($labels.cause)/$($labels.net)/$($labels.Period)"; Row = $row }
        }
    }

    foreach ($group in $keyed | Group-Object { $_.Cell.CellNumber }, Series) {
        $first = $group.Group[0]
        [pscustomobject] @{ Cell = $first.Cell; Labels = $first.Labels; Series = $first.Series; Rows = @($group.Group.Row); RowCount = $group.Count }
    }
}
