using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>
/// A field of a batch that could not be read; or, without a column, a row that does not fit the header.
/// It is put into words only if it is shown.
/// </summary>
internal readonly record struct RowFault(int Row, NumberColumn? Column = null, Flaw Flaw = Flaw.None)
{
    private const double FarBeyondDegrees = 1000;

    public GridException ToError(RowBatch batch)
    {
        if (Column is null)
        {
            return new GridException(ErrorId.WrongFieldCount, $"{batch.Rows.MisfitOf(Row)}");
        }

        string hint = Flaw == Flaw.OutOfRange ? Hint(batch) : "";
        return Column.Notation.Error(Flaw, Text.Printable(Column.Name), Column.TextOf(batch.Rows, Row), hint);
    }

    /// <summary>
    /// A latitude that is too large, if it would be a longitude and its longitude a latitude; otherwise null.
    /// </summary>
    public double? SwappedLatitude(RowBatch batch)
    {
        var reader = batch.Reader;
        if (Flaw != Flaw.OutOfRange || Column != reader.First || !reader.Axes.IsSpherical)
        {
            return null;
        }

        double latitude = reader.First.Read(batch.Rows, Row).Value;
        double longitude = reader.Second.Read(batch.Rows, Row).Value;
        return Math.Abs(latitude) <= Position.MaxAngle && Math.Abs(longitude) <= Position.MaxLatitude ? latitude : null;
    }

    /// <summary>A coordinate out of range says more when read beside the other.</summary>
    private string Hint(RowBatch batch)
    {
        var reader = batch.Reader;
        double own = Column!.Read(batch.Rows, Row).Value;
        if (FillWatch.IsUsual(own))
        {
            return " If it stands for no position, give it to -MissingValue.";
        }

        if (!reader.Axes.IsSpherical)
        {
            return "";
        }

        if (DegreesMinutes.IsLikely(reader.First.TextOf(batch.Rows, Row).AsSpan(), reader.Axes.First))
        {
            return " If it is degrees and minutes run together, say so with -AngleUnit DegreesMinutes.";
        }

        double latitude = reader.First.Read(batch.Rows, Row).Value;
        double longitude = reader.Second.Read(batch.Rows, Row).Value;
        if (Math.Abs(latitude) > FarBeyondDegrees || Math.Abs(longitude) > FarBeyondDegrees)
        {
            return " It looks projected (metres or feet), or has lost its decimal mark.";
        }

        return SwappedLatitude(batch) is null ? "" : " The two coordinates look swapped.";
    }
}
