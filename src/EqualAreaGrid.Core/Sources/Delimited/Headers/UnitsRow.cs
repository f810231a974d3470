using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Tells a line of units or of types from a row of data.</summary>
internal static class UnitsRow
{
    /// <summary>True if each key column has a unit. A dash counts in a row without digits.</summary>
    public static bool HasUnits(string[] fields, TextHeader header)
    {
        return EachKey(fields, header, field => (Units.IsDash(field) && !HasDigits()) || Units.IsUnit(field));

        bool HasDigits() => fields.Any(field => field.Any(char.IsDigit));
    }

    /// <summary>True if each key column has the name of a type, such as "double".</summary>
    public static bool HasTypes(string[] fields, TextHeader header) => EachKey(fields, header, Units.IsTypeName);

    /// <summary>
    /// True for the widths and types under the names of an RDB file, such as "5s 16n 10d". Angles such as 16d do not
    /// make one.
    /// </summary>
    public static bool HasRdbFormats(string[] fields, TextHeader header) =>
        header.Dialect.Delimiter == '\t'
        && Array.TrueForAll(fields, field => field is [.., 's' or 'n' or 'd'] && field[..^1].All(char.IsDigit))
        && !Array.TrueForAll(fields, field => field[^1] == 'd');

    /// <summary>
    /// True if the dashes in a row's key columns stand for missing values, and not for columns without a unit.
    /// </summary>
    public static bool IsDataWithDashes(TextRecord row, TextHeader header)
    {
        if (!HasDashesForKeys(row))
        {
            return false;
        }

        int[] labelled = [.. Enumerable.Range(0, row.Fields.Length).Where(column => IsLabel(row.Fields[column]))];
        if (labelled.Length > 0)
        {
            return !Array.Exists(labelled, HoldsNumbers);
        }

        // Dashes alone underline the header, unless other rows show that they stand for missing values.
        return header.Sample.Exists(other => other.Start > row.Start && HasDashesForKeys(other));

        bool HasDashesForKeys(TextRecord record) => EachKey(record.Fields, header, field => field.Trim() == "-");

        bool HoldsNumbers(int column)
        {
            var below = header.Sample.Where(other => other.Start > row.Start && header.HasNumericKeys(other));
            var fields = below.Select(other => other.Fields.ElementAtOrDefault(column) ?? "").Where(IsLabel).ToList();
            return 2 * fields.Count(field => FieldHeuristics.StartsLikeNumber(field.AsSpan())) > fields.Count;
        }
    }

    /// <summary>A comment's fields as a row of units, or null. Its prefix must be gone.</summary>
    public static TextRecord? FromComment(TextRecord comment, TextHeader header)
    {
        // In space-delimited text, the # may take the place of the first column's unit.
        bool lacksFirst = header.Dialect.IsSpaceDelimited && comment.Fields.Length == header.Names.Fields.Length - 1;
        var row = lacksFirst ? comment with { Fields = ["", .. comment.Fields] } : comment;
        return header.Fits(row) && HasUnits(row.Fields, header) ? row : null;
    }

    private static bool IsLabel(string field) => !Units.IsDash(field) && !NumberParser.IsMissing(field.AsSpan().Trim());

    /// <summary>Beyond two keys a blank is allowed, for a column of signs or compass letters.</summary>
    private static bool EachKey(string[] fields, TextHeader header, Func<string, bool> test)
    {
        int passed = 0;
        foreach (int key in header.Keys)
        {
            string field = key < fields.Length ? fields[key] : "";
            if (string.IsNullOrWhiteSpace(field))
            {
                continue;
            }

            if (!test(field))
            {
                return false;
            }

            passed++;
        }

        return passed > 0 && passed >= header.MinNumericKeys;
    }
}
