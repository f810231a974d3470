using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Maps;

/// <summary>The shade (palette index) of each cell of one layer.</summary>
internal sealed class CellShades
{
    private readonly long[] _cells;
    private readonly byte[] _shades;

    /// <summary>
    /// True if <see cref="_shades"/> is indexed by cell number, which saves a binary search. Otherwise it is parallel
    /// to <see cref="_cells"/>.
    /// </summary>
    private readonly bool _isIndexedByCell;

    [MethodImpl(Hot.Loop)]
    public CellShades(CellMap map, MapLayer layer)
    {
        var values = layer.Values;
        _cells = values.Cells as long[] ?? [.. values.Cells];
        _isIndexedByCell = map.Grid.LastCell <= 32L * _cells.Length;
        _shades = new byte[_isIndexedByCell ? map.Grid.LastCell + 1 : _cells.Length];
        double[] numbers = values.Numbers as double[] ?? [.. values.Numbers];
        var scale = map.Scale;
        bool hasValues = map.Column is not null;
        int colored = 0;
        for (int i = 0; i < _cells.Length; i++)
        {
            byte shade = hasValues ? ShadeOf(numbers[i], scale) : Palette.Uniform;
            _shades[_isIndexedByCell ? _cells[i] : i] = shade;
            colored += shade == Palette.Empty ? 0 : 1;
        }

        ColoredFraction = (double)colored / map.Grid.CellCount;
    }

    /// <summary>The cells that have a row, in ascending order.</summary>
    public long[] Cells => _cells;

    /// <summary>The fraction of the grid's cells that have a colour.</summary>
    public double ColoredFraction { get; }

    public byte this[long cell]
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            long index = _isIndexedByCell ? cell : Array.BinarySearch(_cells, cell);
            return index < 0 ? Palette.Empty : _shades[index];
        }
    }

    [MethodImpl(Hot.Inline)]
    private static byte ShadeOf(double value, ColorScale? scale)
    {
        if (double.IsNaN(value))
        {
            return Palette.Empty;
        }

        return scale is null ? Categories.ShadeOf(value) : scale.ShadeOf(value);
    }
}
