using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Estimates how many distinct positions there are, and how far they spread. It keeps the positions with the smallest
/// hashes: a fair sample, which does not depend on the rows' order. Repeats of a position count once.
/// </summary>
internal sealed class PositionSpread
{
    private const int SampleSize = 4096;

    /// <summary>The fraction of the positions on each side that is ignored as outliers.</summary>
    private const double OutlierFraction = 0.02;

    private const int MinPositionsForOutliers = 10;

    private const double MinCellsAcross = 30;
    private const double MaxCellsAcross = 200;
    private const double MinCellKilometres = 0.01;

    /// <summary>For no position, or just one: cells of a degree.</summary>
    private const int RingsWithoutSpread = 180;

    private static readonly double[] RoundWidths = [1, 1.5, 2, 3, 5, 7.5, 10];

    private readonly Dictionary<ulong, Position> _sample = [];

    /// <summary>The largest hash that can still enter the sample.</summary>
    private ulong _maxHash = ulong.MaxValue;

    [MethodImpl(Hot.Inline)]
    public void Add(double latitude, double longitude)
    {
        // Adding 0 turns −0 into 0.
        ulong hash = Hashing.Mix(Hashing.Mix(BitsOf(latitude + 0)) + BitsOf(longitude + 0));
        if (hash <= _maxHash)
        {
            AddToSample(hash, new Position(latitude, longitude));
        }
    }

    /// <summary>
    /// The number of rings of a SREAG with a round cell width, so that 30 to 200 cells span the positions.
    /// </summary>
    public long SuitableRingCount()
    {
        Prune();
        double extent = Extent();
        if (extent == 0)
        {
            return RingsWithoutSpread;
        }

        // Evenly spread positions then come to a few a cell.
        double positions =
            _sample.Count < SampleSize ? _sample.Count : SampleSize * (ulong.MaxValue / (double)_maxHash);
        double cellsAcross = Math.Clamp(0.7 * Math.Sqrt(positions), MinCellsAcross, MaxCellsAcross);
        double kilometresPerDegree = ReferenceEllipsoid.DefaultRadius * Degrees.ToRadians;
        double width = RoundWidth(Math.Max(MinCellKilometres, extent * kilometresPerDegree / cellsAcross));
        return SreagGrid.RingsForResolution(width / kilometresPerDegree);
    }

    private static ulong BitsOf(double number) => (ulong)BitConverter.DoubleToInt64Bits(number);

    private static double RoundWidth(double width)
    {
        double decade = MinCellKilometres;
        while (width >= 10 * decade)
        {
            decade *= 10;
        }

        return decade * RoundWidths.OrderBy(round => Math.Abs(round * decade - width)).First();
    }

    /// <summary>The shortest arc that holds all but a number of the longitudes, which must be sorted.</summary>
    private static double ShortestArc(double[] longitudes, int leftOut)
    {
        double shortest = 360;
        for (int first = 0; first < longitudes.Length; first++)
        {
            int last = first + longitudes.Length - 1 - leftOut;
            double end = last < longitudes.Length ? longitudes[last] : longitudes[last - longitudes.Length] + 360;
            shortest = Math.Min(shortest, end - longitudes[first]);
        }

        return shortest;
    }

    private void AddToSample(ulong hash, Position position)
    {
        _sample[hash] = position;
        if (_sample.Count >= 2 * SampleSize)
        {
            Prune();
        }
    }

    private void Prune()
    {
        if (_sample.Count < SampleSize)
        {
            return;
        }

        ulong[] hashes = [.. _sample.Keys];
        Array.Sort(hashes);
        _maxHash = hashes[SampleSize - 1];
        foreach (ulong hash in hashes.Skip(SampleSize))
        {
            _sample.Remove(hash);
        }
    }

    /// <summary>The longer side, in degrees of arc, of the box that holds all but the outliers.</summary>
    private double Extent()
    {
        int count = _sample.Count;
        if (count < 2)
        {
            return 0;
        }

        int outliers = count < MinPositionsForOutliers ? 0 : Math.Max(1, (int)(OutlierFraction * count));
        double[] latitudes = [.. _sample.Values.Select(position => position.Level).OrderBy(latitude => latitude)];
        double[] longitudes =
        [
            .. _sample.Values.Select(position => Degrees.WrapPositive(position.Angle)).OrderBy(longitude => longitude),
        ];
        double south = latitudes[outliers];
        double north = latitudes[count - 1 - outliers];
        double nearestToEquator = Math.Clamp(0, south, north);
        return Math.Max(north - south, ShortestArc(longitudes, 2 * outliers) * Degrees.Cos(nearestToEquator));
    }
}
