using System.Globalization;
using EqualAreaGrid.Benchmarks;

// The parts of the benchmark that need C#. The scripts in tables/ run them, and read what they print.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case ["data", var path, var rows]:
        SeededData.Write(path, int.Parse(rows, CultureInfo.InvariantCulture));
        break;
    case ["duckdb", var statement]:
        DuckDbPeer.Time(statement);
        break;
    case ["harmonics", var grid, var degree]:
        Transforms.Time(EqualAreaGrid.Grid.Parse(grid), int.Parse(degree, CultureInfo.InvariantCulture));
        break;
    case ["kernels"]:
        Kernels.Time();
        break;
    default:
        throw new ArgumentException("Run the benchmarks with ./build.ps1 Bench.");
}
