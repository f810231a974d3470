using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// Presents a batch of a HEALPix FITS map as results, with a row for each cell. A row of the file may hold many cells.
/// </summary>
internal sealed class HealpixMapRows : GriddedResultRows
{
    /// <summary>The fill value has often been rounded to single precision.</summary>
    private const double BadDataTolerance = 1e-6;

    private readonly FitsField[] _fields;
    private readonly int _cellsPerRow;
    private readonly double _badData;

    /// <summary>
    /// The index of the first field of values: 1 if the first field has the cell numbers, and otherwise 0.
    /// </summary>
    private readonly int _firstValue;

    private readonly double[][] _values;
    private long[] _cells = [];
    private long _cellsRead;
    private int _count;

    private HealpixMapRows(FitsSource source, HealpixHeader map, Grid grid)
        : base(grid)
    {
        _fields = source.Table.Fields;
        _cellsPerRow = CellsPerRowOf(source);
        _badData = map.BadData;
        _firstValue = map.IsPartial ? 1 : 0;
        _values = [.. _fields.Select(_ => Array.Empty<double>())];

        long cells = source.Table.RowCount * _cellsPerRow;
        if (!map.IsPartial && cells != grid.CellCount)
        {
            throw source.Header.Damaged(Invariant($"it has {cells:N0} values for {grid.CellCount:N0} cells"));
        }

        string[] names = Array.ConvertAll(source.Columns, column => column.Name);
        Columns.AddRange(Enumerable.Range(0, names.Length).Skip(_firstValue).Select(i => ValuesOf(i, names[i])));
        if (map.MeasuredProperty is { } property)
        {
            int last = Columns.FindLastIndex(column => column.Name is ResultNames.Count or ResultNames.Density);
            Columns.Insert(
                last + 1,
                new ObjectColumn(ResultNames.Property, ColumnRole.MeasuredProperty, _ => property)
            );
        }
    }

    /// <param name="source">The map.</param>
    /// <param name="given">The user's grid, which may add a frame that the file does not name.</param>
    /// <param name="reporter">Receives warnings.</param>
    public static HealpixMapRows Of(FitsSource source, Grid? given, IReporter reporter)
    {
        var map = new HealpixHeader(source.Header);
        return new HealpixMapRows(source, map, GridOf(map, source.Path, given, reporter));
    }

    [MethodImpl(Hot.Loop)]
    public override void Load(IBatch batch)
    {
        var rows = (FitsBatch)(batch is AdjustedBatch adjusted ? adjusted.Stored : batch);
        int maxCells = rows.Count * _cellsPerRow;
        Buffers.Reserve(ref _cells, maxCells);
        for (int field = _firstValue; field < _fields.Length; field++)
        {
            Buffers.Reserve(ref _values[field], maxCells);
        }

        _count = 0;
        for (int row = 0; row < rows.Count; row++)
        {
            for (int item = 0; item < _cellsPerRow; item++)
            {
                LoadCell(rows, row, item);
            }
        }

        SetCells(_cells, _count);
    }

    private static Grid GridOf(HealpixHeader map, string path, Grid? given, IReporter reporter)
    {
        string numbering = map.NumberingId(path);
        string surface = map.SurfaceId(path, reporter);
        if (surface.Length == 0 && given is HealpixGrid healpix)
        {
            surface = healpix.Ellipsoid.IdSuffix;
        }

        try
        {
            return Grid.Parse(numbering + surface);
        }
        catch (GridException error)
        {
            throw error.WithLocation(path);
        }
    }

    private static int CellsPerRowOf(FitsSource source)
    {
        var fields = source.Table.Fields;
        if (fields.Length == 0 || !Array.TrueForAll(fields, HoldsNumbers))
        {
            throw new GridException(
                ErrorId.UnsupportedFormat,
                $"{source.Path} is a HEALPix map whose columns are not all numbers, as many in one as in another."
            );
        }

        return fields[0].Count;

        bool HoldsNumbers(FitsField field) =>
            field is { Type.Primitive: >= PrimitiveType.Byte, PointerSize: 0, IsComplex: false }
            && field.Count == fields[0].Count;
    }

    private DoubleColumn ValuesOf(int field, string name) => new(name, ColumnRole.Value, row => _values[field][row]);

    [MethodImpl(Hot.Inline)]
    private void LoadCell(FitsBatch rows, int row, int item)
    {
        bool hasValue = false;
        for (int field = _firstValue; field < _fields.Length; field++)
        {
            double value = rows.NumberAt(row, field, item);
            bool isMissing = double.IsNaN(value) || Math.Abs(value - _badData) <= BadDataTolerance * Math.Abs(_badData);
            _values[field][_count] = isMissing ? double.NaN : value;
            hasValue |= !isMissing;
        }

        bool isListed = _firstValue > 0;
        _cells[_count] = isListed ? CellNumberParser.Parse(rows.ItemAt(row, 0, item)) ?? -1 : _cellsRead;
        _cellsRead++;
        if (hasValue || isListed)
        {
            _count++;
        }
    }
}
