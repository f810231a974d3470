using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// A column of a source, with all that the file states about it. A source only records these facts. What they mean is
/// decided when a plan is bound, in the same way for every format.
/// </summary>
internal sealed record Column(string Name, string Unit = "")
{
    /// <summary>Whether it is a field of a JSON or XML file.</summary>
    public bool IsDocumentField { get; init; }

    /// <summary>
    /// The coordinate that the file states this column to be, as a geometry does. It wins over any name.
    /// </summary>
    public Axis? DeclaredAxis { get; init; }

    /// <summary>
    /// The coordinate of the sky that the file states this column to be. It may still match another axis by its name.
    /// </summary>
    public Axis? DeclaredSkyAxis { get; init; }

    /// <summary>Whether the file states that this column is the rows' time.</summary>
    public bool IsDeclaredTime { get; init; }

    public ColumnType Type { get; init; }

    /// <summary>What its numbers count, if they are times and the unit does not already say "days since …".</summary>
    public TimeEpoch? Epoch { get; init; }

    /// <summary>The scale of its times, if that is not UTC.</summary>
    public TimeScale? TimeScale { get; init; }

    /// <summary>The index of another column, which is true in the rows where this one has no value.</summary>
    public int? MaskIndex { get; init; }

    /// <summary>The fields that stand for no value, unless the source itself decodes those as null.</summary>
    public MissingValues? Missing { get; init; }

    /// <summary>The coordinate system or sky frame of a coordinate, or of a column of points.</summary>
    public CoordinateSystem? CoordinateSystem { get; init; }

    /// <summary>
    /// Anything else that the file states and the module does not apply. It is told if the column is read.
    /// </summary>
    public Doubt? Caveat { get; init; }

    /// <summary>As <see cref="Caveat"/>, but it is told only if the column is read as times.</summary>
    public Doubt? TimeCaveat { get; init; }

    /// <summary>Why its fields cannot be decoded. It is thrown only if the column is read.</summary>
    public GridException? Refusal { get; init; }

    /// <summary>The normalised name without the objects that enclose it: geopoint for user.geoPoint.</summary>
    public string LastName => NormalizeName(Name[(Name.LastIndexOf('.') + 1)..]);

    public void RequireReadable()
    {
        if (Refusal is not null)
        {
            throw Refusal;
        }
    }

    /// <summary>Keeps only the letters and digits, in lower case: "Latitude (deg)" becomes latitudedeg.</summary>
    public static string NormalizeName(string name) => string.Concat(SplitWords(name));

    /// <summary>The words of a name, in lower case: GPSLatitude_2 has gps, latitude and 2.</summary>
    public static List<string> SplitWords(string name)
    {
        List<string> words = [];
        int start = 0;
        while (start < name.Length)
        {
            if (!IsInWord(name[start]))
            {
                start++;
                continue;
            }

            int end = EndOfWord(name, start);
            words.Add(name[start..end].ToLowerInvariant());
            start = end;
        }

        return words;
    }

    /// <summary>
    /// The index of the column that a user named, whatever its case and spacing; −1 if none or several match.
    /// </summary>
    public static int IndexOf(IReadOnlyList<Column> columns, string name) =>
        Matching(columns, name) is [var only] ? only : -1;

    /// <summary>All the columns that a user may have meant by a name.</summary>
    private static List<int> Matching(IReadOnlyList<Column> columns, string name)
    {
        // The strictest comparison that finds anything decides.
        var found = IndexesOf(columns, name, normalize: text => text);
        if (found.Count == 0)
        {
            found = IndexesOf(columns, name, normalize: text => Text.Canonical(text).ToUpperInvariant());
        }

        if (found.Count == 0)
        {
            found = IndexesOf(columns, name, normalize: NormalizeName);
        }

        if (found.Count == 0)
        {
            found = EndingIn(columns, name);
        }

        return found;
    }

    public static int Require(IReadOnlyList<Column> columns, string name, string parameter)
    {
        int index = IndexOfUnambiguous(columns, name, $"Give -{parameter} the exact name.");
        if (index < 0)
        {
            throw new GridException(
                ErrorId.ColumnNotFound,
                $"There is no column {Text.Quoted(name)} for -{parameter}. The columns are {ListNames(columns)}."
            );
        }

        return index;
    }

    /// <summary>As <see cref="IndexOf"/>, but a name that fits several columns is an error.</summary>
    public static int IndexOfUnambiguous(IReadOnlyList<Column> columns, string name, string advice)
    {
        var found = Matching(columns, name);
        if (found.Count <= 1)
        {
            return found is [var only] ? only : -1;
        }

        // For text files and piped objects, version 1.0 gave ColumnNotFound, which scripts may catch.
        var matches = found.ConvertAll(index => columns[index]);
        var id = matches.TrueForAll(column => column.IsDocumentField)
            ? ErrorId.AmbiguousColumn
            : ErrorId.ColumnNotFound;
        throw new GridException(id, $"{Text.Quoted(name)} could be any of the columns {ListNames(matches)}.", advice);
    }

    /// <summary>Creates columns without units.</summary>
    public static Column[] FromNames(string[] names) => Array.ConvertAll(names, name => new Column(name));

    public static Column[] FromRow(INamedRow row) => [.. row.Fields.Select(field => new Column(field.Name))];

    public static string ListNames(IEnumerable<Column> columns) =>
        Text.List([.. columns.Select(column => column.Name)]);

    /// <summary>The indexes of the columns whose names equal a name, once both are normalised.</summary>
    private static List<int> IndexesOf(IReadOnlyList<Column> columns, string name, Func<string, string> normalize)
    {
        List<int> found = [];
        string wanted = normalize(name);
        if (wanted.Length == 0)
        {
            return found;
        }

        for (int i = 0; i < columns.Count; i++)
        {
            if (normalize(columns[i].Name) == wanted)
            {
                found.Add(i);
            }
        }

        return found;
    }

    /// <summary>The nested fields whose dotted names end in a name, as properties.mag does in mag.</summary>
    private static List<int> EndingIn(IReadOnlyList<Column> columns, string name)
    {
        string ending = "." + name;
        var all = Enumerable.Range(0, columns.Count);
        return [.. all.Where(i => columns[i].Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))];
    }

    private static int EndOfWord(string name, int start)
    {
        int end = start + 1;
        while (end < name.Length && IsInWord(name[end]) && !StartsWord(name, end))
        {
            end++;
        }

        return end;
    }

    // The % sign is part of a name, since it tells a percentage from a count.
    private static bool IsInWord(char c) => char.IsLetterOrDigit(c) || c == '%';

    /// <summary>A word starts where digits and letters meet, and at the L of gpsLat or GPSLat.</summary>
    private static bool StartsWord(string name, int i)
    {
        if (char.IsDigit(name[i]) != char.IsDigit(name[i - 1]))
        {
            return true;
        }

        bool followsLower = char.IsLower(name[i - 1]);
        bool precedesLower = i + 1 < name.Length && char.IsLower(name[i + 1]);
        return char.IsUpper(name[i]) && (followsLower || precedesLower);
    }
}
