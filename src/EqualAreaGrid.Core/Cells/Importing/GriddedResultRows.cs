using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>Presents the batches of a file that has values on a grid, but no cell numbers, as result rows.</summary>
internal abstract class GriddedResultRows : ObjectBatch
{
    private readonly DoubleColumn[] _coordinates;
    private readonly double[][] _centres;
    private long[] _cells = [];
    private int _count;

    protected GriddedResultRows(Grid grid)
        : base(columns: [])
    {
        var locationColumns = new CellLocationColumns(grid, row => _cells[row]).Columns();
        _coordinates = [.. locationColumns.OfType<DoubleColumn>()];
        _centres = [.. _coordinates.Select(_ => Array.Empty<double>())];
        Columns = [.. locationColumns.Except(_coordinates), .. _coordinates.Select(CentresOf)];
    }

    public string[] ColumnNames => field ??= [.. Columns.Select(column => column.Name)];

    public override int Count => _count;

    /// <summary>The grid, the cell number and the centre. A subclass adds its own columns in its constructor.</summary>
    protected List<CellColumn> Columns { get; }

    protected override Column[] Header => field ??= Column.FromNames(ColumnNames);

    /// <summary>Loads the next batch of the file.</summary>
    public abstract void Load(IBatch batch);

    [MethodImpl(Hot.Loop)]
    public override void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        if (Columns[column] is not DoubleColumn doubles)
        {
            base.ReadPlainNumbers(column, parser, numbers);
            return;
        }

        for (int row = 0; row < _count; row++)
        {
            numbers[row] = parser.ParsePlain(doubles.NumberAt(row));
        }
    }

    public override object? ValueOf(int row, int column) => Columns[column][row];

    /// <summary>
    /// Sets the rows' cells, and computes their centres: once for each cell, and not for each coordinate.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    protected void SetCells(long[] cells, int count)
    {
        _cells = cells;
        _count = count;
        for (int i = 0; i < _centres.Length; i++)
        {
            Buffers.Reserve(ref _centres[i], count);
        }

        for (int row = 0; row < count; row++)
        {
            for (int i = 0; i < _centres.Length; i++)
            {
                _centres[i][row] = _coordinates[i].NumberAt(row);
            }
        }
    }

    private DoubleColumn CentresOf(DoubleColumn coordinate, int index) =>
        new(coordinate.Name, ColumnRole.Cell, row => _centres[index][row]);
}
