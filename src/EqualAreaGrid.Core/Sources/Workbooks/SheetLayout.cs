using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Where the table lies in a sheet: its header, under any titles, and the columns that have anything in them.
/// </summary>
internal sealed class SheetLayout
{
    /// <summary>Room for 500 rows of titles, and a sample under them.</summary>
    private const int HeadRows = 600;

    private static readonly FieldParser AnyCoordinate = new(Axis.Longitude);

    private readonly SourceRequest _request;
    private readonly SheetRows _sheet;
    private readonly List<SheetRow> _head = [];

    public SheetLayout(SourceRequest request, SheetRows sheet)
    {
        _request = request;
        _sheet = sheet;
        while (_head.Count < HeadRows && sheet.Next() is { } row)
        {
            _head.Add(row);
        }

        if (IsEmpty)
        {
            return;
        }

        var header = request.Options.Header is { } given ? Given(given) : Find();
        FirstRows = _head.GetRange(header.End, _head.Count - header.End);
        int width = FirstRows.Select(row => row.Cells.Length).Append(header.Names.Length).Max();
        Places = [.. Enumerable.Range(0, width).Where(place => header[place].Length > 0 || HasData(place))];
        Columns = Column.FromNames(ColumnNames.MakeUnique(Array.ConvertAll(Places, place => header[place])));
        Description = header.End == 0 ? "no header" : Invariant($"header in row {_head[header.End - 1].Index + 1}");

        int[] keys = request.FindKeys(Columns);
        HasKeys = keys.Length > 0;
        LacksHeader = !HasKeys && header.End > 0 && CoordinatesIn(_head[header.End - 1]) >= 2;
        if (HasKeys && FirstRows is [var first, ..] && keys.All(key => IsUnit(first, Places[key])))
        {
            Columns = [.. Columns.Zip(Places, (column, place) => column with { Unit = Text.Of(first[place]) })];
            FirstRows.RemoveAt(0);
        }
    }

    public bool IsEmpty => _head.Count == 0;

    public bool HasKeys { get; }

    /// <summary>Whether the likeliest header is a row of data.</summary>
    public bool LacksHeader { get; }

    public Column[] Columns { get; } = [];

    /// <summary>Where in the sheet each of the columns is.</summary>
    public int[] Places { get; } = [];

    /// <summary>The rows of data that have been taken from the sheet already.</summary>
    public List<SheetRow> FirstRows { get; } = [];

    public string Description { get; } = "";

    private static int CoordinatesIn(SheetRow row) =>
        row.Cells.Count(cell =>
            cell is not bool && AnyCoordinate.Parse(cell).Error is ParseError.None or ParseError.OutOfRange
        );

    /// <summary>A dash will do in a row without numbers.</summary>
    private static bool IsUnit(SheetRow row, int place)
    {
        string text = Text.Of(row[place]);
        return Units.IsUnit(text) || (Units.IsDash(text) && CoordinatesIn(row) == 0);
    }

    /// <summary>A name may be wrapped within its cell.</summary>
    private static string NameIn(object? cell) => Text.Printable(Text.Of(cell).Replace("\r\n", " ")).Trim();

    private bool HasData(int place) => FirstRows.Exists(row => !SheetRow.IsBlank(row[place]));

    /// <summary>The user's names start at the first column that has anything in it.</summary>
    private SheetHeader Given(IReadOnlyList<string> names)
    {
        int margin = _head.Min(row => Array.FindIndex(row.Cells, cell => !SheetRow.IsBlank(cell)));
        return new SheetHeader([.. Enumerable.Repeat("", margin), .. names], End: 0);
    }

    /// <summary>
    /// The first row that names the columns wanted. Failing that the first full one, for the error to list.
    /// </summary>
    private SheetHeader Find()
    {
        List<SheetHeader> tried = [];
        foreach (var header in Candidates())
        {
            var named = Column.FromNames(Array.FindAll(header.Names, name => name.Length > 0));
            if (header.Count > 1 && _request.FindKeys(named).Length > 0)
            {
                return header;
            }

            tried.Add(header);
        }

        int max = tried.Max(header => header.Count);
        return tried.First(header => 3 * header.Count > 2 * max);
    }

    private IEnumerable<SheetHeader> Candidates()
    {
        for (int i = 0; i < _head.Count; i++)
        {
            var single = new SheetHeader(Array.ConvertAll(_head[i].Cells, NameIn), End: i + 1);
            if (single.Count > 1 && i + 1 < _head.Count && Stacked(_head[i], _head[i + 1]) is { } names)
            {
                yield return new SheetHeader(names, End: i + 2);
            }

            yield return single;
        }
    }

    /// <summary>
    /// The names of a header in two tiers, as of Latitude merged over deg, min and sec; null if it is none.
    /// </summary>
    private string[]? Stacked(SheetRow upper, SheetRow lower)
    {
        var wide = _sheet.WideCellsOf(upper);
        if (wide.Count == 0 || lower.Index != upper.Index + 1 || CoordinatesIn(lower) > 0)
        {
            return null;
        }

        string[] names = new string[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        for (int place = 0; place < names.Length; place++)
        {
            int over = wide.FindIndex(cell => cell.First <= place && place <= cell.Last);
            string top = NameIn(upper[over < 0 ? place : wide[over].First]);
            string bottom = NameIn(lower[place]);
            if (over >= 0 && bottom.Length == 0)
            {
                return null;
            }

            names[place] = top == bottom ? top : $"{top} {bottom}".Trim();
        }

        return names;
    }

    /// <summary>Names by their place in the sheet, and how many rows of the head lie above the data.</summary>
    private sealed record SheetHeader(string[] Names, int End)
    {
        public int Count { get; } = Names.Count(name => name.Length > 0);

        public string this[int place] => place < Names.Length ? Names[place] : "";
    }
}
