using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Healpix;

/// <summary>
/// The HEALPix grid, written from the mathematics of Górski et al. (2005). This class projects between the sphere and
/// <see cref="Diamond"/>s; <see cref="HealpixNumbering"/> numbers them.
/// </summary>
internal sealed partial class HealpixGrid : Grid
{
    private const int MaxNside = 1 << 29;

    /// <summary>The latitude at which the equatorial belt meets the polar caps: asin ⅔, in degrees.</summary>
    private const double BeltLatitude = 41.810314895778596;

    private const double Sqrt6 = 2.449489742783178;

    private HealpixGrid(long nside, bool nested, ReferenceEllipsoid ellipsoid)
        : base(
            Invariant($"healpix:{nside}{(nested ? ":nested" : "")}{ellipsoid.IdSuffix}"),
            "HEALPix",
            Globe.Whole(ellipsoid),
            (int)(4 * nside - 1),
            12 * nside * nside
        )
    {
        Nside = nside;
        Numbering = new HealpixNumbering(nside, nested);
        Ellipsoid = ellipsoid;
    }

    internal long Nside { get; }

    internal HealpixNumbering Numbering { get; }

    internal ReferenceEllipsoid Ellipsoid { get; }

    internal override double Resolution => Math.Sqrt(4 * Math.PI / CellCount) * Degrees.PerRadian;

    private protected override long LowestNumber => 0;

    public static HealpixGrid Create(long nside, bool nested, ReferenceEllipsoid ellipsoid)
    {
        GridLimits.RequireInRange(nside, 1, MaxNside, "Nside");
        bool isPowerOfTwo = (nside & (nside - 1)) == 0;
        if (nested && !isPowerOfTwo)
        {
            throw new GridException(
                ErrorId.InvalidGridSize,
                $"The nested ordering needs an Nside that is a power of two, not {nside}."
            );
        }

        return new HealpixGrid(nside, nested, ellipsoid);
    }

    [MethodImpl(Hot.Loop)]
    internal override long Locate(Position position)
    {
        double latitude = Ellipsoid.ToAuthalic(position.Level);
        double quarters = position.Angle / 90;
        double wholeQuarters = Math.Floor(quarters);
        double eastFraction = quarters - wholeQuarters;
        long quarter = (long)wholeQuarters & 3;

        bool isInBelt = Math.Abs(latitude) <= BeltLatitude;
        var diamond = isInBelt
            ? DiamondInBelt(quarter, eastFraction, latitude)
            : DiamondInCap(quarter, eastFraction, latitude);
        return Numbering.NumberOf(diamond);
    }

    internal override long CellAt(int ring, long column) => Numbering.NumberOf(Numbering.DiamondAt(ring, column));

    internal override CellShape ShapeOf(long cell)
    {
        var diamond = Numbering.DiamondOf(cell);
        int ring = (int)Numbering.RingOf(diamond);
        var (cells, inner, middle, outer) = ShapeOfRing(ring);
        long halfCells = 2 * cells;
        long middleHalfCell = HalfCellsAt(diamond.Quarter, diamond.Up, diamond.Down) + 1;
        var west = new TurnFraction(middleHalfCell - 1, halfCells);
        var center = new TurnFraction(middleHalfCell, halfCells);
        var east = new TurnFraction(middleHalfCell + 1, halfCells);
        return new CellShape(ring, inner, middle, outer, west, center, east);
    }

    /// <summary>
    /// A HEALPix ring is the cells whose centres have one latitude. They reach to the latitudes of the rings on either
    /// side.
    /// </summary>
    internal override RingShape ShapeOfRing(int ring) =>
        new(4 * Numbering.CellsPerQuarter(ring), LatitudeAt(ring - 1), LatitudeAt(ring), LatitudeAt(ring + 1.0));

    /// <summary>The patch's corners (0, 0), (1, 0), (1, 1) and (0, 1) are west, north, east and south.</summary>
    internal override Func<double, double, Position> PatchOf(long cell)
    {
        var (quarter, up, down) = Numbering.DiamondOf(cell);
        return (northEast, southEast) =>
        {
            double ring = 2 * Nside - up + down + (southEast - northEast);
            double across = up + down - 2 * Nside + (northEast + southEast);
            double perQuarter = CellsPerQuarterAt(ring);
            if (perQuarter == 0)
            {
                // A pole has every longitude, so use the middle of the cell's quarter.
                return new Position(LatitudeAt(ring), 90 * quarter + 45);
            }

            double longitude = 45 * ((2 * quarter + 1) * perQuarter + across) / perQuarter;
            return new Position(LatitudeAt(ring), longitude);
        };
    }

    internal override (double Outward, double Eastward) ToRingAxes(double u, double v) => (v - u, u + v);

    /// <summary>An eastward step is half a cell, and so spans more longitude toward a pole.</summary>
    internal override Func<double, PatchLine> PatchLinesOf(int ring) =>
        outward =>
        {
            double fractionalRing = ring + outward;
            double perQuarter = CellsPerQuarterAt(fractionalRing);
            double halfCell = perQuarter == 0 ? 0 : 45 / perQuarter;
            return new PatchLine(LatitudeAt(fractionalRing), halfCell);
        };

    [MethodImpl(Hot.Loop)]
    internal override PatchAnchor AnchorOf(long cell)
    {
        var diamond = Numbering.DiamondOf(cell);

        // Signed, since the last quarter's cells reach past 360.
        double middleOfQuarter = Degrees.WrapSigned(90 * diamond.Quarter + 45);
        long stepsToWestCorner = diamond.Up + diamond.Down - 2 * Nside;
        return new PatchAnchor((int)Numbering.RingOf(diamond), middleOfQuarter, stepsToWestCorner);
    }

    /// <summary>
    /// The offset is convex over a polar cap, so it is greatest at an end. In the belt, it peaks where latitude changes
    /// as fast as nominal latitude does.
    /// </summary>
    internal override IEnumerable<int> RingsOfLargestOffset()
    {
        double cosine = Math.Min(1, 2.0 * Rings / (3 * Math.PI * Nside));
        int peak = (int)(Nside * (2 - 1.5 * Math.Sqrt(1 - cosine * cosine)));
        return [1, (int)Nside, Math.Max(1, peak), peak + 1];
    }

    private protected override IEnumerable<long> CellsTouching(long cell)
    {
        var diamond = Numbering.DiamondOf(cell);
        var corners = CornersOf(diamond);
        long ring = Numbering.RingOf(diamond);
        long column = Numbering.ColumnOf(diamond);
        long firstRing = Math.Max(1, ring - 2);
        long lastRing = Math.Min(Rings, ring + 2);
        for (long other = firstRing; other <= lastRing; other++)
        {
            long perQuarter = Numbering.CellsPerQuarter(other);
            long alignedColumn = column * perQuarter / Numbering.CellsPerQuarter(ring);
            for (long near = alignedColumn - 3; near <= alignedColumn + 3; near++)
            {
                var candidate = Numbering.DiamondAt(other, Numbers.Modulo(near, 4 * perQuarter));
                if (CornersOf(candidate).Intersect(corners).Any())
                {
                    yield return Numbering.NumberOf(candidate);
                }
            }
        }
    }

    /// <summary>
    /// Returns the cell at a latitude in the equatorial belt, <paramref name="eastFraction"/> (0 to 1) of the way
    /// across a quarter.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private Diamond DiamondInBelt(long quarter, double eastFraction, double latitude)
    {
        long lastStrip = 2 * Nside - 1;
        double along = Nside * (0.5 + eastFraction);
        double rise = 0.75 * Nside * Degrees.SinOfSmall(latitude);
        long up = Math.Clamp((long)(along + rise), 0, lastStrip);
        long down = Math.Clamp((long)(along - rise), 0, lastStrip);
        return new Diamond(quarter, up, down);
    }

    /// <summary>
    /// Returns the cell at a latitude in a polar cap, <paramref name="eastFraction"/> (0 to 1) of the way across a
    /// quarter.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private Diamond DiamondInCap(long quarter, double eastFraction, double latitude)
    {
        // Nside √(3 (1 − |sin φ|)), in the form that keeps its digits at the pole.
        double fromPole = Sqrt6 * Nside * Degrees.SinOfSmall((90 - Math.Abs(latitude)) / 2);
        long fromWest = Math.Min((long)(eastFraction * fromPole), Nside - 1);
        long fromEast = Math.Min((long)((1 - eastFraction) * fromPole), Nside - 1);
        long lastStrip = 2 * Nside - 1;
        if (latitude > 0)
        {
            return new Diamond(quarter, Up: lastStrip - fromEast, Down: fromWest);
        }

        return new Diamond(quarter, Up: fromWest, Down: lastStrip - fromEast);
    }

    /// <summary>
    /// Returns a cell's four corners as integers, which are the same for all the cells that meet there.
    /// </summary>
    private (long Ring, long HalfCells)[] CornersOf(Diamond cell) =>
        [
            CornerAt(cell.Quarter, cell.Up, cell.Down),
            CornerAt(cell.Quarter, cell.Up + 1, cell.Down),
            CornerAt(cell.Quarter, cell.Up + 1, cell.Down + 1),
            CornerAt(cell.Quarter, cell.Up, cell.Down + 1),
        ];

    private (long Ring, long HalfCells) CornerAt(long quarter, long up, long down)
    {
        long ring = 2 * Nside - up + down;
        long halfCellsInRing = Math.Max(1, 8 * Numbering.CellsPerQuarter(ring));
        return (ring, Numbers.Modulo(HalfCellsAt(quarter, up, down), halfCellsInRing));
    }

    /// <summary>
    /// Returns the longitude at which two diagonals cross, in half cells of the ring through that point.
    /// </summary>
    private long HalfCellsAt(long quarter, long up, long down)
    {
        long ring = 2 * Nside - up + down;
        long middleOfQuarter = (2 * quarter + 1) * Numbering.CellsPerQuarter(ring);
        return middleOfQuarter + up + down - 2 * Nside;
    }

    /// <summary><see cref="HealpixNumbering.CellsPerQuarter"/> for a fractional ring number.</summary>
    private double CellsPerQuarterAt(double ring) => Math.Min(Nside, Math.Min(ring, 4 * Nside - ring));

    /// <summary>
    /// Returns the latitude of a ring, whose number may be fractional. In a cap, 1 − sin φ = ring² / 3 Nside²; in the
    /// belt, sin φ is linear in the ring number.
    /// </summary>
    private double LatitudeAt(double ring)
    {
        bool isSouthern = ring > 2 * Nside;
        if (isSouthern)
        {
            return -LatitudeAt(4 * Nside - ring);
        }

        bool isInCap = ring < Nside;
        if (isInCap)
        {
            return Ellipsoid.LatitudeAt(ring * ring, 3.0 * Nside * Nside);
        }

        return Ellipsoid.LatitudeAt(2 * ring - Nside, 3 * Nside);
    }
}
