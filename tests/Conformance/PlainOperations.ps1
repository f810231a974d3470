# What each later cmdlet must give for the groups of Get-PlainGroup: a table of some columns for each of its rows.

function Get-PlainResult($Case, $Grid) {
    $groups = @(Get-PlainGroup $Case $Grid)
    $cells = Get-AllCell $Grid
    $series = $groups | Group-Object Series
    switch ($Case.Later) {
        Import { $groups.ForEach({ (Get-Key $_) + (Measure-Row $_.Rows $Case.Statistic) }) }
        Map { $groups.ForEach({ (Get-Key $_) + @{ Count = $_.RowCount } }) }
        Compare { $groups.ForEach({ (Get-Key $_) + @{ ReferenceValue = $_.RowCount; Difference = 0; Status = 'Same' } }) }
        Regrid { $series.ForEach({ $_.Group[0].Labels + @{ Count = Get-Sum $_.Group.RowCount } }) }
        Coverage { @{ OccupiedCells = $groups.Count; Coverage = (Get-Sum $groups.Cell.Area) / (Get-Sum $cells.Area) } }
        Smooth { $series.ForEach({ Get-Smoothed $_.Group $cells }) }
        HotSpot { $series.ForEach({ Get-ZScore $_.Group }) }
        Harmonic { $series.ForEach({ $_.Group[0].Labels + @{ Real = (Get-AreaMean $_.Group $cells) * [Math]::Sqrt(4 * [Math]::PI) } }) }
        Merge {
            foreach ($cell in $groups | Group-Object { $_.Cell.CellNumber }) {
                $rows = @($cell.Group.Rows)
                @{ CellNumber = $cell.Name } + (Measure-Row ($rows + $rows) $Case.Statistic)
            }
        }
        Ring {
            foreach ($inRing in $groups | Group-Object Series, { $_.Cell.Ring }) {
                $ring = $inRing.Group[0].Cell.Ring
                $mean = Get-AreaMean $inRing.Group $cells.Where({ $_.Ring -eq $ring })
                $inRing.Group[0].Labels + @{ Ring = $ring; Count = Get-Sum $inRing.Group.RowCount; AreaMean = $mean }
            }
        }
        Join {
            foreach ($row in (Get-CellOfRow $Grid).GetEnumerator()) {
                $count = Get-Sum $groups.Where({ $_.Cell.CellNumber -eq $row.Value.CellNumber }).RowCount
                @{ lat = $row.Key; CellNumber = $row.Value.CellNumber; Count = $row.Value ? $count : $null }
            }
        }
    }
}

function Get-Key($Group) { @{ CellNumber = $Group.Cell.CellNumber } + $Group.Labels }

# The mean count over some cells, where one without a group counts 0.
function Get-AreaMean($Groups, $Cells) {
    $inside = $Groups.Where({ $_.Cell.CellNumber -in $Cells.CellNumber })
    (Get-Sum $inside.ForEach({ $_.RowCount * $_.Cell.Area })) / (Get-Sum $Cells.Area)
}

function Get-Neighbor($Cell, $Cells) {
    $cellsOfGrid["round $($Cell.CellNumber) of $($Cell.Grid)"] ??= $Cells.Where({ (Get-Arc $Cell $_).Degrees -le 47.3 })
    $cellsOfGrid["round $($Cell.CellNumber) of $($Cell.Grid)"]
}

function Get-Smoothed($Groups, $Cells) {
    foreach ($group in $Groups) { (Get-Key $group) + @{ Count = Get-AreaMean $Groups @(Get-Neighbor $group.Cell $Cells) } }
}

# Getis and Ord's Gi*, among the cells that have rows. It is undefined if all are alike, or all are neighbours.
function Get-ZScore($Groups) {
    $n = $Groups.Count
    $mean = (Get-Sum $Groups.RowCount) / $n
    $deviation = [Math]::Sqrt((Get-Sum $Groups.ForEach({ ($_.RowCount - $mean) * ($_.RowCount - $mean) })) / $n)
    foreach ($group in $Groups) {
        $near = $Groups.Where({ (Get-Arc $group.Cell $_.Cell).Degrees -le 47.3 })
        $spread = $deviation * [Math]::Sqrt(($n - $near.Count) * $near.Count / [Math]::Max(1, $n - 1))
        (Get-Key $group) + @{ ZScore = $spread -gt 0 ? ((Get-Sum $near.RowCount) - $mean * $near.Count) / $spread : $null }
    }
}
