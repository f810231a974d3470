using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Sources.NetCdf;

namespace EqualAreaGrid.Cells;

/// <summary>The grid that a NetCDF table's values lie on, and the cell of each of its rows.</summary>
internal sealed class NetCdfGrid
{
    /// <summary>
    /// How far a coordinate may be from a cell's centre, as a fraction of a step. Floats are about this precise.
    /// </summary>
    private const double Tolerance = 0.01;

    private static readonly FieldParser AsStored = new(axis: null);

    private readonly NetCdfSource _source;
    private double[] _binsOrLatitudes = [];
    private double[] _longitudes = [];

    /// <param name="source">The table.</param>
    /// <param name="given">The user's grid, which may add an ellipsoid or a radius that the file does not name.</param>
    public NetCdfGrid(NetCdfSource source, Grid? given)
    {
        _source = source;
        var fileGrid = source.Binned is { } binned ? GridOfBins(binned) : GridOfAxes();
        Grid = given is not null && given.Id.StartsWith(fileGrid.Id + ":", StringComparison.Ordinal) ? given : fileGrid;
    }

    public Grid Grid { get; }

    [MethodImpl(Hot.Loop)]
    public void Locate(IBatch rows, long[] cells)
    {
        Buffers.Reserve(ref _binsOrLatitudes, rows.Count);
        rows.ReadPlainNumbers(_source.Keys[0], AsStored, _binsOrLatitudes);
        if (_source.Binned is not null)
        {
            for (int row = 0; row < rows.Count; row++)
            {
                cells[row] = double.IsNaN(_binsOrLatitudes[row]) ? 0 : (long)_binsOrLatitudes[row];
                Grid.RequireCell(cells[row]);
            }

            return;
        }

        Buffers.Reserve(ref _longitudes, rows.Count);
        rows.ReadPlainNumbers(_source.Keys[1], AsStored, _longitudes);
        Grid.LocateBatch(rows.Count, _binsOrLatitudes, _longitudes, cells, Coordinates.LatitudeLongitude);
    }

    /// <summary>Whether the angles, in any order, are the centres of consecutive cells that start at an edge.</summary>
    private static bool AreCentres(double[] angles, double edge, double step)
    {
        bool[] isSeen = new bool[angles.Length];
        foreach (double angle in angles)
        {
            double steps = (angle - edge) / step - 0.5;
            double nearest = Math.Round(steps);
            if (!(Math.Abs(steps - nearest) <= Tolerance && nearest >= 0 && nearest < angles.Length))
            {
                return false;
            }

            isSeen[(int)nearest] = true;
        }

        return !isSeen.Contains(false);
    }

    private Grid GridOfBins(BinnedProducts binned)
    {
        var grid = Grid.Parse(Invariant($"isin:{binned.RingCount}"));
        if (grid.CellCount != binned.BinCount)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{_source.Path} has {binned.BinCount:N0} bins in its rings, and {grid} has {grid.CellCount:N0} cells."
            );
        }

        return grid;
    }

    private LatLonGrid GridOfAxes()
    {
        var axes = Array.ConvertAll(_source.Keys, key => _source.Table.Variables[key]);
        if (axes is not [{ Dimensions: [var rings] }, { Dimensions: [var columns] }] || rings == columns)
        {
            throw NotALatLonGrid("its values do not lie on one axis of latitude and one of longitude");
        }

        double[] latitudes = ItemDecoder.DecodeNumbers(axes[0], axes[0].ReadAll());
        double[] longitudes = ItemDecoder.DecodeNumbers(axes[1], axes[1].ReadAll());
        double step = 180.0 / latitudes.Length;
        if (latitudes.Any(latitude => Math.Abs(latitude) == Position.MaxLatitude))
        {
            throw NotALatLonGrid("it has points on the poles");
        }

        if (latitudes.Length == 0 || !AreCentres(latitudes, -Position.MaxLatitude, step))
        {
            throw NotALatLonGrid(
                "its latitudes are not equal steps from pole to pole; they may be Gaussian, or regional"
            );
        }

        if (longitudes.Length != 2 * latitudes.Length)
        {
            throw NotALatLonGrid("it does not go round the Earth in the same steps as from pole to pole");
        }

        if (!AreCentres(Array.ConvertAll(longitudes, Degrees.WrapPositive), 0, step))
        {
            throw NotALatLonGrid("its longitudes are not the centres of cells that start at longitude 0");
        }

        return LatLonGrid.Create(step, Surfaces.ReferenceEllipsoid.Sphere(null));
    }

    private GridException NotALatLonGrid(string reason) =>
        new(
            ErrorId.IncompatibleGrid,
            $"{_source.Path} is on no latlon grid: {reason}.",
            "Measure-GridCell bins its points into the cells of any grid."
        );
}
