namespace EqualAreaGrid.PowerShell;

/// <summary>The shape of a view. The members' names are hashed into <see cref="FormatView.Name"/>.</summary>
internal enum ViewShape
{
    /// <summary>A table that waits for all its rows, so that no number is wider than its column.</summary>
    SizedTable,

    /// <summary>A table that shows rows as they arrive.</summary>
    StreamedTable,

    List,
}

/// <summary>The default format view of one layout of result objects.</summary>
internal sealed class FormatView(ViewColumn[] columns, ViewShape shape)
{
    /// <summary>PowerShell shows an object with more properties than this as a list.</summary>
    private const int MaxTableProperties = 4;

    /// <summary>The type name that selects this view. It is a hash of the content, so a job gets the same.</summary>
    public string Name { get; } =
        "EqualAreaGrid.View#" + Hash(shape + string.Concat(columns.Select(column => column.Entry.Value)));

    /// <summary>A view of all the properties as text, in the shape that PowerShell would choose.</summary>
    public static FormatView ForAllProperties(string[] properties)
    {
        var shape = properties.Length > MaxTableProperties ? ViewShape.List : ViewShape.StreamedTable;
        return new FormatView(Array.ConvertAll(properties, ViewColumn.Text), shape);
    }

    public ExtendedTypeDefinition ToTypeDefinition()
    {
        PSControl control = shape == ViewShape.List ? AsList() : AsTable();
        return new ExtendedTypeDefinition(Name, [new FormatViewDefinition(Name, control)]);
    }

    /// <summary>The 64-bit FNV-1a hash.</summary>
    private static string Hash(string text)
    {
        const ulong Prime = 0x100000001b3;
        ulong hash = 0xcbf29ce484222325;
        foreach (char c in text)
        {
            hash = unchecked((hash ^ c) * Prime);
        }

        return Invariant($"{hash:x16}");
    }

    private ListControl AsList()
    {
        var items = columns.Select(column => new ListControlEntryItem(column.Heading, column.Entry));
        return new ListControl([new ListControlEntry(items)]);
    }

    private TableControl AsTable()
    {
        var fields = columns.Select(column => new TableControlColumn(column.Alignment, column.Entry));
        var headers = columns.Select(column => new TableControlColumnHeader(column.Heading, 0, column.Alignment));
        var row = new TableControlRow(fields) { Wrap = true };
        return new TableControl(row, headers) { AutoSize = shape == ViewShape.SizedTable };
    }
}
