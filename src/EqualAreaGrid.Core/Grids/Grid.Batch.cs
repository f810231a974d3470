using System.Runtime.CompilerServices;

namespace EqualAreaGrid;

// Many positions at once. Only modern .NET has spans and vectors; .NET Standard goes one by one.
public abstract partial class Grid
{
#if NET
    /// <inheritdoc cref="Locate(double[], double[], long[], Coordinates)"/>
    [MethodImpl(Hot.Loop)]
    public void Locate(ReadOnlySpan<double> first, ReadOnlySpan<double> second, Span<long> cells, Coordinates coordinates = Coordinates.LatitudeLongitude)
    {
        RequireSameLength(first.Length, second.Length, cells.Length);
        Require(coordinates);
        bool vectors = System.Numerics.Vector.IsHardwareAccelerated && coordinates == Surface.OwnCoordinates;
        for (int i = vectors ? LocateVectors(first, second, cells) : 0; i < cells.Length; i++)
        {
            cells[i] = LocateChecked(coordinates, first[i], second[i]);
        }
    }

    private void LocateArrays(double[] first, double[] second, long[] cells, Coordinates coordinates) => Locate(first, second, cells.AsSpan(), coordinates);

    /// <summary>Locates as many leading positions as fill whole vectors, and says how many that was.</summary>
    private protected abstract int LocateVectors(ReadOnlySpan<double> levels, ReadOnlySpan<double> angles, Span<long> cells);

    /// <summary>For the vector that holds an edge case: the scalar code has the last word.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Hot.Loop)]
    private protected void LocateLanes(ReadOnlySpan<double> levels, ReadOnlySpan<double> angles, Span<long> cells, int start)
    {
        for (int i = start; i < start + System.Numerics.Vector<double>.Count; i++)
        {
            cells[i] = LocateChecked(Surface.OwnCoordinates, levels[i], angles[i]);
        }
    }
#else
    [MethodImpl(Hot.Loop)]
    private void LocateArrays(double[] first, double[] second, long[] cells, Coordinates coordinates)
    {
        RequireSameLength(first.Length, second.Length, cells.Length);
        Require(coordinates);
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = LocateChecked(coordinates, first[i], second[i]);
        }
    }
#endif
}
