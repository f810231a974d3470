namespace EqualAreaGrid.Harmonics;

/// <summary>
/// Converts between coefficients and the values at a grid's cell centres, on all cores. Each order and each pair of
/// rings is summed by one thread, so threads never change a bit of the result. Calls must not overlap.
/// </summary>
internal sealed class HarmonicTransform
{
    private const long MostCells = 60_000_000;
    private const long MostWaves = 60_000_000;

    /// <summary>A thread claims this many orders or pairs at once, to avoid false sharing.</summary>
    private const int Run = 8;

    private readonly Grid _grid;
    private readonly RingPair[] _pairs;
    private readonly Waves[][] _waves;
    private readonly LegendreSums[] _acrossRings;
    private readonly RingSums[] _alongRings;
    private readonly ParallelOptions _options;

    public HarmonicTransform(Grid grid, int maxDegree, CancellationToken cancellation)
    {
        Require(grid);
        RequireFewWaves(grid, maxDegree);
        MaxDegree = maxDegree;
        _grid = grid;
        _pairs = RingPair.AllOf(grid);
        _waves = [.. Enumerable.Range(0, maxDegree + 1).Select(_ => new Waves[_pairs.Length])];
        _options = new ParallelOptions { CancellationToken = cancellation };

        var threads = Enumerable.Range(0, Environment.ProcessorCount);
        _acrossRings = [.. threads.Select(_ => new LegendreSums(_pairs, maxDegree))];
        _alongRings = [.. threads.Select(_ => new RingSums(grid, _pairs, _waves))];
    }

    public int MaxDegree { get; }

    /// <summary>Throws if a grid is not a whole sphere, or is too large to hold a value for every cell.</summary>
    public static void Require(Grid grid)
    {
        if (!grid.Surface.IsClosed)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"Spherical harmonics need a grid of the whole sphere, such as sreag:18, and {grid} is not one."
            );
        }

        if (grid.CellCount > MostCells)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{grid} has {grid.CellCount:N0} cells; harmonics take at most {MostCells:N0}. Use a coarser grid."
            );
        }
    }

    /// <summary>Returns the field's value at the centre of every cell, in order of cell number.</summary>
    public double[] Synthesize(Coefficients coefficients)
    {
        double[] values = new double[_grid.CellCount];
        ToWaves(coefficients);
        Share(_alongRings, _pairs.Length, (sums, pair) => sums.ToValues(pair, values));
        return values;
    }

    /// <summary>Sums value × solid angle × conjugate harmonic over the cells whose value is not NaN.</summary>
    public Coefficients Project(double[] values, out Gaps gaps)
    {
        bool[] hasGaps = new bool[_pairs.Length];
        Share(_alongRings, _pairs.Length, (sums, pair) => hasGaps[pair] = sums.FromValues(pair, values));
        gaps = new Gaps(values, hasGaps);

        var projection = new Coefficients(MaxDegree);
        FromWaves(projection);
        return projection;
    }

    /// <summary>Synthesises a field and projects it again without the gaps: the normal matrix of a fit.</summary>
    public void Reproject(Coefficients coefficients, Gaps gaps, Coefficients projection)
    {
        ToWaves(coefficients);
        Share(_alongRings, _pairs.Length, ThroughCells);
        FromWaves(projection);

        void ThroughCells(RingSums sums, int pair)
        {
            if (gaps.AreInPair[pair])
            {
                sums.ThroughCellsOf(pair, gaps.Values);
            }
            else
            {
                sums.ThroughAllCells(pair);
            }
        }
    }

    private static void RequireFewWaves(Grid grid, int maxDegree)
    {
        if ((maxDegree + 1L) * grid.Rings > MostWaves)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{grid} has too many rings for degree {maxDegree}; the most is degree {MostWaves / grid.Rings - 1}."
            );
        }
    }

    private void ToWaves(Coefficients coefficients) =>
        Share(_acrossRings, _waves.Length, (sums, order) => sums.ToWaves(coefficients, order, _waves[order]));

    private void FromWaves(Coefficients coefficients) =>
        Share(_acrossRings, _waves.Length, (sums, order) => sums.FromWaves(_waves[order], order, coefficients));

    private void Share<TWorker>(TWorker[] workers, int count, Action<TWorker, int> work)
    {
        int taken = 0;
        int needed = Math.Min(workers.Length, (count + Run - 1) / Run);
        Parallel.For(0, needed, _options, thread => TakeRuns(workers[thread]));

        void TakeRuns(TWorker worker)
        {
            for (int start = NextRun(); start < count; start = NextRun())
            {
                _options.CancellationToken.ThrowIfCancellationRequested();
                for (int i = start; i < Math.Min(count, start + Run); i++)
                {
                    work(worker, i);
                }
            }
        }

        int NextRun() => Interlocked.Add(ref taken, Run) - Run;
    }
}

/// <summary>The cells that a fit leaves out.</summary>
/// <param name="Values">The value of each cell; NaN in a gap.</param>
/// <param name="AreInPair">For each pair of rings, true if it has a gap.</param>
internal sealed record Gaps(double[] Values, bool[] AreInPair);
