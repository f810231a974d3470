using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>The plain grid of equal steps in latitude and longitude. Its cells shrink toward the poles.</summary>
internal sealed class LatLonGrid : EqualStepGrid
{
    private LatLonGrid(int rings, ReferenceEllipsoid ellipsoid)
        : base(
            $"latlon:{Numbers.ToRoundTripString(180.0 / rings)}{ellipsoid.IdSuffix}",
            "LatLon",
            Globe.Whole(ellipsoid),
            CreateTable(rings)
        ) { }

    public static LatLonGrid Create(double step, ReferenceEllipsoid ellipsoid)
    {
        double exact = 180 / GridLimits.RequirePositive(step, "The step");
        long rings = Numbers.RoundToCount(exact);
        bool dividesEvenly = Math.Abs(exact - rings) <= 1e-9 * rings;
        if (rings is < 1 or > GridLimits.MaxRings || !dividesEvenly)
        {
            throw new GridException(
                ErrorId.InvalidGridSize,
                $"The step must divide 180 degrees into 1 to {GridLimits.MaxRings:N0} whole rings; {step} gives {exact:G10}."
            );
        }

        return new LatLonGrid((int)rings, ellipsoid);
    }

    private static RingTable CreateTable(int rings) =>
        new(rings, cellsIn: _ => 2L * rings, levelAt: (edge, _, _) => 90.0 * (rings - 2.0 * edge) / rings);
}
