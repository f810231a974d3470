using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace EqualAreaGrid.Benchmarks;

/// <summary>Positions to cells, over arrays of a million.</summary>
public class Kernels
{
    private const int Count = 1_000_000;

    private readonly long[] _cells = new long[Count];
    private double[] _latitudes = [],
        _longitudes = [];
    private Grid _grid = null!;

    [Params("sreag:18", "sreag:1800", "sreag:41068", "polar:1596", "healpix:1024", "healpix:1024:nested")]
    public string Id { get; set; } = "";

    /// <summary>Prints each grid's id, and the best time for a position in seconds.</summary>
    public static void Time()
    {
        var job = Job.Default.WithWarmupCount(2).WithIterationCount(9).WithToolchain(InProcessEmitToolchain.Instance);
        var summary = BenchmarkRunner.Run<Kernels>(
            ManualConfig.CreateEmpty().AddJob(job).AddLogger(NullLogger.Instance).WithArtifactsPath("artifacts/bench")
        );
        foreach (var report in summary.Reports)
        {
            Console.WriteLine(
                Invariant($"{report.BenchmarkCase.Parameters[nameof(Id)]} {report.ResultStatistics!.Min / 1e9}")
            );
        }
    }

    /// <summary>A hemisphere gets northern positions, so that each has a cell to find.</summary>
    [GlobalSetup]
    public void Setup()
    {
        _grid = Grid.Parse(Id);
        _latitudes =
        [
            .. SeededData.Rows(Count).Select(row => _grid.Kind == "Polar" ? Math.Abs(row.Latitude) : row.Latitude),
        ];
        _longitudes = [.. SeededData.Rows(Count).Select(row => row.Longitude)];
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void Locate() => _grid.Locate(_latitudes, _longitudes, _cells);
}
