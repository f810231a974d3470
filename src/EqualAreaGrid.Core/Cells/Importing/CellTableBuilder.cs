using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>Builds a cell table from imported batches. The table has every column that any of its rows had.</summary>
internal sealed class CellTableBuilder(Grid grid, DecimalMark culture, Func<string, ColumnRole, bool> skipsColumn)
{
    private static readonly string[] NonNumericColumns =
    [
        ResultNames.Grid,
        ResultNames.CellNumber,
        NeighborhoodNames.Spot,
    ];

    private readonly List<long> _cells = [];
    private readonly List<CellColumn> _columns = [];
    private readonly Dictionary<string, CellColumn> _byName = new(StringComparer.OrdinalIgnoreCase);
    private TableKind? _kind;
    private ColumnMapping? _mapping;

    /// <inheritdoc cref="CellTableReader.GroupBy"/>
    public string[] GroupBy { get; init; } = [];

    public int RowCount => _cells.Count;

    /// <summary>Adds some rows of a batch, with their cell numbers.</summary>
    public void Append(string[] names, IBatch batch, List<int> rows, List<long> cells)
    {
        if (_mapping?.Names != names)
        {
            _mapping = MapColumns(names);
        }

        double[] plainNumbers = new double[batch.Count];
        for (int i = 0; i < names.Length; i++)
        {
            if (_mapping.Columns[i] is ImportedColumn column)
            {
                column.PadTo(RowCount);
                column.Append(batch, i, rows, _mapping.Parser, plainNumbers);
            }
        }

        _cells.AddRange(cells);
    }

    public CellTable Finish()
    {
        foreach (var column in _columns.OfType<ImportedColumn>())
        {
            column.PadTo(RowCount);
        }

        return new CellTable(_kind ?? TableKind.Rows, grid, RowCount, CellAt, [.. _columns]);
    }

    private static bool IsResultNumber(string name, ColumnRole role) =>
        role is ColumnRole.Count or ColumnRole.Statistic or ColumnRole.Cell
        && !NonNumericColumns.ContainsName(name)
        && !OptionalColumn.HoldsText(name);

    private long CellAt(int row) => _cells[row];

    private ColumnMapping MapColumns(string[] names)
    {
        var schema = new ResultSchema(names, grid);
        _kind ??= schema.Kind;

        var columns = new CellColumn?[names.Length];
        List<int> decimalMarkColumns = [];
        for (int i = 0; i < names.Length; i++)
        {
            ColumnRole? roleByRequest = GroupBy.ContainsName(names[i]) ? ColumnRole.Group : null;
            if ((schema.RoleOf(i) ?? roleByRequest) is not { } role)
            {
                continue;
            }

            columns[i] = skipsColumn(names[i], role) ? null : ColumnFor(names[i], role);
            bool isCentre = role == ColumnRole.Cell && IsResultNumber(names[i], role);
            if (schema.IsResult && (isCentre || Text.SameName(names[i], ResultNames.Density)))
            {
                decimalMarkColumns.Add(i);
            }
        }

        return new ColumnMapping(names, columns, new StoredNumberParser(culture, schema, [.. decimalMarkColumns]));
    }

    private CellColumn ColumnFor(string name, ColumnRole role)
    {
        if (!_byName.TryGetValue(name, out var column))
        {
            column = Text.SameName(name, ResultNames.CellNumber)
                ? new Int64Column(name, role, CellAt)
                : new ImportedColumn(name, role, IsResultNumber(name, role));
            _byName.Add(name, column);
            _columns.Add(column);
        }

        return column;
    }

    /// <summary>The table column for each input column; null for one that is left out.</summary>
    private sealed record ColumnMapping(string[] Names, CellColumn?[] Columns, StoredNumberParser Parser);
}
