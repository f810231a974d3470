namespace EqualAreaGrid.Sources;

/// <summary>
/// Reads any kind of text header: IPAC, ECSV, a log's, two-row, with R's row names, aligned or plain.
/// </summary>
internal static class HeaderReader
{
    public static TextHeader Read(FileHead head, SourceRequest request)
    {
        var options = request.Options;
        bool mayBeIpac = options is { Header: null, Delimiter: null } && head.Text[0] is '\\' or '|' or '\r' or '\n';
        if (mayBeIpac && IpacRewriter.ReadHeader(head, request.KeyFinder) is { } ipac)
        {
            return ipac;
        }

        if (ZeekHeader.Read(head, request) is { } zeek)
        {
            return zeek;
        }

        var finder = new HeaderFinder(head, options, request.KeyFinder);
        if (EcsvMetadata.ReadIfPresent(head) is { } metadata)
        {
            var found = finder.Find(metadata.End, metadata.Delimiter);
            return found with { Format = TextFormat.Ecsv, Ecsv = metadata };
        }

        var header = RowNameDetector.AddColumnIfNeeded(JoinTwoRowHeader(finder.Find(), request), head);
        if (header.Format == TextFormat.Log)
        {
            header = W3cLog.WithFacts(header, head);
        }

        return header.Dialect.IsSpaceDelimited && header.Sample.Count > 0 ? ApplyAlignment(header, head) : header;
    }

    private static TextHeader JoinTwoRowHeader(TextHeader header, SourceRequest request)
    {
        if (header.IsFromUser || header.Dialect.IsSpaceDelimited || header.Sample.Count == 0)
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
            Names = new TextRecord(Array.ConvertAll(columns, column => column.Name), header.Names.Start, lower.End),
            Keys = request.FindKeys(columns),
            Units = Array.ConvertAll(columns, column => column.Unit),
            Sample = header.Sample.GetRange(1, header.Sample.Count - 1),
        };
    }

    private static TextHeader ApplyAlignment(TextHeader header, FileHead head)
    {
        int dataStart = Subheader.Read(head, header).End;
        if (ColumnAlignment.Detect(head, header, dataStart) is not { } alignment)
        {
            return header;
        }

        return header.WithRewriter(head, () => new AlignedTextRewriter(alignment), dataStart);
    }
}
