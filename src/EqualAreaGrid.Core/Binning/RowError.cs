using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>
/// A field of a batch that could not be parsed; or, without a column, a ragged row. Its message is made only if it is
/// reported.
/// </summary>
internal readonly record struct RowError(int Row, NumberColumn? Column = null, ParseError Error = ParseError.None)
{
    private const double ProjectedThreshold = 1000;

    public GridException ToException(RowBatch batch)
    {
        if (Column is null)
        {
            return new GridException(ErrorId.WrongFieldCount, $"{batch.Rows.RaggedRowError(Row)}");
        }

        string hint = Error == ParseError.OutOfRange ? Hint(batch) : "";
        return Column.Parser.ToException(Error, Text.Printable(Column.Name), Column.TextOf(batch.Rows, Row), hint);
    }

    /// <summary>The latitude, if this error is that it is out of range; otherwise null.</summary>
    public double? ImpossibleLatitude(RowBatch batch)
    {
        var bound = batch.BoundPlan;
        bool isThat = Error == ParseError.OutOfRange && Column == bound.First && bound.Axes.IsSpherical;
        return isThat ? bound.First.ParseField(batch.Rows, Row).Value : null;
    }

    /// <summary>
    /// The impossible latitude, if swapping the row's two coordinates would make both valid; otherwise null.
    /// </summary>
    public double? SwappedLatitude(RowBatch batch)
    {
        if (ImpossibleLatitude(batch) is not { } latitude)
        {
            return null;
        }

        double longitude = batch.BoundPlan.Second.ParseField(batch.Rows, Row).Value;
        return Math.Abs(latitude) <= Position.MaxAngle && Math.Abs(longitude) <= Position.MaxLatitude ? latitude : null;
    }

    /// <summary>A hint at the cause of an out-of-range coordinate, judged together with the other coordinate.</summary>
    private string Hint(RowBatch batch)
    {
        var bound = batch.BoundPlan;
        double value = Column!.ParseField(batch.Rows, Row).Value;
        if (FillValueCheck.IsCommonFillValue(value))
        {
            return " If it stands for no position, give it to -MissingValue.";
        }

        if (!bound.Axes.IsSpherical)
        {
            return "";
        }

        if (DegreesMinutesParser.IsLikely(bound.First.TextOf(batch.Rows, Row).AsSpan(), bound.Axes.First))
        {
            return " If it is degrees and minutes run together, say so with -AngleUnit DegreesMinutes.";
        }

        double latitude = bound.First.ParseField(batch.Rows, Row).Value;
        double longitude = bound.Second.ParseField(batch.Rows, Row).Value;
        if (Math.Abs(latitude) > ProjectedThreshold || Math.Abs(longitude) > ProjectedThreshold)
        {
            return " It looks projected (metres or feet), or has lost its decimal mark.";
        }

        if (SwappedLatitude(batch) is null)
        {
            return "";
        }

        string remedy = bound.First.Index == bound.Second.Index ? " -PositionOrder says which comes first." : "";
        return $" The two coordinates look swapped.{remedy}";
    }
}
