using System.Globalization;
using System.IO.Compression;
using System.Reflection;
using EqualAreaGrid;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Tests;
using EqualAreaGrid.Writers;

// Core's reference checks on .NET Framework or Mono, which no test runner here reaches.
// Each prints a line; "ok" passes.
CultureInfo.CurrentCulture = new("de-DE");
Check("sreag-points", row => Locate($"sreag:{row[0]}", row[1], row[2]) == row[3]);
Check("sreag-counts", row => Invariant($"{Grid.Parse($"sreag:{row[0]}").CellCount}") == row[1]);
Check("sreag-cells", row =>
    Grid.Parse($"sreag:{row[0]}").GetCell((long)Number(row[1])) is SphereCell cell
    && Math.Abs(cell.North - Number(row[3])) + Math.Abs(cell.South - Number(row[4])) < 1e-12
);
Check("polar-points", row => Locate($"polar:{row[0]}", row[1], row[2]) == row[3]);
Check("wgs84-points", row => Locate($"sreag:{row[0]}:wgs84", row[1], row[2]) == row[3]);
Check("station-points", row =>
    Locate($"cap:{row[0]}:lat={row[1]}:lon={row[2]}:radius={row[3]}", row[4], row[5]) == row[6]
);
Check("healpix-points", row =>
    Locate($"healpix:{row[0]}", row[1], row[2]) == row[3]
    && (row[4].Length == 0 || Locate($"healpix:{row[0]}:nested", row[1], row[2]) == row[4])
);
Check("frozen-cells", row => Grid.Parse(row[0]).Id == row[0] && Locate(row[0], row[2], row[3], row[1]) == row[4]);

CheckQuotes();
CheckFormats(Path.Combine(args[0], "../tables"));

string[] libraries = ["ExcelDataReader", "StbTrueTypeSharp", "Sylvan.Data.Csv"];
var needed = libraries
    .Select(Assembly.Load)
    .Append(typeof(Grid).Assembly)
    .SelectMany(assembly => assembly.GetReferencedAssemblies());
Report(
    "nothing that needs a binding redirect is referenced",
    needed.All(assembly => assembly.Name is "netstandard" or "mscorlib" || libraries.Contains(assembly.Name))
);

// Workbooks and zip work on this runtime, and the formats whose libraries do not are refused by name.
static void CheckFormats(string folder)
{
    string workbook = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.xlsx.gz");
    using (var output = new OutputFile(workbook, overwrite: true))
    using (var writer = new WorkbookWriter(output))
    {
        var plan = new BinningPlan(Grid.Parse("polar:5"), new Dictionary<Axis, string>());
        var binner = new TypedRowWriter(plan, new Recorder(), new CellNumberColumn("cell", plan), output, writer);
        binner.AddFile(Path.Combine(folder, "sites.xls"));
        binner.Complete();
    }

    Report(
        "a workbook is read, written and read back",
        FirstRowOf(workbook) == "Zürich 高松|42.5|-71|2024-02-29T12:30:15|45"
    );
    File.Delete(workbook);

    string[] refused = ["native.parquet", "points.zip", "line.shp"];
    Report(
        "other formats say what they need",
        refused.All(name => FirstRowOf(Path.Combine(folder, name)) == "UnsupportedFormat")
    );
}

// Or else the id of the error.
static string FirstRowOf(string path)
{
    try
    {
        using var table = SourceFormats.Open(
            new SourceRequest(path, new TableOptions(), new FirstColumnKey(name: null), new Recorder())
        );
        return string.Join("|", table.Read(() => new Batch()).First()[0]);
    }
    catch (GridException error)
    {
        return error.ErrorId;
    }
}

// The rows go through gzip and the table reader, so that those are checked on this runtime too.
void Check(string name, Func<string[], bool> holds)
{
    string source = Path.Combine(args[0], name + ".csv"),
        packed = Path.GetTempFileName();
    using (var packer = new GZipStream(File.Create(packed), CompressionMode.Compress))
    using (var plain = File.OpenRead(source))
    {
        plain.CopyTo(packer);
    }

    string firstName = File.ReadLines(source).First().Split(',')[0];
    var keyFinder = new FirstColumnKey(firstName);
    using (var table = SourceFormats.Open(new(packed, new() { ChunkSize = 500 }, keyFinder, new Recorder())))
    {
        List<string[]> rows = [.. table.Read(() => new Batch()).SelectMany(batch => batch.ToArray())];
        Report(name, rows.Count == File.ReadAllLines(source).Length - 1 && rows.TrueForAll(row => holds(row)));
    }

    File.Delete(packed);
}

// Splitting, parsing and writing each have code of their own on this runtime. Cell 45 is the paper's example.
static void CheckQuotes()
{
    string[] rows =
    [
        "\"a, \"\"b\"\"\nc\",42.5,-71",
        "5\" disk,42d30'00\",\"-71\"",
        "long,42.500000000000001,-71.0",
        "short",
    ];
    string source = Path.GetTempFileName(),
        target = source + ".csv";
    File.WriteAllText(source, "n,lat,lon\r\n" + string.Join("\r\n", rows));
    using (var output = new OutputFile(target, overwrite: true))
    {
        var plan = new BinningPlan(Grid.Parse("polar:5"), new Dictionary<Axis, string>())
        {
            TableOptions = new() { ChunkSize = 40 },
        };
        var binner = new CsvRowWriter(
            plan,
            new Recorder(),
            new CellNumberColumn("cell", plan),
            output,
            escapeFormulas: false
        );
        binner.AddFile(source);
        binner.Complete();
    }

    Report(
        "quoted rows are numbered and copied",
        File.ReadAllText(target) == $"n,lat,lon,cell\r\n{string.Join(",45\r\n", rows)},,,\r\n"
    );
    File.Delete(source);
    File.Delete(target);
}

static void Report(string name, bool passed) => Console.WriteLine((passed ? "ok " : "FAILED ") + name);

static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

static string Locate(
    string id,
    string first,
    string second,
    string coordinates = nameof(Coordinates.LatitudeLongitude)
) =>
    Invariant(
        $"{Grid.Parse(id).Locate(Number(first), Number(second), (Coordinates)Enum.Parse(typeof(Coordinates), coordinates))}"
    );

internal sealed class Batch : List<string[]>, IBatchConsumer
{
    public void Consume(IBatch rows)
    {
        Clear();
        AddRange(
            Enumerable
                .Range(0, rows.Count)
                .Select(row => rows.CopyRow(row).Fields.Select(field => Text.Of(field.Value)).ToArray())
        );
    }
}

/// <summary>Takes the first column as the key: under this name, or under any if that is null.</summary>
internal sealed class FirstColumnKey(string? name) : IKeyFinder
{
    public IKeyFinder? Stricter => null;

    public int[] FindKeys(Column[] columns) => name is null || columns[0].Name == name ? [0] : [];
}
