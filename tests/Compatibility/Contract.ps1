# Describes the loaded module as lines of facts. A later release may add facts, but must keep all those of an earlier one.

$positions = Join-Path $PSScriptRoot positions.csv
$events = Join-Path $PSScriptRoot events.csv
$cap = 'cap:3:lat=42.5:lon=-71:radius=15000'

# A call for each kind of output. The end of its name says whether and how it is stored, and what is asked of it later.
# Statistics can be merged, and a Table cannot. Values, Grid, Rows and Coefficients are stored too.
$calls = [ordered] @{
    CountStatistics    = { Measure-GridCell sreag:18 $positions }
    PlainStatistics    = { Measure-GridCell sreag:18 $positions -Property v }
    GroupedStatistics  = { Measure-GridCell healpix:4:nested $positions -Property v, w -GroupBy kind -Weight w }
    WeightStatistics   = { Measure-GridCell sreag:18:wgs84 $positions -Weight w }
    DiscStatistics     = { Measure-GridCell disc:5:radius=11 $positions -Property v }
    DomeStatistics     = { Measure-GridCell sky:3 $positions }
    CapStatistics      = { Measure-GridCell $cap $positions -LatitudeProperty lat -Property v }
    MedianValues       = { Measure-GridCell sreag:18 $positions -Property v -Median }
    ComparedValues     = { Compare-CellValue (& $calls.PlainStatistics) (& $calls.PlainStatistics) Maximum }
    RegriddedValues    = { & $calls.PlainStatistics | Convert-CellValue latlon:45 Maximum }
    RegriddedCountValues = { & $calls.CountStatistics | Convert-CellValue latlon:45 }
    NumberedRows       = { ConvertTo-CellNumber sreag:18 $positions }
    PipedRows          = { Import-Csv $positions -Encoding UTF8 | ConvertTo-CellNumber sreag:18 }
    SampledRows        = { Select-CellSample sreag:18 $positions -Seed 7 }
    SreagGrid          = { New-SreagGrid 18 -Ellipsoid WGS84 }
    PolarGrid          = { New-PolarGrid 5 -CenterLatitude 42.5 -CenterLongitude -71 -Radius 192 }
    RingGrid           = { New-RingGrid -CellsPerRing 1, 6, 1 }
    HealpixGrid        = { New-HealpixGrid 4 -Ordering Nested }
    LatLonGrid         = { New-LatLonGrid 2.5 }
    Merged             = { & $calls.GroupedStatistics | Merge-CellStatistic }
    Coverage           = { & $calls.PlainStatistics | Measure-GridCoverage Maximum 1 -WarningAction Ignore }
    Parameters         = { Get-GridParameter polar:5 }
    LatitudeRing       = { Get-GridRing sreag:4 }
    RangeRing          = { Get-GridRing disc:5:radius=11 }
    ElevationRing      = { Get-GridRing sky:3 }
    SphereCell         = { Get-GridCell sreag:4 }
    DiscCell           = { Get-GridCell disc:5:radius=11 }
    DomeCell           = { Get-GridCell sky:3 }
    CapCell            = { ConvertFrom-CellNumber $cap 2 }
    MonthlyStatistics  = { Measure-GridCell isin:18 $events -Property v -Period Month -TimeZone Europe/Berlin }
    GalacticStatistics = { Measure-GridCell healpix:2:galactic $events -Property v }
    NestedStatistics   = { Measure-GridCell healpix:8:nested:wgs84 $events }
    EveryCellStatistics = { Measure-GridCell healpix:1 $events -Property v -IncludeEmpty }
    AutoStatistics     = { Measure-GridCell auto $events }
    RankedTable        = { Measure-GridCell sreag:18 $events -Property v -Percentile 5, 99.9 -Distinct code -MostCommon code }
    LabelledTable      = { Measure-GridCell sreag:4 $events -Property v -Median -GroupBy code, place }
    SmoothedTable      = { & $calls.PlainStatistics | Measure-CellNeighborhood Maximum -Radius 13000 }
    HotSpotTable       = { Measure-GridCell sreag:4 $events -IncludeEmpty | Find-CellHotSpot -Angle 50 -WarningAction Ignore }
    RegriddedTable     = { & $calls.MonthlyStatistics | Convert-CellValue latlon:45 Maximum }
    ComparedTable      = { Compare-CellValue (& $calls.PlainStatistics) (Measure-GridCell sreag:18 $events -Property v) }
    SynthesisedTable   = { & $calls.DensityCoefficients | ConvertFrom-SphericalHarmonic sreag:4 }
    DensityCoefficients = { Measure-GridCell sreag:18 $events | ConvertTo-SphericalHarmonic Density -MaxDegree 2 }
    GroupedCoefficients = { Measure-GridCell healpix:2:galactic $events -GroupBy code | ConvertTo-SphericalHarmonic Count -MaxDegree 1 }
    PowerSpectrum      = { Measure-GridCell sreag:18 $events | ConvertTo-SphericalHarmonic Density -MaxDegree 2 -PowerSpectrum }
    RingMeans          = { & $calls.PlainStatistics | Measure-GridRing | Where-Object { $null -ne $_.AreaMean } }
    Joined             = { Join-CellValue (& $calls.PlainStatistics) $events }
    AutoNumbered       = { ConvertTo-CellNumber auto $events }
    RegionCell         = { Get-GridCell sreag:4 -Region (Get-GridCell sreag:18 -Ring 1) -Mode Overlap }
    EquatorialCell     = { Get-GridCell sreag:4:equatorial }
    GalacticCell       = { Get-GridCell sreag:4:galactic }
    EclipticCell       = { Get-GridCell sreag:4:ecliptic }
    Query              = { Get-GridSql sreag:4 -Dialect DuckDB -Table events }
}

function Get-ParameterFact($Command, $Set, $Parameter) {
    $subject = "$($Command.Name) [$($Set.Name)] -$($Parameter.Name)"
    "$subject takes $($Parameter.ParameterType.Name)"
    if (-not $Parameter.IsMandatory) { "$subject is optional" }
    if ($Parameter.Position -ge 0) { "$subject has position $($Parameter.Position)" }
    if ($Parameter.ValueFromPipeline) { "$subject takes the pipeline" }
    foreach ($alias in $Parameter.Aliases) { "$subject has the alias $alias" }

    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType)
    if (-not $type) { $type = $Parameter.ParameterType }
    $accepted = $Parameter.Attributes | Where-Object { $_ -is [ValidateSet] } | ForEach-Object ValidValues
    if ($type.IsEnum) { $accepted = [Enum]::GetNames($type) }
    foreach ($value in $accepted) { "$subject accepts $value" }
}

function Get-CommandFact {
    $common = @([Management.Automation.Cmdlet]::CommonParameters) + 'ProgressAction'
    foreach ($command in Get-Command -Module EqualAreaGrid) {
        foreach ($set in $command.ParameterSets) {
            $mandatory = ($set.Parameters | Where-Object IsMandatory | ForEach-Object Name | Sort-Object) -join ' '
            "$($command.Name) [$($set.Name)] needs only: $mandatory".TrimEnd()
            foreach ($parameter in $set.Parameters | Where-Object Name -NotIn $common) {
                Get-ParameterFact $command $set $parameter
            }
        }
    }
}

function Get-OutputFact {
    foreach ($name in $calls.Keys) {
        $first = @(& $calls[$name])[0]
        if ($null -eq $first) { throw "$name gives nothing." }

        # A generated view's name is a hash of its layout, which a release may improve.
        $typeNames = $first.pstypenames -like 'EqualAreaGrid.*' -notlike 'EqualAreaGrid.View#*'
        foreach ($typeName in $typeNames) { "$name is of type $typeName" }

        $place = 0
        foreach ($property in $first.psobject.Properties) {
            $type = if ($null -eq $property.Value) { 'null' } else { $property.Value.GetType().Name }
            "$name has as property $((++$place)) $($property.Name), $type"
            if ($property.IsSettable) { "$name can set $($property.Name)" }
        }
    }
}

function Get-ErrorFact {
    foreach ($id in [Enum]::GetNames([EqualAreaGrid.Grid].Assembly.GetType('EqualAreaGrid.ErrorId'))) {
        "There is the error id $id"
    }
}

function Get-Fact {
    Get-CommandFact
    Get-OutputFact
    Get-ErrorFact
}
