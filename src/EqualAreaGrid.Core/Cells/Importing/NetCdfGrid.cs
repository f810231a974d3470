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

    /// <summary>
    /// Whether the angles, in any order, are the centres of consecutive cells. The cells have an edge at an origin, and
    /// go round a circle.
    /// </summary>
    private static bool AreCentres(double[] angles, double origin, int rings)
    {
        double step = 180.0 / rings;
        HashSet<long> cells = [];
        foreach (double angle in angles)
        {
            double steps = Degrees.WrapPositive(angle - origin) / step - 0.5;
            double nearest = Math.Round(steps);
            if (!(Math.Abs(steps - nearest) <= Tolerance && cells.Add((long)nearest)))
            {
                return false;
            }
        }

        int gaps = cells.Count(cell => !cells.Contains((cell + 1) % (2L * rings)));
        return gaps <= 1;
    }

    /// <summary>
    /// Returns the number of rings of the grid whose centres the latitudes are; null if there is none.
    /// </summary>
    private static int? CountRings(double[] latitudes)
    {
        if (latitudes.Length == 0 || !latitudes.All(latitude => Math.Abs(latitude) < Position.MaxLatitude))
        {
            return null;
        }

        // A few floats give a small step only roughly, so a whole number of cells to the degree is tried first.
        double step = latitudes.Length == 1 ? 180 : (latitudes.Max() - latitudes.Min()) / (latitudes.Length - 1);
        double[] candidates = [180 * Math.Round(1 / step), Math.Round(180 / step)];
        return candidates
            .Where(rings => rings is >= 1 and <= GridLimits.MaxRings)
            .Select(rings => (int?)rings)
            .FirstOrDefault(rings => AreCentres(latitudes, -Position.MaxLatitude, rings!.Value));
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
        if (latitudes.Any(latitude => Math.Abs(latitude) == Position.MaxLatitude))
        {
            throw NotALatLonGrid("it has points on the poles");
        }

        if (CountRings(latitudes) is not { } ringCount)
        {
            throw NotALatLonGrid(
                "its latitudes are not the centres of equal steps from the pole; they may be Gaussian, or edges"
            );
        }

        // One longitude shows no step, and may stand for a whole ring.
        if (longitudes.Length < 2 || !AreCentres(longitudes, origin: 0, ringCount))
        {
            throw NotALatLonGrid("its longitudes are not the centres of square cells that start at longitude 0");
        }

        return LatLonGrid.Create(180.0 / ringCount, Surfaces.ReferenceEllipsoid.Sphere(null));
    }

    private GridException NotALatLonGrid(string reason) =>
        new(
            ErrorId.IncompatibleGrid,
            $"{_source.Path} is on no latlon grid: {reason}.",
            "Measure-GridCell bins its points into the cells of any grid."
        );
}
