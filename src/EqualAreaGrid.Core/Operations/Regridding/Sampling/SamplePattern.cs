namespace EqualAreaGrid.Regridding;

/// <summary>Points in the unit square, at which a tile is sampled.</summary>
internal sealed class SamplePattern
{
    // Consecutive Fibonacci numbers.
    private const int LatticePoints = 610;
    private const int LatticeStride = 377;

    private SamplePattern(int count, Func<int, (double U, double V)> pointAt) =>
        Points = [.. Enumerable.Range(0, count).Select(pointAt)];

    /// <summary>A Fibonacci lattice: each point represents an equal fraction of the square.</summary>
    public static SamplePattern Lattice { get; } = new(LatticePoints, LatticePoint);

    /// <summary>The corners, the middles of the sides, and the centre.</summary>
    public static SamplePattern Outline { get; } = new(9, OutlinePoint);

    public (double U, double V)[] Points { get; }

    public int Count => Points.Length;

    private static (double U, double V) LatticePoint(int index)
    {
        int column = index * LatticeStride % LatticePoints;
        return ((index + 0.5) / LatticePoints, (column + 0.5) / LatticePoints);
    }

    private static (double U, double V) OutlinePoint(int index)
    {
        int row = index / 3;
        int column = index % 3;
        return (row / 2.0, column / 2.0);
    }
}
