namespace EqualAreaGrid.Sources;

/// <summary>Another unit for a column, stated among the rows, as in files that were joined.</summary>
/// <param name="Row">How many rows of its batch precede it.</param>
/// <param name="Index">The column.</param>
/// <param name="Unit">The new unit.</param>
/// <param name="IsKey">Whether it is a key column.</param>
internal sealed record UnitChange(int Row, int Index, string Unit, bool IsKey)
{
    /// <summary>The changes that a record states; none unless it is a line of units.</summary>
    public static IEnumerable<UnitChange> FindAll(string[] fields, int row, TextHeader header, Column[] columns)
    {
        if (ReadUnits(fields, header) is not { } units || UnitsRow.HasTypes(units, header))
        {
            yield break;
        }

        for (int i = 0; i < Math.Min(units.Length, columns.Length); i++)
        {
            bool isKey = header.Keys.Contains(i);
            bool isComparable = isKey || columns[i].Unit.Trim().Length > 0;

            // A repeated name such as "north" is no unit.
            if (isComparable && !Text.SameName(units[i], columns[i].Name) && Units.Differ(columns[i].Unit, units[i]))
            {
                yield return new UnitChange(row, i, units[i].Trim(), isKey);
            }
        }
    }

    /// <summary>Throws for a key column, whose later rows would be misread. Warns for another that is read.</summary>
    public void Report(SourceRequest request, Column[] columns, long rowsBefore)
    {
        string change = $"{request.Path} changes the unit of {Text.Quoted(columns[Index].Name)} to {Text.Quoted(Unit)}";
        if (IsKey)
        {
            throw new GridException(
                ErrorId.ColumnMismatch,
                $"{change} after row {rowsBefore + Row}. Split the file there."
            );
        }

        if (request.NeedsAllColumns || request.NamedColumns.Any(IsThisColumn))
        {
            request.Reporter.Warn(
                DoubtId.MixedUnits,
                $"{change} among its rows. Its numbers are kept as they stand; split the file to keep them apart."
            );
        }

        bool IsThisColumn(string name) => Column.IndexOf(columns, name) == Index;
    }

    private static string[]? ReadUnits(string[] fields, TextHeader header)
    {
        if (fields[0].TrimStart() is ['#', ..])
        {
            var comment = new TextRecord(CommentPrefix.Remove(fields, header.Dialect), Start: 0, End: 0);
            return UnitsRow.FromComment(comment, header)?.Fields;
        }

        return UnitsRow.HasUnits(fields, header) ? fields : null;
    }
}
