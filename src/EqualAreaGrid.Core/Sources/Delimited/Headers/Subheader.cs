namespace EqualAreaGrid.Sources;

/// <summary>The lines between a header and the data, if any: rows of units or types, and rules of dashes.</summary>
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
        if (header.Format is TextFormat.Ipac or TextFormat.Ecsv or TextFormat.Zeek)
        {
            return new Subheader(end, header.Units);
        }

        string[] units = [];
        for (int i = 0; i < Math.Min(MaxRows, header.Sample.Count); i++)
        {
            var row = header.Sample[i];
            bool isRuleOrTypes =
                IsRule(row)
                || UnitsRow.HasTypes(row.Fields, header)
                || (i == 0 && UnitsRow.HasRdbFormats(row.Fields, header));
            if (!isRuleOrTypes && (!UnitsRow.HasUnits(row.Fields, header) || UnitsRow.IsDataWithDashes(row, header)))
            {
                break;
            }

            end = row.End;
            if (!isRuleOrTypes && units.Length == 0)
            {
                units = row.Fields;
            }
        }

        if (units.Length > 0 || header.Units.Length > 0)
        {
            return new Subheader(end, units.Length > 0 ? units : header.Units);
        }

        return FindUnitsComment(head, header, end);
    }

    public string UnitOf(int column) => column < UnitNames.Length ? UnitNames[column] : "";

    /// <summary>Finds units in the comments just under the header, or else in the comment just above it.</summary>
    private static Subheader FindUnitsComment(FileHead head, TextHeader header, int end)
    {
        foreach (var line in head.ReadLines(header.Names.End))
        {
            if (!head.IsComment(line.Start))
            {
                break;
            }

            if (ParseUnitsComment(line, head, header) is not { } under)
            {
                continue;
            }

            end = Math.Max(end, under.End);
            if (!UnitsRow.HasTypes(under.Fields, header))
            {
                return new Subheader(end, under.Fields);
            }
        }

        if (
            head.CommentBefore(header.Names.Start) is { } comment
            && ParseUnitsComment(comment, head, header) is { } above
        )
        {
            return new Subheader(end, above.Fields);
        }

        return new Subheader(end, []);
    }

    private static TextRecord? ParseUnitsComment(TextLine comment, FileHead head, TextHeader header)
    {
        int start = comment.Start + CommentPrefix.LengthOf(comment.Text);
        var row = head.ReadRecords(header.Dialect, start).FirstOrDefault();
        return row?.Start == start ? UnitsRow.FromComment(row, header) : null;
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
}
