namespace EqualAreaGrid.Sources;

/// <summary>A file to open, and what the caller needs from it.</summary>
/// <param name="Path">The file.</param>
/// <param name="Options">The user's options for reading it.</param>
/// <param name="KeyFinder">Recognises the columns that the caller cannot do without.</param>
/// <param name="Reporter">Receives the source's warnings and progress.</param>
internal sealed record SourceRequest(string Path, TableOptions Options, IKeyFinder KeyFinder, IReporter Reporter)
{
    /// <summary>The file that the user named. It stays when <see cref="Path"/> is changed to an entry of it.</summary>
    public string OuterPath { get; } = Path;

    /// <summary>The columns that the user named. In JSON or XML, one may first appear late in the file.</summary>
    public IReadOnlyList<string> NamedColumns { get; init; } = [];

    /// <summary>The named columns whose values are summed. A source warns if it has to repeat their values.</summary>
    public IReadOnlyList<string> MeasuredColumns { get; init; } = [];

    /// <summary>Whether whole rows are passed on, so that every column is read.</summary>
    public bool NeedsAllColumns { get; init; }

    /// <summary>Whether each row needs a time, though its column may not have been named.</summary>
    public bool NeedsTime { get; init; }

    /// <summary>Tests whether a column could be the time. Null if the user named the time, or none is needed.</summary>
    public Func<Column, bool>? MayBeTime { get; init; }

    /// <summary>
    /// Whether the caller imports values that lie on the file's own grid. A NetCDF file without the key columns then
    /// gives its bin numbers, or its axes of latitude and longitude, in their place.
    /// </summary>
    public bool AcceptsGriddedValues { get; init; }

    /// <inheritdoc cref="IKeyFinder.FindKeys"/>
    public int[] FindKeys(Column[] columns) => KeyFinder.FindKeys(columns);
}
