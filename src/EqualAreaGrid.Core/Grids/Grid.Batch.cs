using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
#endif

namespace EqualAreaGrid;

// Many positions at once. Only modern .NET has spans and vectors; .NET Standard goes one by one.
public abstract partial class Grid
{
#if NET
    /// <inheritdoc cref="Locate(double[], double[], long[], Coordinates)"/>
    [MethodImpl(Hot.Loop)]
    public void Locate(
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second,
        Span<long> cells,
        Coordinates coordinates = Coordinates.LatitudeLongitude
    )
    {
        RequireSameLength(first.Length, second.Length, cells.Length);
        Require(coordinates);
        bool canUseVectors =
            Vector.IsHardwareAccelerated
            && cells.Length >= Vector<double>.Count
            && coordinates == Surface.OwnCoordinates;
        int located = canUseVectors ? LocateVectors(first, second, cells) : 0;
        for (int i = located; i < cells.Length; i++)
        {
            cells[i] = LocateChecked(coordinates, first[i], second[i]);
        }
    }

    [MethodImpl(Hot.Inline)]
    internal void LocateFirst(int count, double[] first, double[] second, long[] cells, Coordinates coordinates) =>
        Locate(first.AsSpan(0, count), second.AsSpan(0, count), cells.AsSpan(0, count), coordinates);

    /// <summary>Locates as many leading positions as fill whole vectors, and says how many that was.</summary>
    private protected abstract int LocateVectors(
        ReadOnlySpan<double> levels,
        ReadOnlySpan<double> angles,
        Span<long> cells
    );

    /// <summary>For the vector that holds an edge case: the scalar code has the last word.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Hot.Loop)]
    private protected void LocateLanes(
        ReadOnlySpan<double> levels,
        ReadOnlySpan<double> angles,
        Span<long> cells,
        int start
    )
    {
        for (int i = start; i < start + Vector<double>.Count; i++)
        {
            cells[i] = LocateChecked(Surface.OwnCoordinates, levels[i], angles[i]);
        }
    }
#else
    [MethodImpl(Hot.Loop)]
    internal void LocateFirst(int count, double[] first, double[] second, long[] cells, Coordinates coordinates)
    {
        Require(coordinates);
        for (int i = 0; i < count; i++)
        {
            cells[i] = LocateChecked(coordinates, first[i], second[i]);
        }
    }
#endif
}
