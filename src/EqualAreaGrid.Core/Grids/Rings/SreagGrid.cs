using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>Malkin's spherical rectangular equal-area grid (2019), sized by the rules of his 2020 paper.</summary>
internal sealed class SreagGrid : RingGrid
{
    private const int MinRings = 4;

    /// <summary>
    /// An ideal cell count this close to a half is recomputed in decimal. It is a hundred times the error of that count
    /// in doubles, on the finest grid.
    /// </summary>
    private const double TieMargin = 1e-6;

    private const decimal Pi = 3.1415926535897932384626433833m;

    private SreagGrid(int rings, Globe globe)
        : base(
            Invariant($"sreag:{rings}{globe.Ellipsoid.IdSuffix}"),
            "SREAG",
            globe,
            CreateEqualAreaTable(globe, rings, ring => CellsIn(ring, rings))
        ) { }

    public static SreagGrid Create(long rings, ReferenceEllipsoid ellipsoid)
    {
        if (rings % 2 != 0 || rings is < MinRings or > GridLimits.MaxRings)
        {
            throw new GridException(
                ErrorId.InvalidGridSize,
                $"SREAG needs an even number of rings from {MinRings} to {GridLimits.MaxRings:N0}, not {rings:N0}."
            );
        }

        return new SreagGrid((int)rings, Globe.Whole(ellipsoid));
    }

    /// <summary>Uses the 2020 paper's rule, 0.886227 √cells, where the factor is √π / 2.</summary>
    public static long RingsForCells(double cells) =>
        NearestEven(Math.Sqrt(Math.PI * GridLimits.RequirePositive(cells, "The cell count")) / 2);

    public static long RingsForArea(double area, ReferenceEllipsoid ellipsoid) =>
        RingsForCells(2 * ellipsoid.HemisphereArea / GridLimits.RequirePositive(area, "The cell area"));

    /// <summary>Uses the 2020 paper's rule, 10800 / arcminutes.</summary>
    public static long RingsForResolution(double degrees) =>
        NearestEven(180 / GridLimits.RequirePositive(degrees, "The resolution"));

    /// <summary>
    /// Returns the number of rings for a cell width such as <c>500m</c>. The ellipsoid's radius is assumed to be in
    /// kilometres.
    /// </summary>
    public static long RingsForLength(string width, ReferenceEllipsoid ellipsoid)
    {
        if (GroundLength.ParseKilometres(width) is not { } kilometres)
        {
            throw new GridException(
                ErrorId.InvalidGridSize,
                $"'{width.Trim()}' is not a width such as 500m or 2.5km, with a decimal point and no other mark."
            );
        }

        double radians = GridLimits.RequirePositive(kilometres, "The width in kilometres") / ellipsoid.Radius;
        return RingsForResolution(radians * Degrees.PerRadian);
    }

    /// <summary>
    /// Returns 2N cos b₀: the number of square cells that would fit in a ring if all N rings were equally wide, where
    /// b₀ is the latitude of its middle. Rings are indexed from 0.
    /// </summary>
    public static double IdealCells(int ring, int rings) =>
        2.0 * rings * Degrees.Sin(90.0 * HalfRingsToPole(ring, rings) / rings);

    /// <summary>Returns the integer nearest to <see cref="IdealCells"/>.</summary>
    public static long CellsIn(int ring, int rings)
    {
        double ideal = IdealCells(ring, rings);
        double nearest = Math.Round(ideal);
        bool isClearOfTie = Math.Abs(ideal - nearest) < 0.5 - TieMargin;
        if (isClearOfTie)
        {
            return (long)nearest;
        }

        decimal radiansFromPole = Pi * HalfRingsToPole(ring, rings) / (2 * rings);
        return (long)Math.Round(2 * rings * PreciseSin(radiansFromPole));
    }

    private static long NearestEven(double rings) => Math.Max(MinRings, 2 * Numbers.RoundToCount(rings / 2));

    private static int HalfRingsToPole(int ring, int rings) => 2 * Math.Min(ring, rings - 1 - ring) + 1;

    /// <summary>
    /// Sums the sine's Taylor series to 27 digits, for the few rings in ten million whose count doubles cannot round
    /// reliably.
    /// </summary>
    private static decimal PreciseSin(decimal radians)
    {
        decimal sum = 0;
        decimal term = radians;
        for (int power = 1; term != 0; power += 2)
        {
            sum += term;
            term *= -radians * radians / ((power + 1) * (power + 2));
        }

        return sum;
    }
}
