namespace EqualAreaGrid.Tests;

/// <summary>
/// Enough rows to fill many batches, and enough cells and groups for the tables to grow several times.
/// </summary>
public class ManyRowsTests : FileTest
{
    private static readonly int[] ThreadCounts = [1, 3, 8];

    [Theory]
    [InlineData("healpix:8", 0, 1)]
    [InlineData("sreag:200", 0, 1)]
    [InlineData("sreag:200", 1, 3)]
    [InlineData("sreag:200", 1, 40)]
    [InlineData("sreag:1000", 0, 1)]
    [InlineData("sreag:2000", 0, 1)]
    [InlineData("sreag:4", 2, 150)]
    [InlineData("sreag:2000", 2, 3)]
    public void AnyThreadsAndThePipelineGiveThePlainStatisticsBitForBit(string id, int groupColumns, int labels)
    {
        var rows = RandomRows(labels);
        string path = Save("Lat,Lon,G,H,V,U\n" + string.Concat(rows.Select(row => row.Line)));
        var measures = new Measures
        {
            Properties = ["V", "U"],
            GroupBy = [.. "G H".Split(' ').Take(groupColumns)],
            Median = true,
        };

        var piped = Rows.Measure(Rows.Plan(id), measures, binner => rows.ForEach(row => binner.Add(Rows.Of(row))))
            .ToRows();
        var actual = piped.Select(row => new Statistics(
            (long)row.Get("CellNumber"),
            string.Concat(measures.GroupBy.Select(row.Get)),
            (long)row.Get("Count"),
            (double)row.Get("Sum"),
            (double)row.Get("Minimum"),
            (double)row.Get("Median")
        ));
        Assert.Equal(Expected(Grid.Parse(id), rows, groupColumns), actual);

        foreach (int threads in ThreadCounts)
        {
            var plan = Rows.Plan(id, new() { ThreadCount = threads, ChunkSize = 5000 * threads });
            var fromFile = Rows.Measure(plan, measures, binner => binner.AddFile(path)).ToRows();
            Assert.True(piped.SelectMany(row => row).SequenceEqual(fromFile.SelectMany(row => row)));
        }
    }

    [Fact]
    public void LabelsStayRightWhenThereAreTooManyToRemember()
    {
        const int Labels = 150_000;
        var lines = Enumerable.Range(0, 3 * Labels).Select(row => Invariant($"1,1,{row % Labels},{row % Labels}\n"));
        string path = Save("lat,lon,g,v\n" + string.Concat(lines));
        var measures = new Measures { Properties = ["v"], GroupBy = ["g"] };
        var table = Rows.Measure(Rows.Plan(files: new() { ThreadCount = 1 }), measures, binner => binner.AddFile(path));
        Assert.Equal(
            Enumerable.Range(0, Labels).Select(label => (Invariant($"{label}"), 3.0 * label)),
            Enumerable
                .Range(0, table.RowCount)
                .Select(row => (table.GetText(row, "g"), table.GetNumber(row, "Sum").Value))
        );
    }

    /// <summary>
    /// Eighths add up exactly, and whole degrees make rows share cells on a fine grid too. New labels keep coming.
    /// </summary>
    private static List<Input> RandomRows(int labels)
    {
        const int Count = 40_000;
        var random = new Random(1992);
        return
        [
            .. Enumerable
                .Range(0, Count)
                .Select(row => new Input(
                    Lat: random.Next(-90, 91),
                    Lon: 4 * random.Next(-45, 45),
                    G: Invariant($"k{labels - random.Next(1 + labels * row / Count):D3}"),
                    H: Invariant($"m{random.Next(labels):D3}"),
                    V: random.Next(-999, 999) / 8.0,
                    U: random.Next(3)
                )),
        ];
    }

    private static IEnumerable<Statistics> Expected(Grid grid, List<Input> rows, int groupColumns)
    {
        var groups = rows.GroupBy(row =>
                (Cell: grid.Locate(row.Lat, row.Lon), Labels: (row.G + row.H)[..(4 * groupColumns)])
            )
            .OrderBy(group => group.Key.Cell)
            .ThenBy(group => group.Key.Labels, StringComparer.Ordinal);
        foreach (var group in groups)
        {
            yield return Of(group.Select(row => row.V));
            yield return Of(group.Select(row => row.U));

            Statistics Of(IEnumerable<double> values)
            {
                double[] sorted = [.. values.Order()];
                double median = (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
                return new Statistics(group.Key.Cell, group.Key.Labels, sorted.Length, sorted.Sum(), sorted[0], median);
            }
        }
    }

    private sealed record Statistics(long Cell, string Labels, long Count, double Sum, double Minimum, double Median);

    private sealed record Input(int Lat, int Lon, string G, string H, double V, double U)
    {
        internal string Line => Invariant($"{Lat},{Lon},{G},{H},{V},{U}\n");
    }
}
