# The default views, by type name after "EqualAreaGrid.". Each column is Property[=Heading][:Format], and a table
# must read well at 80 columns. Group stands for all the -GroupBy columns.
@{
    Tables = @{
        'Grid'                                = 'Id Kind Rings CellCount'
        'GridParameters'                      = 'Grid Rings CellCount=Cells CellArea:G7 Resolution:G4 MaxRingOffset=Offset:G3 AreaRatio=Ratio:G4'

        'LatitudeRing'                        = 'Ring FirstCell CellCount North:F4 South:F4 MidLatitude:F4 Offset:F4 LongitudeSpan=Span:G6'
        'RangeRing'                           = 'Ring FirstCell CellCount InnerRange:G6 OuterRange:G6 MidRange:G6 AzimuthSpan:G6'
        'ElevationRing'                       = 'Ring FirstCell CellCount UpperElevation:F4 LowerElevation:F4 AzimuthSpan:G6'

        'SphereCell'                          = 'CellNumber Ring Latitude:F4 Longitude:F4 North:F4 South:F4 West:F4 East:F4'
        'CapCell'                             = 'CellNumber Ring Latitude:F4 Longitude:F4 Range:G6 Azimuth:F2 InnerRange=Inner:G6 OuterRange=Outer:G6'
        'DiscCell'                            = 'CellNumber Ring Range:G6 Azimuth:F2 InnerRange=Inner:G6 OuterRange=Outer:G6 StartAzimuth:F2 EndAzimuth:F2'
        'DomeCell'                            = 'CellNumber Ring Elevation:F2 Azimuth:F2 UpperElevation=Upper:F2 LowerElevation=Lower:F2 StartAzimuth:F2 EndAzimuth:F2'

        'SphereCount CellStatistic#Latitude'  = 'CellNumber Latitude:F4 Longitude:F4 Count Density:G4'
        'CellStatistic#Range'                 = 'CellNumber Range:G6 Azimuth:F2 Count Density:G4'
        'CellStatistic#Elevation'             = 'CellNumber Elevation:F2 Azimuth:F2 Count Density:G4'
        'SphereStatistic CellStatistic#LatitudeValues' = 'CellNumber Latitude:F2 Longitude:F2 Count Property Average:G5 Minimum:G5 Maximum:G5'
        'CellStatistic#RangeValues'           = 'CellNumber Range:G5 Azimuth:F2 Count Property Average:G5 Minimum:G5 Maximum:G5'
        'CellStatistic#ElevationValues'       = 'CellNumber Elevation:F2 Azimuth:F2 Count Property Average:G5 Minimum:G5 Maximum:G5'
        'CellStatistic#Weight'                = 'CellNumber Count Density:G4 WeightSum:G6'
        'CellStatistic#ValuesMedian'          = 'CellNumber Count Property Average:G5 Median:G5 Minimum:G5 Maximum:G5'
        'CellStatistic#ValuesWeight'          = 'CellNumber Count Property Average:G5 WeightSum:G6 WeightedAverage:G5'
        'CellStatistic#ValuesMedianWeight'    = 'CellNumber Count Property Average:G5 Median:G5 WeightSum:G6 WeightedAverage:G5'
        'CellStatistic#Group'                 = 'CellNumber Group Count Density:G4'
        'CellStatistic#GroupWeight'           = 'CellNumber Group Count Density:G4 WeightSum:G6'
        'CellStatistic#GroupValues'           = 'CellNumber Group Count Property Average:G5 Minimum:G5 Maximum:G5'
        'CellStatistic#GroupValuesMedian'     = 'CellNumber Group Count Property Average:G5 Median:G5'
        'CellStatistic#GroupValuesWeight'     = 'CellNumber Group Count Property Average:G5 WeightedAverage:G5'
        'CellStatistic#GroupValuesMedianWeight' = 'CellNumber Group Count Property Median:G5 WeightedAverage:G5'

        'CellComparison'                      = 'CellNumber ReferenceValue:G6 DifferenceValue:G6 Difference:G6 Ratio:G4'
        'CellValue'                           = 'CellNumber Value:G6 Coverage:F3'
    }

    # Columns whose names are the user's, found by their place among the properties.
    Scripts = @{
        Group = '$names = @($_.psobject.Properties.Name); $first = 1 + [Math]::Max([Math]::Max($names.IndexOf(''Longitude360''), $names.IndexOf(''Azimuth'')), 1); $row = $_; $names[$first..($names.IndexOf(''Count'') - 1)].ForEach({ $row.$_ }) -join '', '''
        Value = '$names = @($_.psobject.Properties.Name); $_.($names[$names.IndexOf(''Coverage'') - 1])'
    }

    Text    = 'Id', 'Kind', 'Grid', 'Property', 'Group'
}
