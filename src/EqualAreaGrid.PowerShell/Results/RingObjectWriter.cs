using EqualAreaGrid.Operations;

namespace EqualAreaGrid.PowerShell;

/// <summary>Writes the statistics of rings to the pipeline.</summary>
internal static class RingObjectWriter
{
    public static void WriteRings(this PSCmdlet cmdlet, RingMeasurer rings)
    {
        string[] names = Array.ConvertAll(rings.ColumnNames, CustomObjects.SafePropertyName);
        int firstLabel = Array.IndexOf(names, "AreaMean") + 1;
        ViewColumn[] shown =
        [
            ViewColumn.Number("Ring"),
            ViewColumn.Coordinate(rings.LevelName),
            .. names.Skip(firstLabel).Select(ViewColumn.Text),
            ViewColumn.Number("CellCount"),
            ViewColumn.Number("OccupiedCells"),
            ViewColumn.Number("Count", "0.###"),
            ViewColumn.Number("AreaMean", "G5"),
        ];
        var type = ResultType.ForView(typeof(RingStatistic), rings.LevelName);
        var factory = new ResultRowFactory(cmdlet, type, new FormatView(shown, ViewShape.SizedTable), names);
        foreach (object?[] values in rings.Rows())
        {
            cmdlet.WriteObject(factory.CreateWithValues(values));
        }
    }
}
