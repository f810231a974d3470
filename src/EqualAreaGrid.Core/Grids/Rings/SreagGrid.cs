using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>Malkin's spherical rectangular equal-area grid (2019), sized by the rules of his 2020 paper.</summary>
internal sealed class SreagGrid : RingGrid
{
    private const int MinRings = 4;

    /// <summary>A hundred times the error of a ring's ideal count in doubles, on the finest grid.</summary>
    private const double NearTie = 1e-6;

    private const decimal Pi = 3.1415926535897932384626433833m;

    private SreagGrid(int rings, Globe globe)
        : base(
            Invariant($"sreag:{rings}{globe.Figure.IdSuffix}"),
            "SREAG",
            globe,
            EqualAreas(globe, rings, ring => CellsIn(ring, rings))
        ) { }

    public static SreagGrid Create(long rings, Figure figure)
    {
        if (rings % 2 != 0 || rings is < MinRings or > Size.MaxRings)
        {
            throw new GridException(
                ErrorId.InvalidGridSize,
                $"SREAG needs an even number of rings from {MinRings} to {Size.MaxRings:N0}, not {rings:N0}."
            );
        }

        return new SreagGrid((int)rings, Globe.Whole(figure));
    }

    /// <summary>The paper's 0.886227 √cells, where the factor is √π / 2.</summary>
    public static long RingsForCells(double cells) =>
        NearestEven(Math.Sqrt(Math.PI * Size.Positive(cells, "The cell count")) / 2);

    public static long RingsForArea(double area, Figure figure) =>
        RingsForCells(2 * figure.HemisphereArea / Size.Positive(area, "The cell area"));

    /// <summary>The paper's 10800 / arcminutes.</summary>
    public static long RingsForResolution(double degrees) =>
        NearestEven(180 / Size.Positive(degrees, "The resolution"));

    /// <summary>For a width such as <c>500m</c>. The figure's radius is taken to be in kilometres.</summary>
    public static long RingsForLength(string width, Figure figure)
    {
        if (Length.Kilometres(width) is not { } kilometres)
        {
            throw new GridException(
                ErrorId.InvalidGridSize,
                $"'{width.Trim()}' is not a width such as 500m or 2.5km, with a decimal point and no other mark."
            );
        }

        double radians = Size.Positive(kilometres, "The width in kilometres") / figure.Radius;
        return RingsForResolution(radians * Degrees.PerRadian);
    }

    /// <summary>
    /// 2N cos b₀: how many square cells would fit a ring, were all N rings equally wide. Rings are indexed from 0.
    /// </summary>
    public static double IdealCells(int ring, int rings) =>
        2.0 * rings * Degrees.Sin(90.0 * HalfRingsToPole(ring, rings) / rings);

    /// <summary>The whole number nearest to <see cref="IdealCells"/>.</summary>
    public static long CellsIn(int ring, int rings)
    {
        double ideal = IdealCells(ring, rings);
        double nearest = Math.Round(ideal);
        bool isClearOfTie = Math.Abs(ideal - nearest) < 0.5 - NearTie;
        if (isClearOfTie)
        {
            return (long)nearest;
        }

        decimal radiansFromPole = Pi * HalfRingsToPole(ring, rings) / (2 * rings);
        return (long)Math.Round(2 * rings * PreciseSin(radiansFromPole));
    }

    private static long NearestEven(double rings) => Math.Max(MinRings, 2 * Numbers.RoundToCount(rings / 2));

    private static int HalfRingsToPole(int ring, int rings) => 2 * Math.Min(ring, rings - 1 - ring) + 1;

    /// <summary>Taylor's series to 27 digits, for the few rings in ten million that doubles cannot round.</summary>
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
