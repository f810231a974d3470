using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using EqualAreaGrid.Numerics;
#endif

namespace EqualAreaGrid;

// Locates many positions at once. Only modern .NET has spans and vectors; .NET Standard uses a scalar loop.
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
        RequireCoordinates(coordinates);
        bool canUseVectors = Vector.IsHardwareAccelerated && cells.Length >= Vector<double>.Count;
        int located = canUseVectors ? LocateVectorized(first, second, cells, coordinates) : 0;
        for (int i = located; i < cells.Length; i++)
        {
            cells[i] = LocateScalar(coordinates, first[i], second[i]);
        }
    }

    /// <summary>Locates the first <paramref name="count"/> positions in the arrays.</summary>
    [MethodImpl(Hot.Inline)]
    internal void LocateBatch(int count, double[] first, double[] second, long[] cells, Coordinates coordinates) =>
        Locate(first.AsSpan(0, count), second.AsSpan(0, count), cells.AsSpan(0, count), coordinates);

    /// <summary>
    /// Locates as many leading positions, in the surface's native coordinates, as fill whole vectors. Returns their
    /// count, which is 0 if this grid cannot use vectors.
    /// </summary>
    private protected abstract int LocateNativeVectors(
        ReadOnlySpan<double> levels,
        ReadOnlySpan<double> angles,
        Span<long> cells
    );

    /// <summary>Redoes one vector of positions with the scalar code, which decides every edge case.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Hot.Loop)]
    private protected void LocateLanesScalar(
        ReadOnlySpan<double> levels,
        ReadOnlySpan<double> angles,
        Span<long> cells,
        int start
    )
    {
        for (int i = start; i < start + Vector<double>.Count; i++)
        {
            cells[i] = LocateScalar(Surface.NativeCoordinates, levels[i], angles[i]);
        }
    }

    [MethodImpl(Hot.Inline)]
    private int LocateVectorized(
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second,
        Span<long> cells,
        Coordinates coordinates
    )
    {
        if (Surface.RotationFrom(coordinates) is { } rotation)
        {
            return LocateRotated(rotation, first, second, cells);
        }

        bool areNative = coordinates == Surface.NativeCoordinates || coordinates == Surface.Frame?.Coordinates;
        return areNative ? LocateNativeVectors(first, second, cells) : 0;
    }

    /// <summary>
    /// Rotates as many leading positions as fill whole vectors into the grid's frame, and locates them, a block at a
    /// time. Returns their count.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private int LocateRotated(
        SphereRotation rotation,
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second,
        Span<long> cells
    )
    {
        const int BlockSize = 256;
        Span<double> latitudes = stackalloc double[BlockSize];
        Span<double> longitudes = stackalloc double[BlockSize];
        int total = cells.Length - cells.Length % Vector<double>.Count;
        for (int start = 0; start < total; start += BlockSize)
        {
            int count = Math.Min(BlockSize, total - start);
            for (int i = 0; i < count; i += Vector<double>.Count)
            {
                var latitude = Vectors.Load(first, start + i);
                var longitude = Vectors.Load(second, start + i);
                var isPossible =
                    Vector.LessThanOrEqual(Vector.Abs(latitude), new Vector<double>(Position.MaxLatitude))
                    & Vector.LessThanOrEqual(Vector.Abs(longitude), new Vector<double>(Position.MaxAngle));
                rotation.Apply(ref latitude, ref longitude);
                Vectors.Store(
                    Vector.ConditionalSelect(isPossible, latitude, new Vector<double>(double.NaN)),
                    latitudes,
                    i
                );
                Vectors.Store(longitude, longitudes, i);
            }

            Locate(latitudes[..count], longitudes[..count], cells.Slice(start, count));
        }

        return total;
    }
#else
    [MethodImpl(Hot.Loop)]
    internal void LocateBatch(int count, double[] first, double[] second, long[] cells, Coordinates coordinates)
    {
        RequireCoordinates(coordinates);
        for (int i = 0; i < count; i++)
        {
            cells[i] = LocateScalar(coordinates, first[i], second[i]);
        }
    }
#endif
}
