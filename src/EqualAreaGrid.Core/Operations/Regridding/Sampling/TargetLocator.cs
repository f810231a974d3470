using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regridding;

/// <summary>Finds the target cells at positions on the source's surface, by the target grid's batch lookup.</summary>
internal sealed class TargetLocator
{
    private readonly Grid _grid;

    /// <summary>On the sky, the coordinates of the source's frame, which the target grid converts itself.</summary>
    private readonly Coordinates _coordinates;

    /// <summary>Null if both surfaces use latitude and longitude.</summary>
    private readonly SurfaceRotation? _rotation;

    /// <summary>Set if latitudes are made authalic in advance, and then looked up on a sphere.</summary>
    private readonly ReferenceEllipsoid? _ellipsoid;

    private readonly double[] _targetLevels;
    private readonly double[] _targetAngles;

    public TargetLocator(Grid from, Grid to, int maxPositions)
    {
        _grid = to;
        _coordinates = from.Surface.Frame?.Coordinates ?? to.Surface.NativeCoordinates;
        _targetLevels = new double[maxPositions];
        _targetAngles = new double[maxPositions];
        if (from.Surface is Cap || to.Surface is Cap)
        {
            _rotation = new SurfaceRotation(from.Surface, to.Surface);
        }
        else if (to is HealpixGrid { Ellipsoid.IsSphere: false } healpix)
        {
            // On an ellipsoid HEALPix has no SIMD lookup, and would convert the same latitudes again for every cell.
            _ellipsoid = healpix.Ellipsoid;
            _grid = HealpixGrid.Create(healpix.Nside, healpix.Numbering.IsNested, ReferenceEllipsoid.Sphere());
        }
    }

    /// <summary>Converts a source level to the form that <see cref="Locate"/> takes.</summary>
    public double ConvertLevel(double level) => _ellipsoid is null ? level : _ellipsoid.ToAuthalic(level);

    /// <summary>Writes a cell number for each level. The other arrays may be longer.</summary>
    [MethodImpl(Hot.Loop)]
    public void Locate(double[] levels, double[] angles, long[] cells)
    {
        if (_rotation is null)
        {
            _grid.LocateBatch(levels.Length, levels, angles, cells, _coordinates);
            return;
        }

        _rotation.Apply(levels, angles, _targetLevels, _targetAngles);
        _grid.LocateBatch(levels.Length, _targetLevels, _targetAngles, cells, _coordinates);
    }
}
