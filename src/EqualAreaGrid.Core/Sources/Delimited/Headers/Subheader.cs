namespace EqualAreaGrid.Sources;

/// <summary>The lines between a header and the data, if any: a row of units, and rules of dashes.</summary>
/// <param name="End">The character offset at which the data starts.</param>
/// <param name="UnitNames">
/// The columns' units, from those lines, from a comment or from the header; empty if there are none.
/// </param>
internal sealed record Subheader(int End, string[] UnitNames)
{
    private const int MaxRows = 3;

    private static readonly char[] RuleCharacters = ['-', '=', '+', ':', ' '];

    public static Subheader Read(FileHead head, TextHeader header)
    {
        int end = header.Names.End;
        if (header.Format is TextFormat.Ipac or TextFormat.Ecsv)
        {
            return new Subheader(end, header.Units);
        }

        string[] units = [];
        for (int i = 0; i < Math.Min(MaxRows, header.Sample.Count); i++)
        {
            var row = header.Sample[i];
            bool isRule = IsRule(row);
            if (!isRule && !IsUnitsRow(row, header))
            {
                break;
            }

            end = row.End;
            if (!isRule && units.Length == 0)
            {
                units = row.Fields;
            }
        }

        if (units.Length > 0 || header.Units.Length > 0)
        {
            return new Subheader(end, units.Length > 0 ? units : header.Units);
        }

        return FindUnitsComment(head, header, end) ?? new Subheader(end, []);
    }

    public string UnitOf(int column) => column < UnitNames.Length ? UnitNames[column] : "";

    /// <summary>Finds units in the comments just under the header, or else in the comment just above it.</summary>
    private static Subheader? FindUnitsComment(FileHead head, TextHeader header, int end)
    {
        foreach (var line in head.ReadLines(header.Names.End))
        {
            if (!head.IsComment(line.Start))
            {
                break;
            }

            if (ParseUnitsComment(line, head, header) is { } under)
            {
                return new Subheader(Math.Max(end, under.End), under.Fields);
            }
        }

        if (
            head.CommentBefore(header.Names.Start) is { } comment
            && ParseUnitsComment(comment, head, header) is { } above
        )
        {
            return new Subheader(end, above.Fields);
        }

        return null;
    }

    private static TextRecord? ParseUnitsComment(TextLine comment, FileHead head, TextHeader header)
    {
        int start = comment.Start + CommentPrefix.LengthOf(comment.Text);
        var row = head.ReadRecords(header.Dialect, start).FirstOrDefault();
        if (row is null || row.Start != start)
        {
            return null;
        }

        // In space-delimited text, the # may take the place of the first column's unit.
        if (header.Dialect.IsSpaceDelimited && row.Fields.Length == header.Names.Fields.Length - 1)
        {
            row = row with { Fields = ["", .. row.Fields] };
        }

        return header.Fits(row) && IsUnitsRow(row, header) ? row : null;
    }

    /// <summary>True if a row is a horizontal rule, such as "--- ---". Single dashes alone do not count.</summary>
    private static bool IsRule(TextRecord row)
    {
        bool hasLongField = false;
        foreach (string field in row.Fields)
        {
            if (field.Trim(RuleCharacters).Length > 0)
            {
                return false;
            }

            hasLongField |= field.Trim().Length > 1;
        }

        return hasLongField;
    }

    /// <summary>
    /// True if a row has a unit in each key column. A dash counts in a row without digits. Beyond two keys a blank is
    /// allowed, for a column of signs or compass letters.
    /// </summary>
    private static bool IsUnitsRow(TextRecord row, TextHeader header)
    {
        int units = 0;
        foreach (int key in header.Keys)
        {
            string field = key < row.Fields.Length ? row.Fields[key] : "";
            if (string.IsNullOrWhiteSpace(field))
            {
                continue;
            }

            bool saysNoUnit = Units.IsDash(field) && !HasDigits(row);
            if (!saysNoUnit && !Units.IsUnit(field))
            {
                return false;
            }

            units++;
        }

        return units > 0 && units >= header.MinNumericKeys;
    }

    private static bool HasDigits(TextRecord row) => row.Fields.Any(field => field.Any(char.IsDigit));
}
