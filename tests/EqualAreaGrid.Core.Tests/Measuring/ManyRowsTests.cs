using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Tests;

/// <summary>Enough rows to fill many batches, and enough cells for the tables to grow several times.</summary>
public class ManyRowsTests : FileTest
{
    [Theory]
    [InlineData("healpix:8", false)]
    [InlineData("sreag:200", false)]
    [InlineData("sreag:200", true)]
    [InlineData("sreag:2000", false)]
    public void AnyThreadsAndThePipelineGiveThePlainSumsBitForBit(string id, bool grouped)
    {
        // Eighths add up exactly, and whole degrees make rows share cells on a fine grid too.
        var (random, grid) = (new Random(1992), Grid.Parse(id));
        var rows = Enumerable
            .Range(0, 30_000)
            .Select(_ => new
            {
                lat = random.Next(-90, 91),
                lon = 4 * random.Next(-45, 45),
                g = Invariant($"k{random.Next(3)}"),
                v = random.Next(-999, 999) / 8.0,
            })
            .ToList();
        string path = Save(
            "lat,lon,g,v\n" + string.Concat(rows.Select(row => Invariant($"{row.lat},{row.lon},{row.g},{row.v}\n")))
        );
        var expected = rows.GroupBy(
                row => (Cell: grid.Locate(row.lat, row.lon), Group: grouped ? row.g : ""),
                row => row.v
            )
            .OrderBy(group => group.Key.Cell)
            .ThenBy(group => group.Key.Group, StringComparer.Ordinal)
            .Select(group => (group.Key.Cell, group.Key.Group, group.LongCount(), group.Sum(), group.Min()));

        var piped = Measure(1, measurer => rows.ForEach(row => measurer.Add(Rows.Of(row))));
        Assert.Equal(
            expected,
            piped.Select(s =>
                (s.Cell.CellNumber, string.Concat(s.Labels), s.Count, s.Values.Sum.Value, s.Values.Minimum.Value)
            )
        );
        Assert.All([1, 3, 8], threads =>
            Assert.Equal(
                piped.SelectMany(s => s.Fields()),
                Measure(threads, measurer => measurer.AddFile(path)).SelectMany(s => s.Fields())
            )
        );

        List<Statistic> Measure(int threads, Action<CellMeasurer> feed)
        {
            List<Statistic> statistics = [];
            var measurer = new CellMeasurer(
                Rows.Plan(id, new() { Threads = threads, ChunkSize = 5000 * threads }),
                new Recorder(),
                new(["v"], grouped ? ["g"] : []),
                statistics.Add
            );
            feed(measurer);
            measurer.Complete();
            return statistics;
        }
    }
}
