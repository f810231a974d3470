namespace EqualAreaGrid.Sources;

/// <summary>What the YAML comments of an ECSV file declare.</summary>
/// <param name="End">The character offset at which the comments end.</param>
/// <param name="Document">The YAML.</param>
internal sealed record EcsvMetadata(int End, YamlNode Document)
{
    /// <summary>The declared delimiter; a space by default.</summary>
    public char Delimiter =>
        Document.TextOf("delimiter").Replace(@"\t", "\t") is [var only] && CsvDialect.IsValidDelimiter(only)
            ? only
            : ' ';

    /// <summary>Returns null if the file is not ECSV.</summary>
    public static EcsvMetadata? ReadIfPresent(FileHead head)
    {
        var first = head.ReadLines().FirstOrDefault();
        bool isEcsv = first is not null && first.Text.TrimStart('#', ' ').StartsWith("%ECSV", StringComparison.Ordinal);
        return isEcsv ? Read(head) : null;
    }

    /// <summary>Creates the columns that the header names, with all that the YAML states about them.</summary>
    public Column[] ColumnsOf(string[] names)
    {
        var entries = (Document["datatype"]?.Items ?? []).ToLookup(entry => entry.TextOf("name"));
        var keywords = new Keywords(keyword => Document["meta"]?[keyword]?.Text);
        var times = new TimeKeywords(keywords);

        Column[] columns = [.. AstroColumnInfo.ToColumns(Array.ConvertAll(names, InfoOf)).Select(Describe)];
        SerializedColumns.Describe(columns, Document);
        return ColumnCollector.WithUniqueNames(columns);

        YamlNode EntryOf(string name) => entries[name].LastOrDefault() ?? new YamlNode();

        AstroColumnInfo InfoOf(string name) =>
            new(name, EntryOf(name).TextOf("unit"), EntryOf(name)["meta"]?.TextOf("ucd") ?? "");

        Column Describe(Column column)
        {
            column = keywords.WithFrame(column, number: "");
            return EntryOf(column.Name).TextOf("datatype") == "string"
                ? times.DescribeText(column, number: "")
                : times.DescribeNumbers(column, number: "");
        }
    }

    private static EcsvMetadata Read(FileHead head)
    {
        var comments = head.ReadLines().TakeWhile(line => head.IsComment(line.Start)).ToList();
        var yaml = comments
            .Where(line => !line.Text.StartsWith("##", StringComparison.Ordinal))
            .Select(line => line.Text[Math.Min("# ".Length, line.Text.Length)..]);
        return new EcsvMetadata(comments.LastOrDefault()?.End ?? 0, YamlParser.Parse(yaml, head.Path));
    }
}
