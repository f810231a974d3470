# The views that the module loads, by type name after "EqualAreaGrid.". Results whose columns are known only at run time
# get views of their own (Results/Views in the cmdlets' project), and use these when they come back from a job.
#
# Each column is Property[:Format], and a table must fit 80 columns. The formats Angle and Range have as many decimals
# as the row's grid needs.
@{
    Tables = @{
        'Grid' = 'Id Kind Rings CellCount'
        'GridParameters' = 'Grid Rings CellCount CellArea:G7 Resolution:G4 AreaRatio:G4'

        'LatitudeRing' = 'Ring FirstCell CellCount North:Angle South:Angle MidLatitude:Angle Offset:Angle
            LongitudeSpan:G6'
        'RangeRing' = 'Ring FirstCell CellCount InnerRange:G6 OuterRange:G6 MidRange:G6 AzimuthSpan:G6'
        'ElevationRing' = 'Ring FirstCell CellCount UpperElevation:F4 LowerElevation:F4 AzimuthSpan:G6'

        'SphereCell' = 'CellNumber Ring Latitude:Angle Longitude:Angle North:Angle South:Angle West:Angle East:Angle'
        'RegionCell' = 'CellNumber Ring Latitude:Angle Longitude:Angle Area:G7 Share:F4'
        'EquatorialCell' = 'CellNumber Ring RightAscension:Angle Declination:Angle North:Angle South:Angle'
        'GalacticCell' = 'CellNumber Ring GalacticLongitude:Angle GalacticLatitude:Angle North:Angle South:Angle'
        'EclipticCell' = 'CellNumber Ring EclipticLongitude:Angle EclipticLatitude:Angle North:Angle South:Angle'
        'CapCell' = 'CellNumber Ring Latitude:Angle Longitude:Angle Range:Range Azimuth:Angle OuterRange:Range'
        'DiscCell' = 'CellNumber Ring Range:Range Azimuth:Angle InnerRange:Range OuterRange:Range StartAzimuth:Angle
            EndAzimuth:Angle'
        'DomeCell' = 'CellNumber Ring Elevation:Angle Azimuth:Angle UpperElevation:Angle LowerElevation:Angle'

        'SphereCount CellStatistic#Latitude' = 'CellNumber Latitude:Angle Longitude:Angle Count Density:G4'
        'CellStatistic#Range' = 'CellNumber Range:Range Azimuth:Angle Count Density:G4'
        'CellStatistic#Elevation' = 'CellNumber Elevation:Angle Azimuth:Angle Count Density:G4'
        'SphereStatistic CellStatistic#LatitudeValues' = 'CellNumber Latitude:Angle Longitude:Angle Count Property
            Average:G5 Minimum:G5 Maximum:G5'
        'CellStatistic#RangeValues' = 'CellNumber Range:Range Azimuth:Angle Count Property Average:G5 Minimum:G5
            Maximum:G5'
        'CellStatistic#ElevationValues' = 'CellNumber Elevation:Angle Azimuth:Angle Count Property Average:G5
            Minimum:G5 Maximum:G5'
        'CellStatistic#Weight' = 'CellNumber Count Density:G4 WeightSum:G6'
        'CellStatistic#ValuesMedian' = 'CellNumber Count Property Average:G5 Median:G5 Minimum:G5 Maximum:G5'
        'CellStatistic#ValuesWeight' = 'CellNumber Count Property Average:G5 WeightSum:G6 WeightedAverage:G5'
        'CellStatistic#ValuesMedianWeight' = 'CellNumber Count Property Average:G5 Median:G5 WeightSum:G6
            WeightedAverage:G5'
        'CellStatistic#Group' = 'CellNumber (groups) Count Density:G4'
        'CellStatistic#GroupWeight' = 'CellNumber (groups) Count Density:G4 WeightSum:G6'
        'CellStatistic#GroupValues' = 'CellNumber (groups) Count Property Average:G5 Minimum:G5 Maximum:G5'
        'CellStatistic#GroupValuesMedian' = 'CellNumber (groups) Count Property Average:G5 Median:G5'
        'CellStatistic#GroupValuesWeight' = 'CellNumber (groups) Count Property Average:G5 WeightedAverage:G5'
        'CellStatistic#GroupValuesMedianWeight' = 'CellNumber (groups) Count Property Median:G5 WeightedAverage:G5'

        'CellComparison' = 'CellNumber ReferenceValue:G6 DifferenceValue:G6 Difference:G6 Ratio:G4 Status'
        'CellValue' = 'CellNumber (value) Coverage:F3'
        'CellNeighborhood' = 'CellNumber (value) NeighborCount'
        'CellHotSpot' = 'CellNumber (value) ZScore:F2 AdjustedPValue:G3 Spot'
        'HarmonicCoefficient' = 'Degree Order Real:G6 Imaginary:G6'
        'HarmonicPower' = 'Degree Power:G6'
        'RingStatistic#MidLatitude' = 'Ring MidLatitude:Angle CellCount OccupiedCells Count AreaMean:G5'
        'RingStatistic#MidRange' = 'Ring MidRange:Range CellCount OccupiedCells Count AreaMean:G5'
        'RingStatistic#MidElevation' = 'Ring MidElevation:Angle CellCount OccupiedCells Count AreaMean:G5'
    }

    # Columns whose names are the user's are shown as name=value, under a heading that no property could be taken for.
    # They stand after the cell's own columns, and before one of those in Before.
    UserColumns = @{
        '(groups)' = @{ Method = 'Groups'; Format = ''; Before = 'Count' }
        '(value)'  = @{ Method = 'Value'; Format = 'G6'; Before = 'Coverage', 'NeighborCount', 'ZScore' }
    }

    CellColumns = @(
        'CellNumber', 'Latitude', 'Longitude', 'Longitude360', 'Range', 'Azimuth', 'Elevation'
        'RightAscension', 'Declination', 'GalacticLongitude', 'GalacticLatitude'
        'EclipticLongitude', 'EclipticLatitude'
    )

    # These may come from a file, so their control characters are hidden.
    Untrusted = 'Property', 'Status', 'Spot'

    Text    = 'Id', 'Kind', 'Grid', 'Property', 'Status', 'Spot', '(groups)', '(value)'

    # These tables may be too long to wait for, so their first rows set the widths. All others are sized from all rows.
    Streamed = @(
        'SphereCell', 'EquatorialCell', 'GalacticCell', 'EclipticCell', 'CapCell', 'DiscCell', 'DomeCell'
        'RegionCell', 'LatitudeRing', 'RangeRing', 'ElevationRing'
    )

    # There, these columns may outgrow their headings, and so are padded from the start. The grid sets the width, but
    # Constrained Language Mode cannot ask it, and uses the one here.
    Padded  = @{
        CellNumber = 0; FirstCell = 0; Ring = 0; Range = 6; Azimuth = 8; Offset = 7
        Latitude = 8; Longitude = 9; North = 8; South = 8; West = 9; East = 9
    }
}
