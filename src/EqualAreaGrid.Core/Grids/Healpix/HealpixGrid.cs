using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Healpix;

/// <summary>HEALPix, from the mathematics of Górski et al. (2005): the projection between the sphere and <see cref="Diamond"/>s.</summary>
internal sealed partial class HealpixGrid : Grid
{
    private const int MaxNside = 1 << 29;

    /// <summary>asin ⅔, where the equatorial belt meets the polar caps.</summary>
    private const double BeltLatitude = 41.810314895778596;

    private const double RootOfSix = 2.449489742783178;

    private HealpixGrid(long nside, bool nested, Figure figure)
        : base(
            Invariant($"healpix:{nside}{(nested ? ":nested" : "")}{figure.IdSuffix}"),
            "HEALPix",
            Globe.Whole(figure),
            (int)(4 * nside - 1),
            12 * nside * nside
        ) => (Nside, Numbering, Figure) = (nside, new(nside, nested), figure);

    internal long Nside { get; }

    internal HealpixNumbering Numbering { get; }

    internal Figure Figure { get; }

    internal override double Resolution => Math.Sqrt(4 * Math.PI / CellCount) * Degrees.PerRadian;

    private protected override long LowestNumber => 0;

    public static HealpixGrid Create(long nside, bool nested, Figure figure)
    {
        Size.Within(nside, 1, MaxNside, "Nside");
        return nested && (nside & (nside - 1)) != 0
            ? throw new GridException(
                ErrorId.InvalidGridSize,
                $"The nested ordering needs an Nside that is a power of two, not {nside}."
            )
            : new(nside, nested, figure);
    }

    [MethodImpl(Hot.Loop)]
    internal override long Locate(Position position)
    {
        double latitude = Figure.Authalic(position.Level),
            quarters = position.Angle / 90,
            quarter = Math.Floor(quarters),
            east = quarters - quarter;
        long last = 2 * Nside - 1,
            up,
            down;
        if (Math.Abs(latitude) <= BeltLatitude)
        {
            double along = Nside * (0.5 + east),
                rise = 0.75 * Nside * Degrees.SinOfSmall(latitude);
            up = Math.Clamp((long)(along + rise), 0, last);
            down = Math.Clamp((long)(along - rise), 0, last);
        }
        else
        {
            // Nside √(3 (1 − |sin φ|)), in the form that keeps its digits at the pole.
            double fromPole = RootOfSix * Nside * Degrees.SinOfSmall((90 - Math.Abs(latitude)) / 2);
            long fromWest = Math.Min((long)(east * fromPole), Nside - 1),
                fromEast = Math.Min((long)((1 - east) * fromPole), Nside - 1);
            (up, down) = latitude > 0 ? (last - fromEast, fromWest) : (fromWest, last - fromEast);
        }

        return Numbering.NumberOf(new((long)quarter & 3, up, down));
    }

    internal override long CellAt(int ring, long column) => Numbering.NumberOf(Numbering.DiamondAt(ring, column));

    internal override CellShape ShapeOf(long cell)
    {
        var diamond = Numbering.DiamondOf(cell);
        int ring = (int)Numbering.RingOf(diamond);
        var (cells, inner, middle, outer) = ShapeOfRing(ring);
        long center = HalfCellsAt(diamond.Quarter, diamond.Up, diamond.Down) + 1;
        center = center == 2 * cells ? 0 : center;
        return new(
            ring,
            inner,
            middle,
            outer,
            new(center - 1, 2 * cells),
            new(center, 2 * cells),
            new(center + 1, 2 * cells)
        );
    }

    /// <summary>A ring of HEALPix is a chain of centres; its cells reach to the centres of the rings on either side.</summary>
    internal override RingShape ShapeOfRing(int ring) =>
        new(4 * Numbering.CellsPerQuarter(ring), LatitudeAt(ring - 1), LatitudeAt(ring), LatitudeAt(ring + 1.0));

    /// <summary>The corners (0, 0), (1, 0), (1, 1) and (0, 1) are west, north, east and south.</summary>
    internal override Func<double, double, Position> PatchOf(long cell)
    {
        var (quarter, up, down) = Numbering.DiamondOf(cell);
        return (northEast, southEast) =>
        {
            double ring = 2 * Nside - up + down + (southEast - northEast),
                across = up + down - 2 * Nside + (northEast + southEast);
            double perQuarter = Math.Min(Nside, Math.Min(ring, 4 * Nside - ring));
            return new(
                LatitudeAt(ring),
                perQuarter == 0 ? 90 * quarter + 45 : 45 * ((2 * quarter + 1) * perQuarter + across) / perQuarter
            );
        };
    }

    /// <summary>The offset is convex over a polar cap, and peaks in the belt where latitude changes as fast as the nominal one.</summary>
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
        long ring = Numbering.RingOf(diamond),
            column = Numbering.ColumnOf(diamond);
        for (long other = Math.Max(1, ring - 2); other <= Math.Min(Rings, ring + 2); other++)
        {
            long perQuarter = Numbering.CellsPerQuarter(other),
                opposite = column * perQuarter / Numbering.CellsPerQuarter(ring);
            for (long near = opposite - 3; near <= opposite + 3; near++)
            {
                var candidate = Numbering.DiamondAt(other, Numbers.Wrap(near, 4 * perQuarter));
                if (CornersOf(candidate).Intersect(corners).Any())
                {
                    yield return Numbering.NumberOf(candidate);
                }
            }
        }
    }

    /// <summary>The four corners in whole numbers, the same from whichever cell they are reached.</summary>
    private (long Ring, long HalfCells)[] CornersOf(Diamond cell)
    {
        return
        [
            Corner(cell.Up, cell.Down),
            Corner(cell.Up + 1, cell.Down),
            Corner(cell.Up + 1, cell.Down + 1),
            Corner(cell.Up, cell.Down + 1),
        ];

        (long, long) Corner(long up, long down)
        {
            long ring = 2 * Nside - up + down;
            return (
                ring,
                Numbers.Wrap(HalfCellsAt(cell.Quarter, up, down), Math.Max(1, 8 * Numbering.CellsPerQuarter(ring)))
            );
        }
    }

    /// <summary>The longitude where two diagonals cross, in half cells of the ring that runs through there.</summary>
    private long HalfCellsAt(long quarter, long up, long down) =>
        (2 * quarter + 1) * Numbering.CellsPerQuarter(2 * Nside - up + down) + up + down - 2 * Nside;

    /// <summary>In a cap 1 − sin φ = ring² / 3 Nside²; in the belt sin φ falls evenly from ring to ring.</summary>
    private double LatitudeAt(double ring) =>
        ring > 2 * Nside ? -LatitudeAt(4 * Nside - ring)
        : ring < Nside ? Figure.LatitudeAt(ring * ring, 3.0 * Nside * Nside)
        : Figure.LatitudeAt(2 * ring - Nside, 3 * Nside);
}
