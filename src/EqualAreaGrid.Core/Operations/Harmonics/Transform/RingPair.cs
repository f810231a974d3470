using System.Numerics;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Harmonics;

/// <summary>The Fourier coefficients of one order along the two rings of a pair.</summary>
internal readonly record struct FourierModes(Complex Ring, Complex Mirror);

/// <summary>
/// A ring and its mirror image across the equator. They share one recurrence and one Fourier transform.
/// </summary>
/// <param name="Ring">The ring's number.</param>
/// <param name="Mirror">The mirror ring's number; null if there is none.</param>
/// <param name="Cells">The number of cells in each ring.</param>
/// <param name="Latitude">The latitude of the ring's centres. On an ellipsoid it is the authalic latitude.</param>
/// <param name="HalfCellsEast">The longitude of the first centre, in half cell widths.</param>
/// <param name="SolidAngle">The solid angle of one cell.</param>
internal sealed record RingPair(int Ring, int? Mirror, int Cells, double Latitude, int HalfCellsEast, double SolidAngle)
{
    public double SinLatitude { get; } = Degrees.Sin(Latitude);

    public double CosLatitude { get; } = Degrees.Cos(Latitude);

    /// <summary>Pairs up the rings of a whole sphere, and sorts the pairs from the poles to the equator.</summary>
    public static RingPair[] CreateAll(Grid grid)
    {
        List<RingPair> pairs = [];
        for (int ring = grid.FirstRing, opposite = grid.Rings; ring <= opposite; ring++, opposite--)
        {
            var north = CreateUnpaired(grid, ring);
            var south = CreateUnpaired(grid, opposite);
            if (ring == opposite)
            {
                pairs.Add(north);
            }
            else if (north.IsMirrorOf(south))
            {
                pairs.Add(north with { Mirror = opposite });
            }
            else
            {
                pairs.AddRange([north, south]);
            }
        }

        return [.. pairs.OrderBy(pair => pair.CosLatitude)];
    }

    private static RingPair CreateUnpaired(Grid grid, int ring)
    {
        int cells = (int)grid.ShapeOfRing(ring).Cells;
        var first = grid.ShapeOf(grid.CellAt(ring, 0));
        double latitude = ((Globe)grid.Surface).Ellipsoid.ToAuthalic(first.Level);
        int halfCellsEast = (int)Numbers.Modulo(first.Angle.Numerator * 2 * cells / first.Angle.Denominator, 2 * cells);
        double solidAngle = grid.SolidAngleOf(grid.CellAreaIn(ring));
        return new RingPair(ring, Mirror: null, cells, latitude, halfCellsEast, solidAngle);
    }

    private bool IsMirrorOf(RingPair other) =>
        Cells == other.Cells && HalfCellsEast == other.HalfCellsEast && Latitude == -other.Latitude;
}
