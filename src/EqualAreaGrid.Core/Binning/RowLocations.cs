using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Binning;

/// <summary>The coordinates and the cell of each row of a batch. The arrays may be longer than the batch.</summary>
internal sealed class RowLocations
{
    private double[] _firstCoordinates = [];
    private double[] _secondCoordinates = [];
    private long[] _cells = [];
    private bool[] _kept = [];

    /// <summary>The latitude, declination, range, elevation or X; NaN for a row without a position.</summary>
    public double[] FirstCoordinates => _firstCoordinates;

    /// <summary>The longitude, right ascension, azimuth or Y.</summary>
    public double[] SecondCoordinates => _secondCoordinates;

    /// <summary>The cell number of each row; negative if it has none.</summary>
    public long[] Cells => _cells;

    /// <summary>Which rows pass -Where and -Region. It is filled only if one of those is given.</summary>
    public bool[] Kept => _kept;

    public void Reserve(int rows)
    {
        Buffers.Reserve(ref _firstCoordinates, rows);
        Buffers.Reserve(ref _secondCoordinates, rows);
        Buffers.Reserve(ref _cells, rows);
        Buffers.Reserve(ref _kept, rows);
    }

    public RowLocations CopyFirst(int rows) =>
        new()
        {
            _firstCoordinates = Buffers.CopyFirst(_firstCoordinates, rows),
            _secondCoordinates = Buffers.CopyFirst(_secondCoordinates, rows),
            _cells = Buffers.CopyFirst(_cells, rows),
            _kept = Buffers.CopyFirst(_kept, rows),
        };
}
