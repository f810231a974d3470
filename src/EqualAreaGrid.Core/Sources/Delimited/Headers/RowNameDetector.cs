namespace EqualAreaGrid.Sources;

/// <summary>Detects R's row names: an extra first field in each row, which has no name in the header.</summary>
internal static class RowNameDetector
{
    private static readonly string[] IdWords = ["id", "no", "nr", "number", "index", "row", "fid", "objectid"];

    /// <summary>
    /// Returns the header with a blank first name if the rows have row names. Throws if the extra field could equally
    /// come from a trailing delimiter.
    /// </summary>
    public static TextHeader AddColumnIfNeeded(TextHeader header, FileHead head)
    {
        if (header.IsFromUser || header.Keys.Length == 0 || !MayHaveRowNames(header, head))
        {
            return header;
        }

        // If the last field is always blank, each row may just end with a delimiter.
        string[] names = header.Names.Fields;
        bool mayEndWithSeparator = header.Sample.TrueForAll(header.Fits);
        if (!mayEndWithSeparator || NeedsShift(header, head))
        {
            return header with
            {
                Names = header.Names with { Fields = ["", .. names] },
                Keys = Array.ConvertAll(header.Keys, key => key + 1),
            };
        }

        bool isNamedAsId = Column.SplitWords(names[0]).Exists(IdWords.Contains);
        if (isNamedAsId || !StartWithRowNumbers(header.Sample) || !HasNumericKeys(header, shift: 1))
        {
            return header;
        }

        const string Causes = "either a row name first, as R writes it, or a separator last";
        const string Advice = "Add a name at the start or at the end of the header.";
        throw new GridException(
            ErrorId.WrongFieldCount,
            $"{head.Path} has rows with one field more than its header: {Causes}. {Advice}"
        );
    }

    /// <summary>
    /// True if each row has one extra field, in either of R's styles: a quoted header over unique, quoted row names; or
    /// no quotes, and row names that count from 1.
    /// </summary>
    private static bool MayHaveRowNames(TextHeader header, FileHead head)
    {
        var rows = header.Sample;
        if (rows.Count == 0 || !rows.TrueForAll(row => row.Fields.Length == header.Names.Fields.Length + 1))
        {
            return false;
        }

        if (!IsQuoted(header.Names, head))
        {
            return rows.Count > 2 && StartWithRowNumbers(rows) && header.Keys.Contains(0);
        }

        bool allDiffer = rows.Select(row => row.Fields[0]).Distinct().Count() == rows.Count;
        return allDiffer && rows.TrueForAll(row => IsQuoted(row, head));
    }

    /// <summary>True if the key columns make sense only when shifted one field to the right.</summary>
    private static bool NeedsShift(TextHeader header, FileHead head)
    {
        if (!HasNumericKeys(header, shift: 1))
        {
            return false;
        }

        // R does not quote numbers.
        var first = header.Sample[0];
        string line = head.TextOf(first);
        bool quotesNumbers = Array.TrueForAll(header.Keys, key => line.Contains($"\"{first.Fields[key]}\""));
        bool keyIsRowName = header.Keys.Contains(0) && !quotesNumbers;
        return keyIsRowName || !HasNumericKeys(header, shift: 0);
    }

    private static bool HasNumericKeys(TextHeader header, int shift) =>
        header.Sample.Exists(row => header.HasNumericKeys(row, shift));

    private static bool StartWithRowNumbers(List<TextRecord> rows) =>
        rows.Select(row => row.Fields[0]).SequenceEqual(Enumerable.Range(1, rows.Count).Select(n => Invariant($"{n}")));

    private static bool IsQuoted(TextRecord record, FileHead head) => head.Text[record.Start] == '"';
}
