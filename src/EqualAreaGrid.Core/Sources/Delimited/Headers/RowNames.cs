namespace EqualAreaGrid.Sources;

/// <summary>R writes a name before each row, and nothing above it, so that the header is one field short.</summary>
internal static class RowNames
{
    private static readonly string[] IdWords = ["id", "no", "nr", "number", "index", "row", "fid", "objectid"];

    /// <summary>The header with a blank name for the rows' names, if they have any.</summary>
    public static Header AddTo(Header header, FileHead head)
    {
        if (header.IsGiven || header.Keys.Length == 0 || !MayHaveNames(header, head))
        {
            return header;
        }

        // With nothing in the last field, each row could as well end with a separator.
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
        if (isNamedAsId || !CountsRows(header.Sample) || !HasNumbersAt(header, shift: 1))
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
    /// R quotes the header and the rows' names, which all differ; or it quotes nothing, and counts rows.
    /// </summary>
    private static bool MayHaveNames(Header header, FileHead head)
    {
        var rows = header.Sample;
        if (rows.Count == 0 || !rows.TrueForAll(row => row.Fields.Length == header.Names.Fields.Length + 1))
        {
            return false;
        }

        if (!IsQuoted(header.Names, head))
        {
            return rows.Count > 2 && CountsRows(rows) && header.Keys.Contains(0);
        }

        bool allDiffer = rows.Select(row => row.Fields[0]).Distinct().Count() == rows.Count;
        return allDiffer && rows.TrueForAll(row => IsQuoted(row, head));
    }

    /// <summary>Whether the keys make sense only one field further on.</summary>
    private static bool NeedsShift(Header header, FileHead head)
    {
        if (!HasNumbersAt(header, shift: 1))
        {
            return false;
        }

        // R puts no quotes round numbers.
        var first = header.Sample[0];
        string line = head.TextOf(first);
        bool quotesNumbers = Array.TrueForAll(header.Keys, key => line.Contains($"\"{first.Fields[key]}\""));
        bool keyIsRowName = header.Keys.Contains(0) && !quotesNumbers;
        return keyIsRowName || !HasNumbersAt(header, shift: 0);
    }

    private static bool HasNumbersAt(Header header, int shift) =>
        header.Sample.Exists(row => header.HasNumbers(row, shift));

    private static bool CountsRows(List<Record> rows) =>
        rows.Select(row => row.Fields[0]).SequenceEqual(Enumerable.Range(1, rows.Count).Select(n => Invariant($"{n}")));

    private static bool IsQuoted(Record record, FileHead head) => head.Text[record.Start] == '"';
}
