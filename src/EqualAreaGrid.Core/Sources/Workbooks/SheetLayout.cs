using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Finds the table in a sheet: its header, below any titles, and the columns that are not blank.</summary>
internal sealed class SheetLayout
{
    /// <summary>The rows that are read ahead: enough for 500 rows of titles, and a sample below them.</summary>
    private const int MaxHeadRows = 600;

    private static readonly FieldParser AnyCoordinate = new(Axis.Longitude);

    private readonly SourceRequest _request;
    private readonly SheetReader _sheet;
    private readonly List<SheetRow> _head = [];

    public SheetLayout(SourceRequest request, SheetReader sheet)
    {
        _request = request;
        _sheet = sheet;
        while (_head.Count < MaxHeadRows && sheet.ReadRow() is { } row)
        {
            _head.Add(row);
        }

        if (IsEmpty)
        {
            return;
        }

        var header = request.Options.Header is { } userNames ? CreateUserHeader(userNames) : FindHeader();
        FirstRows = _head.GetRange(header.End, _head.Count - header.End);
        int width = FirstRows.Select(row => row.Cells.Length).Append(header.Names.Length).Max();
        int[] indexes = [.. Enumerable.Range(0, width).Where(index => header[index].Length > 0 || HasData(index))];
        var named = Column.FromNames(ColumnNames.MakeUnique(Array.ConvertAll(indexes, index => header[index])));
        Description = header.End == 0 ? "no header" : Invariant($"header in row {_head[header.End - 1].Index + 1}");

        int[] keys = request.FindKeys(named);
        HasKeys = keys.Length > 0;
        LacksHeader = !HasKeys && header.End > 0 && CountCoordinates(_head[header.End - 1]) >= 2;
        int headRowsUsed = header.End;
        if (HasKeys && FirstRows is [var first, ..] && IsRowOfUnits(first, Array.ConvertAll(keys, key => indexes[key])))
        {
            named = [.. named.Zip(indexes, (column, index) => column with { Unit = Text.Of(first[index].Value) })];
            FirstRows.RemoveAt(0);
            headRowsUsed++;
        }

        int firstDataRow = headRowsUsed == 0 ? 0 : _head[headRowsUsed - 1].Index + 1;
        SheetColumns = Array.ConvertAll(indexes, index => new SheetColumn(index, FirstRows));
        Columns = [.. named.Zip(SheetColumns, WithFacts)];

        Column WithFacts(Column column, SheetColumn cells) =>
            column with
            {
                Type = cells.Type,
                Caveat = sheet.Caveats.About(cells.Index, column.Name, firstDataRow),
            };
    }

    public bool IsEmpty => _head.Count == 0;

    public bool HasKeys { get; }

    /// <summary>True if no row names the key columns, and the likeliest header looks like data.</summary>
    public bool LacksHeader { get; }

    public Column[] Columns { get; } = [];

    /// <summary>Where the sheet has each of <see cref="Columns"/>.</summary>
    public SheetColumn[] SheetColumns { get; } = [];

    /// <summary>The data rows that were read ahead while looking for the header.</summary>
    public List<SheetRow> FirstRows { get; } = [];

    public string Description { get; } = "";

    private static int CountCoordinates(SheetRow row) =>
        row.Cells.Count(cell =>
            cell.Value is not bool && AnyCoordinate.Parse(cell.Value).Error is ParseError.None or ParseError.OutOfRange
        );

    /// <summary>True if a cell is a unit. A dash counts as one, unless the row has numbers.</summary>
    private static bool IsUnit(SheetRow row, int index)
    {
        string text = Text.Of(row[index].Value);
        return Units.IsUnit(text) || (Units.IsDash(text) && CountCoordinates(row) == 0);
    }

    /// <summary>A header cell's text on one line, since a name may be wrapped within its cell.</summary>
    private static string NameIn(SheetCell cell) => Text.Printable(Text.Of(cell.Value).Replace("\r\n", " ")).Trim();

    /// <summary>
    /// Dashes in the key columns may also be a row's missing position. Then its words stand above no numbers.
    /// </summary>
    private bool IsRowOfUnits(SheetRow row, int[] keys)
    {
        int[] worded = [.. Enumerable.Range(0, row.Cells.Length).Where(HasWord)];
        bool isData = worded.Length > 0 && !keys.Any(HasWord) && !worded.Any(HasNumberBelow);
        return !isData && keys.All(key => IsUnit(row, key));

        bool HasWord(int index) => !row[index].IsBlank && !Units.IsDash(Text.Of(row[index].Value));

        bool HasNumberBelow(int index) => FirstRows.Exists(other => other[index].Value is double);
    }

    private bool HasData(int index) => FirstRows.Exists(row => !row[index].IsBlank);

    /// <summary>Aligns the names of -Header with the first column that is not blank.</summary>
    private SheetHeader CreateUserHeader(IReadOnlyList<string> names)
    {
        int margin = _head.Min(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank));
        return new SheetHeader([.. Enumerable.Repeat("", margin), .. names], End: 0);
    }

    /// <summary>
    /// Returns the first candidate with several names that has the key columns. Failing that, the first with over two
    /// thirds as many names as the fullest, so that the error can list its columns.
    /// </summary>
    private SheetHeader FindHeader()
    {
        List<SheetHeader> tried = [];
        foreach (var header in HeaderCandidates())
        {
            var named = Column.FromNames(Array.FindAll(header.Names, name => name.Length > 0));
            if (header.NameCount > 1 && _request.FindKeys(named).Length > 0)
            {
                return header;
            }

            tried.Add(header);
        }

        int max = tried.Max(header => header.NameCount);
        return tried.First(header => 3 * header.NameCount > 2 * max);
    }

    private IEnumerable<SheetHeader> HeaderCandidates()
    {
        for (int i = 0; i < _head.Count; i++)
        {
            var single = new SheetHeader(Array.ConvertAll(_head[i].Cells, NameIn), End: i + 1);
            if (single.NameCount > 1 && i + 1 < _head.Count && JoinTwoRowHeader(_head[i], _head[i + 1]) is { } names)
            {
                yield return new SheetHeader(names, End: i + 2);
            }

            yield return single;
        }
    }

    /// <summary>
    /// Joins a header of two rows: Latitude merged over deg and min gives "Latitude deg" and "Latitude min". Returns
    /// null if the rows are not such a header.
    /// </summary>
    private string[]? JoinTwoRowHeader(SheetRow upper, SheetRow lower)
    {
        var merges = _sheet.HorizontalMergesOf(upper);
        if (merges.Count == 0 || lower.Index != upper.Index + 1 || CountCoordinates(lower) > 0)
        {
            return null;
        }

        string[] names = new string[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        for (int index = 0; index < names.Length; index++)
        {
            int merge = merges.FindIndex(cell => cell.First <= index && index <= cell.Last);
            string top = NameIn(upper[merge < 0 ? index : merges[merge].First]);
            string bottom = NameIn(lower[index]);
            if (merge >= 0 && bottom.Length == 0)
            {
                return null;
            }

            names[index] = top == bottom ? top : $"{top} {bottom}".Trim();
        }

        return names;
    }

    /// <summary>Names by sheet column, and the index of the first data row among those read ahead.</summary>
    private sealed record SheetHeader(string[] Names, int End)
    {
        public int NameCount { get; } = Names.Count(name => name.Length > 0);

        public string this[int index] => index < Names.Length ? Names[index] : "";
    }
}
