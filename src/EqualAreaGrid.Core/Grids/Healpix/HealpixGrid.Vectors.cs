#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Healpix;

// The batch lookup: the scalar one's floating-point operations in the same order, with selects for its branches.
internal sealed partial class HealpixGrid
{
    /// <summary>Cell numbers are worked out in doubles here, so they must stay below 2⁵².</summary>
    private const long MaxVectorNside = 1 << 24;

    [MethodImpl(Hot.Loop)]
    private protected override int LocateVectors(
        ReadOnlySpan<double> levels,
        ReadOnlySpan<double> angles,
        Span<long> cells
    )
    {
        if (!Figure.IsSphere || Nside > MaxVectorNside)
        {
            return 0;
        }

        int count = cells.Length - cells.Length % Vector<double>.Count;
        Vector<double> nside = new(Nside),
            one = Vector<double>.One,
            zero = Vector<double>.Zero,
            last = nside + nside - one;
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Vector<double> latitude = Vectors.Load(levels, i),
                longitude = Vectors.Load(angles, i),
                size = Vector.Abs(latitude);
            Vector<double> quarters = longitude / new Vector<double>(90),
                quarter = Vector.Floor(quarters),
                east = quarters - quarter;
            var inBelt = Vector.LessThanOrEqual(size, new(BeltLatitude));
            var sine = Vectors.SinOfSmall(
                Vector.ConditionalSelect(inBelt, latitude, (new Vector<double>(90) - size) * 0.5)
            );

            Vector<double> along = nside * (new Vector<double>(0.5) + east),
                rise = 0.75 * nside * sine,
                fromPole = RootOfSix * nside * sine;
            Vector<double> fromWest = Vector.Floor(east * fromPole),
                fromEast = Vector.Floor((one - east) * fromPole);
            var north = Vector.GreaterThan(latitude, zero);
            var up = Vector.ConditionalSelect(
                inBelt,
                Vector.Floor(along + rise),
                Vector.ConditionalSelect(north, last - fromEast, fromWest)
            );
            var down = Vector.ConditionalSelect(
                inBelt,
                Vector.Floor(along - rise),
                Vector.ConditionalSelect(north, fromWest, last - fromEast)
            );
            quarter -= 4 * Vector.Floor(quarter * 0.25);
            Vectors.Store(
                Numbering.IsNested ? NestedNumbers(quarter, up, down, nside) : RingNumbers(quarter, up, down, nside),
                cells,
                i
            );

            // The scalar code clamps where the belt meets the caps, and turns away what is no position.
            var plain =
                Vector.LessThanOrEqual(size, new(Position.MaxLatitude))
                & Vector.LessThanOrEqual(Vector.Abs(longitude), new(Position.MaxAngle))
                & Vector.GreaterThan(Vector.Abs(size - new Vector<double>(BeltLatitude)), new(1e-9));
            if (!Vectors.All(plain))
            {
                LocateLanes(levels, angles, cells, i);
            }
        }

        return count;
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<long> RingNumbers(
        Vector<double> quarter,
        Vector<double> up,
        Vector<double> down,
        Vector<double> nside
    )
    {
        Vector<double> one = Vector<double>.One,
            ring = 2 * nside - up + down,
            fromPole = 2 * nside - Vector.Abs(up - down);
        var northern = 2 * fromPole * (fromPole - one) + down;
        var southern = 12 * nside * nside - 2 * fromPole * (fromPole + one) + up;
        var inCap = Vector.ConditionalSelect(Vector.GreaterThan(up, down), northern, southern) + quarter * fromPole;
        var column = quarter * nside + Vector.Floor((up + down + one - nside) * 0.5);
        var inBelt =
            2 * nside * (2 * ring - nside - one)
            + Vector.ConditionalSelect(Vector.Equals(column, 4 * nside), Vector<double>.Zero, column);
        return Vectors.ToWhole(Vector.ConditionalSelect(Vector.LessThan(fromPole, nside), inCap, inBelt));
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<long> NestedNumbers(
        Vector<double> quarter,
        Vector<double> up,
        Vector<double> down,
        Vector<double> nside
    )
    {
        Vector<double> one = Vector<double>.One,
            zero = Vector<double>.Zero;
        var high = Vector.ConditionalSelect(Vector.GreaterThanOrEqual(up, nside), one, zero);
        var low = Vector.ConditionalSelect(Vector.GreaterThanOrEqual(down, nside), one, zero);
        quarter += high * low;
        var face = 4 * (one - high + low - Vector.Floor(quarter * 0.25)) + quarter;
        var x = Spread(Vectors.ToWhole(up - high * nside));
        var y = Spread(Vectors.ToWhole((low + one) * nside - one - down));
        return Vectors.ToWhole(face * nside * nside) + (x | y << 1);
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<long> Spread(Vector<long> bits)
    {
        bits = (bits | bits << 16) & new Vector<long>(0x0000FFFF0000FFFF);
        bits = (bits | bits << 8) & new Vector<long>(0x00FF00FF00FF00FF);
        bits = (bits | bits << 4) & new Vector<long>(0x0F0F0F0F0F0F0F0F);
        bits = (bits | bits << 2) & new Vector<long>(0x3333333333333333);
        return (bits | bits << 1) & new Vector<long>(0x5555555555555555);
    }
}
#endif
