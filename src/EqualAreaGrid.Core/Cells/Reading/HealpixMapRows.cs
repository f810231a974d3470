using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// A part of a HEALPix FITS map as results, with a row for each cell. A row of the file may hold many cells.
/// </summary>
internal sealed class HealpixMapRows : ObjectBatch
{
    /// <summary>The blank value has often been through single precision.</summary>
    private const double BlankTolerance = 1e-6;

    private readonly FitsField[] _fields;
    private readonly int _cellsPerRow;
    private readonly double _blank;

    /// <summary>1 where the first field has the cell numbers; otherwise 0.</summary>
    private readonly int _firstValue;

    private readonly double[][] _values;
    private readonly RealColumn[] _coordinates;
    private readonly double[][] _centres;
    private readonly List<CellColumn> _columns;
    private long[] _cells = [];
    private long _cellsRead;
    private int _count;

    /// <param name="source">The map.</param>
    /// <param name="given">The user's grid, which may add a frame that the file does not name.</param>
    /// <param name="reporter">Gets warnings.</param>
    public HealpixMapRows(FitsSource source, Grid? given, IReporter reporter)
    {
        var map = new HealpixHeader(source.Header);
        var grid = GridOf(map, source.Path, given, reporter);
        _fields = source.Table.Fields;
        _cellsPerRow = CellsPerRowOf(source);
        _blank = map.Blank;
        _firstValue = map.IsPartial ? 1 : 0;
        _values = [.. _fields.Select(_ => Array.Empty<double>())];

        long cells = source.Table.RowCount * _cellsPerRow;
        if (!map.IsPartial && cells != grid.CellCount)
        {
            throw source.Header.Damaged(Invariant($"it has {cells:N0} values for {grid.CellCount:N0} cells"));
        }

        string[] names = Array.ConvertAll(source.Columns, column => column.Name);
        var places = new CellPlaces(grid, row => _cells[row]).Columns();
        _coordinates = [.. places.OfType<RealColumn>()];
        _centres = [.. _coordinates.Select(_ => Array.Empty<double>())];
        _columns = [.. places.Except(_coordinates), .. _coordinates.Select(CentresOf)];
        _columns.AddRange(Enumerable.Range(0, names.Length).Skip(_firstValue).Select(i => ValuesOf(i, names[i])));
        if (map.Subject is { } subject)
        {
            int last = _columns.FindLastIndex(column => column.Name is Names.Count or Names.Density);
            _columns.Insert(last + 1, new ObjectColumn(Names.Property, Role.Subject, _ => subject));
        }

        ColumnNames = [.. _columns.Select(column => column.Name)];
    }

    public string[] ColumnNames { get; }

    public override int Count => _count;

    /// <summary>Takes the next rows of the file.</summary>
    [MethodImpl(Hot.Loop)]
    public void Load(FitsRows rows)
    {
        int most = rows.Count * _cellsPerRow;
        Buffers.Reserve(ref _cells, most);
        for (int field = _firstValue; field < _fields.Length; field++)
        {
            Buffers.Reserve(ref _values[field], most);
        }

        _count = 0;
        for (int row = 0; row < rows.Count; row++)
        {
            for (int item = 0; item < _cellsPerRow; item++)
            {
                LoadCell(rows, row, item);
            }
        }

        LoadCentres();
    }

    [MethodImpl(Hot.Loop)]
    public override void Skim(int column, Notation notation, double[] numbers)
    {
        if (_columns[column] is not RealColumn reals)
        {
            base.Skim(column, notation, numbers);
            return;
        }

        for (int row = 0; row < _count; row++)
        {
            numbers[row] = notation.Skim(reals.NumberAt(row));
        }
    }

    public override object? ValueOf(int row, int column) => _columns[column][row];

    public override INamedRow Keep(int row) =>
        new FieldRow([.. _columns.Select(column => new Field(column.Name, column[row]))]);

    private static Grid GridOf(HealpixHeader map, string path, Grid? given, IReporter reporter)
    {
        string numbering = map.NumberingId(path);
        string surface = map.SurfaceId(path, reporter);
        if (surface.Length == 0 && given is HealpixGrid healpix)
        {
            surface = healpix.Figure.IdSuffix;
        }

        try
        {
            return Grid.Parse(numbering + surface);
        }
        catch (GridException fault)
        {
            throw fault.At(path);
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
            field is { Type.Primitive: >= Primitive.Byte, PointerSize: 0, IsComplex: false }
            && field.Count == fields[0].Count;
    }

    private RealColumn CentresOf(RealColumn coordinate, int index) =>
        new(coordinate.Name, Role.Cell, row => _centres[index][row]);

    /// <summary>Cell by cell, so that each is described once, and not once for every coordinate.</summary>
    [MethodImpl(Hot.Loop)]
    private void LoadCentres()
    {
        for (int i = 0; i < _centres.Length; i++)
        {
            Buffers.Reserve(ref _centres[i], _count);
        }

        for (int row = 0; row < _count; row++)
        {
            for (int i = 0; i < _centres.Length; i++)
            {
                _centres[i][row] = _coordinates[i].NumberAt(row);
            }
        }
    }

    private RealColumn ValuesOf(int field, string name) => new(name, Role.Value, row => _values[field][row]);

    [MethodImpl(Hot.Inline)]
    private void LoadCell(FitsRows rows, int row, int item)
    {
        bool hasValue = false;
        for (int field = _firstValue; field < _fields.Length; field++)
        {
            double value = rows.NumberAt(row, field, item);
            bool isBlank = double.IsNaN(value) || Math.Abs(value - _blank) <= BlankTolerance * Math.Abs(_blank);
            _values[field][_count] = isBlank ? double.NaN : value;
            hasValue |= !isBlank;
        }

        bool isListed = _firstValue > 0;
        _cells[_count] = isListed ? CellNumbers.Parse(rows.ItemAt(row, 0, item)) ?? -1 : _cellsRead;
        _cellsRead++;
        if (hasValue || isListed)
        {
            _count++;
        }
    }
}
