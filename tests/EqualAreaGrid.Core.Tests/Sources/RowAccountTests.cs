using System.Text.RegularExpressions;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Tests;

public class RowAccountTests : FileTest
{
    /// <summary>
    /// Rows of a note, a latitude, a longitude and a value. Some are missing, some faulty, and notes hold anything.
    /// </summary>
    private static readonly Gen<string[][]> Tables = Gen.Select(
        Gen.String[Gen.Char["ab0 ,;\"\"\n\r#é="], 0, 8],
        Gen.Frequency(
            (8, Gen.Int[-8999, 8999].Select(n => Invariant($"{n / 100.0}"))),
            (1, Gen.OneOf<string>("", "NA", "x", "91"))
        ),
        Gen.Int[-179, 179],
        Gen.Int[-5000, 5000],
        (note, latitude, longitude, value) =>
            new[] { note, latitude, Invariant($"{longitude}"), Invariant($"{value / 10.0}") }
    ).Array[0, 80];

    [Fact]
    public void RowsOutAreTheRowsInHoweverTheFileIsCutAmongThreads() =>
        Gen.Select(Tables, Gen.Int[4, 300], Gen.Int[1, 8])
            .ForAll(file =>
            {
                var (table, recorder) = (file.Item1, new Recorder());
                var rows = Number(
                    Save(Csv(table)),
                    recorder,
                    new() { ChunkSize = file.Item2, ThreadCount = file.Item3 }
                );
                Assert.Equal(table, rows.Select(row => row.Fields.Select(field => (string)field.Value).ToArray()));
                Assert.Equal(
                    table.Select(row => row[1] is "" or "NA" or "x" or "91"),
                    rows.Select(row => row.Cell is null)
                );
                Assert.Equal(
                    Enumerable
                        .Range(1, table.Length)
                        .Where(n => table[n - 1][1] is "x" or "91")
                        .Select(n => Invariant($"{n}")),
                    recorder.Errors.Select(error => Regex.Match(error.Message, @", row (\d+):").Groups[1].Value)
                );
            });

    [Fact]
    public void AWrittenFileHasEveryFieldAsItWas() =>
        Gen.Select(Tables, Tables)
            .ForAll(count: 100, property: tables =>
            {
                string turned = Csv(
                        [.. tables.Item2.Select(row => row.Reverse().ToArray())],
                        "value;lon;lat;note",
                        ';'
                    ),
                    target = Path.Combine(Folder, "out.csv");
                using (var output = new OutputFile(target, overwrite: true))
                {
                    var binner = new CsvRowWriter(
                        Rows.Plan(files: new() { ChunkSize = 200 }),
                        new Recorder(),
                        Rows.NewColumn("cell"),
                        output,
                        escapeFormulas: false
                    );
                    binner.AddFile(Save(Csv(tables.Item1)));
                    binner.AddFile(Save(turned));
                    binner.Complete();
                }

                var written = Number(target);
                Assert.Equal(
                    [.. tables.Item1, .. tables.Item2],
                    written.Select(row => row.Fields[..4].Select(field => (string)field.Value).ToArray())
                );
                Assert.All(written, row => Assert.Equal(Invariant($"{row.Cell}"), row.Fields.Get("cell")));
            });

    [Fact]
    public void AFileGivesThePipelinesStatisticsBitForBitAndAccountsForEveryRow() =>
        Gen.Select(Tables, Gen.Int[4, 300])
            .ForAll(count: 100, property: file =>
            {
                var table = file.Item1;
                var (fromFile, diagnostics) = Measure(file.Item2, measurer => measurer.AddFile(Save(Csv(table))));
                var (piped, _) = Measure(1, measurer => Array.ForEach(table, row => measurer.Add(
                            Rows.Of(
                                new
                                {
                                    note = row[0],
                                    lat = row[1],
                                    lon = row[2],
                                    value = row[3],
                                }
                            )
                        )));
                Assert.Equal(piped, fromFile);
                Assert.Equal(
                    (table.Length, table.Length),
                    (
                        diagnostics.RowCount,
                        fromFile.Sum(fields => (long)fields.Get("Count")) + diagnostics.LostRows.Total
                    )
                );
            });

    [Fact]
    public void TheFirstHundredErrorsAreListedAndTheRestCounted()
    {
        var recorder = new Recorder();
        Number(
            Save("lat,lon\n" + string.Concat(Enumerable.Repeat("91,0\n,0\n1,1\n", 130))),
            recorder,
            new() { ChunkSize = 64 }
        );
        Assert.Equal(100, recorder.Errors.Count);
        Assert.Equal(
            "260 of 390 rows got no cell: 130 with missing coordinates, 130 with a malformed or impossible coordinate. 30 more errors went unlisted.",
            Assert.Single(recorder.Warnings)
        );
    }

    [Fact]
    public void ErrorsInDifferentColumnsComeInTheOrderOfTheRows()
    {
        var recorder = new Recorder();
        new CellMeasurer(Rows.Plan(), recorder, new() { Properties = ["a", "b"] }).AddFile(
            Save("lat,lon,a,b\n1,1,1,x\n1,1,y,z\n91,1,w,w\n1,1\n")
        );
        Assert.Equal(
            ["1: b 'x'", "2: a 'y'", "2: b 'z'", "3: lat '91'", "4: it has"],
            recorder.Errors.Select(error => Regex.Match(error.Message, @"(?<=, row )\S+ \S+ \S+").Value)
        );
    }

    [Fact]
    public void ReadingStopsWhenAsked()
    {
        using var stop = new CancellationTokenSource();
        int batches = 0;
        var recorder = new Recorder
        {
            Cancellation = stop.Token,
            OnProgress = _ =>
            {
                batches++;
                stop.Cancel();
            },
        };
        Assert.Throws<OperationCanceledException>(() =>
            Number(
                Save("lat,lon\n" + string.Concat(Enumerable.Repeat("1,1\n", 1000))),
                recorder,
                new() { ChunkSize = 64 }
            )
        );
        Assert.Equal(1, batches);
    }

    private static (List<Field[]> Statistics, RowDiagnostics Diagnostics) Measure(
        int chunkSize,
        Action<CellMeasurer> feed
    )
    {
        var plan = Rows.Plan("sreag:4", new() { ChunkSize = chunkSize });
        var measurer = new CellMeasurer(plan, new Recorder(), new() { Properties = ["value"], Median = true });
        feed(measurer);
        return (measurer.Table().ToRows(), measurer.Account.Rows);
    }

    private static string Csv(string[][] table, string header = "note,lat,lon,value", char delimiter = ',') =>
        header
        + "\r\n"
        + string.Concat(
            table.Select(row =>
                string.Join(
                    delimiter,
                    row.Select(field =>
                        field.AsSpan().ContainsAny(",;\"\n\r") ? $"\"{field.Replace("\"", "\"\"")}\"" : field
                    )
                ) + "\r\n"
            )
        );
}
