#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Healpix;

// The vector lookup. It does the scalar lookup's floating-point operations in the same order, with selects in place of
// branches.
internal sealed partial class HealpixGrid
{
    /// <summary>Cell numbers are computed in doubles here, so they must stay below 2⁵².</summary>
    private const long MaxVectorNside = 1 << 24;

    [MethodImpl(Hot.Loop)]
    private protected override int LocateNativeVectors(
        ReadOnlySpan<double> levels,
        ReadOnlySpan<double> angles,
        Span<long> cells
    )
    {
        if (!Ellipsoid.IsSphere || Nside > MaxVectorNside)
        {
            return 0;
        }

        int count = cells.Length - cells.Length % Vector<double>.Count;
        var nside = new Vector<double>(Nside);
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            var latitude = Vectors.Load(levels, i);
            var longitude = Vectors.Load(angles, i);
            var quarters = longitude / new Vector<double>(90);
            var wholeQuarters = Vector.Floor(quarters);
            var eastFraction = quarters - wholeQuarters;
            FindStrips(latitude, eastFraction, nside, out var up, out var down);

            var quarter = wholeQuarters - 4 * Vector.Floor(wholeQuarters * 0.25);
            var numbers = Numbering.IsNested
                ? NestedNumbers(quarter, up, down, nside)
                : RingNumbers(quarter, up, down, nside);
            Vectors.Store(numbers, cells, i);
            if (!CanUseVectorResult(latitude, longitude))
            {
                LocateLanesScalar(levels, angles, cells, i);
            }
        }

        return count;
    }

    /// <summary>Computes the strips for both the equatorial belt and a polar cap, and selects lane by lane.</summary>
    [MethodImpl(Hot.Inline)]
    private static void FindStrips(
        Vector<double> latitude,
        Vector<double> eastFraction,
        Vector<double> nside,
        out Vector<double> up,
        out Vector<double> down
    )
    {
        var one = Vector<double>.One;
        var fromEquator = Vector.Abs(latitude);
        var isInBelt = Vector.LessThanOrEqual(fromEquator, new Vector<double>(BeltLatitude));
        var halfToPole = (new Vector<double>(90) - fromEquator) * 0.5;
        var sine = Vectors.SinOfSmall(Vector.ConditionalSelect(isInBelt, latitude, halfToPole));

        var along = nside * (new Vector<double>(0.5) + eastFraction);
        var rise = 0.75 * nside * sine;
        var upInBelt = Vector.Floor(along + rise);
        var downInBelt = Vector.Floor(along - rise);

        var lastStrip = nside + nside - one;
        var fromPole = Sqrt6 * nside * sine;
        var fromWest = Vector.Floor(eastFraction * fromPole);
        var fromEast = Vector.Floor((one - eastFraction) * fromPole);
        var isNorthern = Vector.GreaterThan(latitude, Vector<double>.Zero);
        var upInCap = Vector.ConditionalSelect(isNorthern, lastStrip - fromEast, fromWest);
        var downInCap = Vector.ConditionalSelect(isNorthern, fromWest, lastStrip - fromEast);

        up = Vector.ConditionalSelect(isInBelt, upInBelt, upInCap);
        down = Vector.ConditionalSelect(isInBelt, downInBelt, downInCap);
    }

    /// <summary>
    /// False if any lane needs the scalar code, which clamps where the belt meets a cap, and rejects invalid positions.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static bool CanUseVectorResult(Vector<double> latitude, Vector<double> longitude)
    {
        var fromEquator = Vector.Abs(latitude);
        var fromBeltEdge = Vector.Abs(fromEquator - new Vector<double>(BeltLatitude));
        var isLatitude = Vector.LessThanOrEqual(fromEquator, new Vector<double>(Position.MaxLatitude));
        var isLongitude = Vector.LessThanOrEqual(Vector.Abs(longitude), new Vector<double>(Position.MaxAngle));
        var isClearOfBeltEdge = Vector.GreaterThan(fromBeltEdge, new Vector<double>(1e-9));
        return Vectors.All(isLatitude & isLongitude & isClearOfBeltEdge);
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<long> RingNumbers(
        Vector<double> quarter,
        Vector<double> up,
        Vector<double> down,
        Vector<double> nside
    )
    {
        Vector<double> one = Vector<double>.One;
        Vector<double> ring = 2 * nside - up + down;
        Vector<double> fromPole = 2 * nside - Vector.Abs(up - down);

        var northern = 2 * fromPole * (fromPole - one) + down;
        var southern = 12 * nside * nside - 2 * fromPole * (fromPole + one) + up;
        var isNorthern = Vector.GreaterThan(up, down);
        var numberInCap = Vector.ConditionalSelect(isNorthern, northern, southern) + quarter * fromPole;

        var column = quarter * nside + Vector.Floor((up + down + one - nside) * 0.5);
        var wrapsRound = Vector.Equals(column, 4 * nside);
        column = Vector.ConditionalSelect(wrapsRound, Vector<double>.Zero, column);
        var numberInBelt = 2 * nside * (2 * ring - nside - one) + column;

        var isInCap = Vector.LessThan(fromPole, nside);
        return Vectors.ToInt64(Vector.ConditionalSelect(isInCap, numberInCap, numberInBelt));
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<long> NestedNumbers(
        Vector<double> quarter,
        Vector<double> up,
        Vector<double> down,
        Vector<double> nside
    )
    {
        Vector<double> one = Vector<double>.One;
        Vector<double> zero = Vector<double>.Zero;
        var upHalf = Vector.ConditionalSelect(Vector.GreaterThanOrEqual(up, nside), one, zero);
        var downHalf = Vector.ConditionalSelect(Vector.GreaterThanOrEqual(down, nside), one, zero);
        quarter += upHalf * downHalf;
        var face = 4 * (one - upHalf + downHalf - Vector.Floor(quarter * 0.25)) + quarter;
        var x = Vectors.ToInt64(up - upHalf * nside);
        var y = Vectors.ToInt64((downHalf + one) * nside - one - down);
        var withinFace = SpreadBits(x) | (SpreadBits(y) << 1);
        return Vectors.ToInt64(face * nside * nside) + withinFace;
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<long> SpreadBits(Vector<long> bits)
    {
        bits = (bits | (bits << 16)) & new Vector<long>(0x0000FFFF0000FFFF);
        bits = (bits | (bits << 8)) & new Vector<long>(0x00FF00FF00FF00FF);
        bits = (bits | (bits << 4)) & new Vector<long>(0x0F0F0F0F0F0F0F0F);
        bits = (bits | (bits << 2)) & new Vector<long>(0x3333333333333333);
        return (bits | (bits << 1)) & new Vector<long>(0x5555555555555555);
    }
}
#endif
