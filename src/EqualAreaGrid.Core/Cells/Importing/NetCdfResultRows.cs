using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Sources.NetCdf;

namespace EqualAreaGrid.Cells;

/// <summary>
/// Presents a batch of a NetCDF grid or a NASA binned file as results, with a row for each cell and group that has a
/// value.
/// </summary>
internal sealed class NetCdfResultRows : GriddedResultRows
{
    private static readonly FieldParser AsStored = new(axis: null);

    private readonly NetCdfSource _source;
    private readonly NetCdfGrid _fileGrid;

    /// <summary>The dimensions along which the cell changes.</summary>
    private readonly List<Dimension> _cellDimensions;
    private readonly int[] _valueColumns;
    private readonly double[][] _values;
    private IBatch _batch = null!;

    /// <summary>For each result row, its row in the source's batch.</summary>
    private int[] _rows = [];
    private long[] _cells = [];

    public NetCdfResultRows(NetCdfSource source, NetCdfGrid fileGrid)
        : base(fileGrid.Grid)
    {
        _source = source;
        _fileGrid = fileGrid;
        _cellDimensions = [.. source.Keys.SelectMany(key => Table.Variables[key].Dimensions)];
        int[] others = [.. Enumerable.Range(0, Table.Columns.Length).Except(source.Keys)];
        int[] groups = Array.FindAll(others, IsGroup);
        _valueColumns = ValuesAmong([.. others.Except(groups)]);
        _values = [.. _valueColumns.Select(_ => Array.Empty<double>())];
        SourceColumns = [.. source.Keys.Concat(groups).Concat(_valueColumns).Select(column => Table.Columns[column])];

        Columns.AddRange(groups.Select(column => FieldsOf(column, ColumnRole.Group)));
        int firstValue = Columns.Count;
        Columns.AddRange(_valueColumns.Select(ValuesOf));
        if (source.Binned is null)
        {
            // As in regridded values, Coverage marks the column before it as the first that is not a group.
            Columns.Insert(firstValue + 1, new DoubleColumn(ResultNames.Coverage, ColumnRole.Statistic, _ => 1));
        }
    }

    /// <summary>The file's columns that are read.</summary>
    public Column[] SourceColumns { get; }

    private NetCdfTable Table => _source.Table;

    [MethodImpl(Hot.Loop)]
    public override void Load(IBatch batch)
    {
        _batch = batch;
        Buffers.Reserve(ref _rows, batch.Count);
        Buffers.Reserve(ref _cells, batch.Count);
        for (int i = 0; i < _values.Length; i++)
        {
            Buffers.Reserve(ref _values[i], batch.Count);
            batch.ReadPlainNumbers(_valueColumns[i], AsStored, _values[i]);
        }

        _fileGrid.Locate(batch, _cells);
        int count = 0;
        for (int row = 0; row < batch.Count; row++)
        {
            if (HasValue(row))
            {
                _rows[count] = row;
                _cells[count++] = _cells[row];
            }
        }

        SetCells(_cells, count);
    }

    /// <summary>
    /// True for the coordinate of another dimension, and for the single time of a file without a time dimension.
    /// </summary>
    private bool IsGroup(int column)
    {
        var variable = Table.Variables[column];
        return variable.Dimensions is [var first, ..]
            ? NetCdfTable.IsLabelOf(variable, first) && !_cellDimensions.Contains(first)
            : Table.CoordinateTypeOf(variable) == CoordinateType.Time;
    }

    /// <summary>The value columns: those that the user named, or else all that have a number for each cell.</summary>
    private int[] ValuesAmong(int[] candidates)
    {
        var named = _source.NamedColumns.Select(Require).Intersect(candidates).ToList();
        int[] values = named.Count > 0 ? [.. named] : Array.FindAll(candidates, HasValuePerCell);
        if (values.Length == 0)
        {
            throw new GridException(ErrorId.ColumnNotFound, $"{_source.Path} has no variable of numbers on its grid.");
        }

        return values;

        int Require(string name) =>
            Column.IndexOf(Table.Columns, name) is >= 0 and var column
                ? column
                : throw CellNumberParser.NoColumn(name, Table.Columns).WithLocation(_source.Path);

        bool HasValuePerCell(int column) =>
            HoldsNumbers(column) && _cellDimensions.TrueForAll(Table.Variables[column].Dimensions.Contains);
    }

    private bool HoldsNumbers(int column) =>
        Table.IsData(Table.Variables[column]) && !Table.Variables[column].Type.IsText;

    private CellColumn ValuesOf(int column, int index) =>
        HoldsNumbers(column)
            ? new DoubleColumn(NameOf(column), ColumnRole.Value, row => _values[index][_rows[row]])
            : FieldsOf(column, ColumnRole.Value);

    private ObjectColumn FieldsOf(int column, ColumnRole role) =>
        new(NameOf(column), role, row => _batch.ValueOf(_rows[row], column));

    /// <summary>A variable called count must not pass for a statistic.</summary>
    private string NameOf(int column)
    {
        string[] statistics = [.. ResultNames.Statistics, .. ResultNames.Counts, ResultNames.Coverage];
        string[] reserved = [.. CellLocationColumns.NamesOn(_fileGrid.Grid), ResultNames.Property, .. statistics];
        string name = Table.Columns[column].Name;
        return reserved.ContainsName(name) ? name + "_" : name;
    }

    [MethodImpl(Hot.Inline)]
    private bool HasValue(int row)
    {
        foreach (double[] values in _values)
        {
            if (!double.IsNaN(values[row]))
            {
                return true;
            }
        }

        return false;
    }
}
