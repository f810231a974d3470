using System.Runtime.CompilerServices;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regridding;

/// <summary>Converts positions between two surfaces on the Earth that have different poles.</summary>
internal sealed partial class SurfaceRotation(Surface from, Surface to)
{
    /// <summary>Converts one position for each level. The other arrays may be longer.</summary>
    [MethodImpl(Hot.Loop)]
    public void Apply(double[] levels, double[] angles, double[] newLevels, double[] newAngles)
    {
#if NET
        int done = ApplyToVectors(levels, angles, newLevels, newAngles);
#else
        int done = 0;
#endif
        for (int i = done; i < levels.Length; i++)
        {
            var (latitude, longitude) = from.ToLatLon(new Position(levels[i], angles[i]));
            var rotated = to.PositionOf(Coordinates.LatitudeLongitude, latitude, longitude);
            newLevels[i] = rotated.Level;
            newAngles[i] = rotated.Angle;
        }
    }
}
