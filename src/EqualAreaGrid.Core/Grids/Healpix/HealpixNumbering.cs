using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Healpix;

/// <summary>
/// Converts between <see cref="Diamond"/>s and cell numbers in the ring or the nested order (Górski et al. 2005,
/// section 4).
/// </summary>
internal sealed class HealpixNumbering(long nside, bool nested)
{
    public bool IsNested => nested;

    [MethodImpl(Hot.Inline)]
    public long NumberOf(Diamond cell) => nested ? NestedNumberOf(cell) : RingNumberOf(cell);

    public Diamond DiamondOf(long number) => nested ? FromNested(number) : FromRing(number);

    [MethodImpl(Hot.Inline)]
    public long RingOf(Diamond cell) => 2 * nside - cell.Up + cell.Down;

    /// <summary>
    /// Returns a ring's cell count in each quarter of longitude; 0 at the poles, which are "rings" 0 and 4 Nside.
    /// </summary>
    public long CellsPerQuarter(long ring) => Math.Min(nside, Math.Min(ring, 4 * nside - ring));

    [MethodImpl(Hot.Inline)]
    public long ColumnOf(Diamond cell)
    {
        long ring = RingOf(cell);
        if (ring < nside || ring > 3 * nside)
        {
            return cell.Quarter * CellsPerQuarter(ring) + Math.Min(cell.Up, cell.Down);
        }

        long column = cell.Quarter * nside + ((cell.Up + cell.Down + 1 - nside) >> 1);
        return column == 4 * nside ? 0 : column;
    }

    public Diamond DiamondAt(long ring, long column)
    {
        long perQuarter = CellsPerQuarter(ring);
        long upMinusDown = 2 * nside - ring;

        // In the belt, every other ring has a cell centred on longitude 0 instead of an edge there.
        bool isInCap = perQuarter < nside;
        long stagger = (ring - nside) & 1;
        long firstUpPlusDown = isInCap ? Math.Abs(upMinusDown) : nside - stagger;
        long upPlusDown = firstUpPlusDown + 2 * (column % perQuarter);

        long up = (upPlusDown + upMinusDown) / 2;
        long down = (upPlusDown - upMinusDown) / 2;
        return new Diamond(column / perQuarter, up, down);
    }

    /// <summary>
    /// Returns the face (one of the 12 base cells) that contains a cell, and the cell's position in it: x toward the
    /// north-east, and y toward the north-west.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public (long Face, long X, long Y) ToFace(Diamond cell)
    {
        long upHalf = cell.Up >= nside ? 1 : 0;
        long downHalf = cell.Down >= nside ? 1 : 0;

        // Faces lie in three rows of four: northern, equatorial and southern.
        long faceRow = 1 - upHalf + downHalf;
        long faceColumn = (cell.Quarter + (upHalf & downHalf)) & 3;
        long x = cell.Up - upHalf * nside;
        long y = (downHalf + 1) * nside - 1 - cell.Down;
        return (4 * faceRow + faceColumn, x, y);
    }

    public Diamond FromFace(long face, long x, long y)
    {
        bool isNorthern = face < 4;
        bool isSouthern = face >= 8;
        long up = isNorthern ? x + nside : x;
        long lastDown = isSouthern ? 2 * nside - 1 : nside - 1;
        long down = lastDown - y;

        // The western half of an equatorial face lies in the previous quarter.
        if (up + down + 1 < nside)
        {
            return new Diamond((face + 3) & 3, up + nside, down + nside);
        }

        return new Diamond(face & 3, up, down);
    }

    [MethodImpl(Hot.Inline)]
    private long RingNumberOf(Diamond cell) => CellsBefore(RingOf(cell)) + ColumnOf(cell);

    [MethodImpl(Hot.Inline)]
    private long NestedNumberOf(Diamond cell)
    {
        var (face, x, y) = ToFace(cell);
        long withinFace = SpreadBits(x) | (SpreadBits(y) << 1);
        return face * nside * nside + withinFace;
    }

    [MethodImpl(Hot.Inline)]
    private long CellsBefore(long ring)
    {
        if (ring <= nside)
        {
            return 2 * ring * (ring - 1);
        }

        if (ring <= 3 * nside)
        {
            return 2 * nside * (2 * ring - nside - 1);
        }

        long fromSouthPole = 4 * nside - ring;
        return 12 * nside * nside - 2 * fromSouthPole * (fromSouthPole + 1);
    }

    private Diamond FromRing(long number)
    {
        long low = 1;
        long high = 4 * nside - 1;
        while (low < high)
        {
            long middle = (low + high + 1) / 2;
            if (CellsBefore(middle) <= number)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return DiamondAt(low, number - CellsBefore(low));
    }

    private Diamond FromNested(long number)
    {
        long face = Math.DivRem(number, nside * nside, out long within);
        return FromFace(face, CompactBits(within), CompactBits(within >> 1));
    }

    /// <summary>Moves bit k to bit 2k.</summary>
    [MethodImpl(Hot.Inline)]
    public static long SpreadBits(long bits)
    {
        bits = (bits | (bits << 16)) & 0x0000FFFF0000FFFF;
        bits = (bits | (bits << 8)) & 0x00FF00FF00FF00FF;
        bits = (bits | (bits << 4)) & 0x0F0F0F0F0F0F0F0F;
        bits = (bits | (bits << 2)) & 0x3333333333333333;
        return (bits | (bits << 1)) & 0x5555555555555555;
    }

    /// <summary>Moves bit 2k to bit k.</summary>
    private static long CompactBits(long bits)
    {
        long compacted = 0;
        for (int k = 0; k < 31; k++)
        {
            long bit = (bits >> (2 * k)) & 1;
            compacted |= bit << k;
        }

        return compacted;
    }
}
