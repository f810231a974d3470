namespace EqualAreaGrid.Harmonics;

/// <summary>
/// Converts between coefficients and the values at a grid's cell centres, on all cores. Each order and each pair of
/// rings is summed by one thread, so threads never change a bit of the result. Calls must not overlap.
/// </summary>
internal sealed class HarmonicTransform
{
    private const long MaxCells = 60_000_000;
    private const long MaxModes = 60_000_000;

    /// <summary>A thread claims this many orders or pairs at once, to avoid false sharing.</summary>
    private const int ChunkSize = 8;

    /// <summary>About how many terms of the Legendre sums take as long as one cell of the Fourier sums.</summary>
    private const double TermsPerCell = 32;

    private readonly Grid _grid;
    private readonly RingPair[] _pairs;
    private readonly FourierModes[][] _modes;
    private readonly LegendreSums[] _legendreSums;
    private readonly FourierSums[] _fourierSums;
    private readonly ParallelOptions _options;

    public HarmonicTransform(Grid grid, int maxDegree, CancellationToken cancellation)
    {
        RequireSupportedGrid(grid);
        CheckModeLimit(grid, maxDegree);
        MaxDegree = maxDegree;
        _grid = grid;
        _pairs = RingPair.CreateAll(grid);
        _modes = [.. Enumerable.Range(0, maxDegree + 1).Select(_ => new FourierModes[_pairs.Length])];
        _options = new ParallelOptions { CancellationToken = cancellation };

        var threads = Enumerable.Range(0, Environment.ProcessorCount);
        _legendreSums = [.. threads.Select(_ => new LegendreSums(_pairs, maxDegree))];
        _fourierSums = [.. threads.Select(_ => new FourierSums(grid, _pairs, _modes))];
    }

    public int MaxDegree { get; }

    /// <summary>The cost of all calls of <see cref="ApplyNormalMatrix"/> so far, in cells visited.</summary>
    public double Work { get; private set; }

    /// <summary>Throws if a grid is not a whole sphere, or is too large to hold a value for every cell.</summary>
    public static void RequireSupportedGrid(Grid grid)
    {
        if (!grid.Surface.IsClosed)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"Spherical harmonics need a grid of the whole sphere, such as sreag:18, and {grid} is not one."
            );
        }

        if (grid.CellCount > MaxCells)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{grid} has {grid.CellCount:N0} cells; harmonics take at most {MaxCells:N0}. Use a coarser grid."
            );
        }
    }

    /// <summary>Returns the field's value at the centre of every cell, in order of cell number.</summary>
    public double[] Synthesize(Coefficients coefficients)
    {
        double[] values = new double[_grid.CellCount];
        ToModes(coefficients);
        RunInParallel(_fourierSums, _pairs.Length, (sums, pair) => sums.ToValues(pair, values));
        return values;
    }

    /// <summary>Sums value × solid angle × conjugate harmonic over the cells whose value is not NaN.</summary>
    public Coefficients Project(double[] values, out GapMask gaps)
    {
        bool[] hasGaps = new bool[_pairs.Length];
        RunInParallel(_fourierSums, _pairs.Length, (sums, pair) => hasGaps[pair] = sums.FromValues(pair, values));
        gaps = new GapMask(values, hasGaps);

        var projection = new Coefficients(MaxDegree);
        FromModes(projection);
        return projection;
    }

    /// <summary>Synthesises a field and projects it again without the gaps: the normal matrix of a fit.</summary>
    public void ApplyNormalMatrix(Coefficients coefficients, GapMask gaps, Coefficients projection)
    {
        ToModes(coefficients);
        RunInParallel(_fourierSums, _pairs.Length, RoundTrip);
        FromModes(projection);
        Work += _grid.CellCount + _grid.Rings * (MaxDegree + 1.0) * (MaxDegree + 1.0) / TermsPerCell;

        void RoundTrip(FourierSums sums, int pair)
        {
            if (gaps.PairHasGaps[pair])
            {
                sums.RoundTripWithGaps(pair, gaps.Values);
            }
            else
            {
                sums.RoundTrip(pair);
            }
        }
    }

    private static void CheckModeLimit(Grid grid, int maxDegree)
    {
        if ((maxDegree + 1L) * grid.Rings > MaxModes)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{grid} has too many rings for degree {maxDegree}; the most is degree {MaxModes / grid.Rings - 1}."
            );
        }
    }

    private void ToModes(Coefficients coefficients) =>
        RunInParallel(_legendreSums, _modes.Length, (sums, order) => sums.ToModes(coefficients, order, _modes[order]));

    private void FromModes(Coefficients coefficients) =>
        RunInParallel(_legendreSums, _modes.Length, (sums, order) =>
            sums.FromModes(_modes[order], order, coefficients)
        );

    private void RunInParallel<TWorker>(TWorker[] workers, int count, Action<TWorker, int> work)
    {
        int claimed = 0;
        int needed = Math.Min(workers.Length, (count + ChunkSize - 1) / ChunkSize);
        Parallel.For(0, needed, _options, thread => ProcessChunks(workers[thread]));

        void ProcessChunks(TWorker worker)
        {
            for (int start = ClaimChunk(); start < count; start = ClaimChunk())
            {
                _options.CancellationToken.ThrowIfCancellationRequested();
                for (int i = start; i < Math.Min(count, start + ChunkSize); i++)
                {
                    work(worker, i);
                }
            }
        }

        int ClaimChunk() => Interlocked.Add(ref claimed, ChunkSize) - ChunkSize;
    }
}

/// <summary>The cells that a fit leaves out.</summary>
/// <param name="Values">The value of each cell; NaN in a gap.</param>
/// <param name="PairHasGaps">For each pair of rings, true if it has a gap.</param>
internal sealed record GapMask(double[] Values, bool[] PairHasGaps);
