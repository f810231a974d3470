namespace EqualAreaGrid.Sources;

/// <summary>Reads any kind of text header: IPAC, ECSV, two-row, with R's row names, aligned or plain.</summary>
internal static class HeaderReader
{
    public static Header Read(FileHead head, SourceRequest request)
    {
        var options = request.Options;
        bool mayBeIpac = options is { Header: null, Delimiter: null } && head.Text[0] is '\\' or '|' or '\r' or '\n';
        if (mayBeIpac && IpacTable.HeaderOf(head, request.KeyFinder) is { } ipac)
        {
            return ipac;
        }

        var finder = new HeaderFinder(head, options, request.KeyFinder);
        if (EcsvNotes.Of(head) is { } notes)
        {
            var found = finder.Find(notes.End, notes.Delimiter);
            return found with { Format = TextFormat.Ecsv, Units = notes.UnitsOf(found.Names.Fields) };
        }

        var header = RowNames.AddTo(Merged(finder.Find(), request), head);
        return header.Dialect.IsSpaced && header.Sample.Count > 0 ? Aligned(header, head) : header;
    }

    private static Header Merged(Header header, SourceRequest request)
    {
        if (header.IsGiven || header.Dialect.IsSpaced || header.Sample.Count == 0)
        {
            return header;
        }

        var lower = header.Sample[0];
        if (MergedHeader.Join(header.Names.Fields, lower.Fields, header.Keys) is not { } columns)
        {
            return header;
        }

        return header with
        {
            Names = new Record(Array.ConvertAll(columns, column => column.Name), header.Names.Start, lower.End),
            Keys = request.FindKeys(columns),
            Units = Array.ConvertAll(columns, column => column.Unit),
            Sample = header.Sample.GetRange(1, header.Sample.Count - 1),
        };
    }

    private static Header Aligned(Header header, FileHead head)
    {
        int dataStart = UnderHeader.Of(head, header).End;
        if (Alignment.Of(head, header, dataStart) is not { } alignment)
        {
            return header;
        }

        return header.Rewritten(head, () => new SpacedRewriter(alignment), dataStart);
    }
}
