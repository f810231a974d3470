using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;
using Parquet;
using Parquet.Schema;

namespace EqualAreaGrid.Tests;

public class ParquetTests : TableFileTest
{
    [Fact]
    public void EveryTypeIsReadWithItsGaps()
    {
        const string Times = "2024-02-29T12:30:15Z|2024-02-29T00:00:00";
        string[] expected =
        [
            "site.lat|site.lon|single|fare|seen|name|tags|big|ok|utc|day",
            $"42.5|-71|42.1|12.34|2024-02-29T12:30:15|Zürich|a; b|9007199254740993|True|{Times}|45",
            $"|||||||||{Times}|",
            $"|1|0.3|||||0|False|{Times}|",
            $"42.5|-71|-1E-07|-0.05||高松|c|-1|True|{Times}|45",
        ];
        Assert.Equal(expected, Lines(Fixture("types.parquet")));
    }

    [Theory]
    [InlineData("uncompressed")]
    [InlineData("gzip")]
    [InlineData("brotli")]
    [InlineData("lz4")]
    [InlineData("zstd")]
    public void EveryPackingIsRead(string name) =>
        Assert.Equal(["lat|lon", "42.5|-71|45", "42.5|-71|45", "42.5|-71|45"], Lines(Fixture(name + ".parquet")));

    [Fact]
    public void PointsAreReadAndOtherShapesCounted()
    {
        const string Header = "id|geometry.latitude|geometry.longitude";
        var recorder = new Recorder();
        string[] expected =
        [
            Header,
            "1|42.5|-71|45",
            "2|42.5|-71|45",
            "3|42.5|-71|45",
            "4|42.5|-71|45",
            "5|||",
            "6|||",
        ];
        Assert.Equal(expected, Lines(Fixture("wkb.parquet"), recorder));
        Assert.Single(recorder.Warnings, warning => warning.Contains("1 feature that is no point"));
        Assert.Equal([Header, "1|42.5|-71|45"], Lines(Fixture("native.parquet")));
    }

    [Fact]
    public void AProjectedSridInAPointIsRefusedUnlessOtherColumnsAreThePosition()
    {
        // The third point has the SRID 4326, which becomes 3857.
        byte[] bytes = BytesOf("wkb.parquet");
        byte[] flagAndSrid = [0x20, 0xE6, 0x10];
        new byte[] { 0x20, 0x11, 0x0F }.CopyTo(bytes, bytes.AsSpan().IndexOf(flagAndSrid));
        string path = Save(bytes);

        var refusal = Assert.Throws<GridException>(() => Lines(path));
        Assert.Equal("ProjectedCoordinates", refusal.ErrorId);
        Assert.Contains("SRID 3857", refusal.Message);

        var byId = new SourceRequest(path, new TableOptions(), new CellColumnFinder("id"), new Recorder())
        {
            NeedsAllColumns = true,
        };
        using var source = SourceFormats.Open(byId);
        object[] latitudes = [42.5, 42.5, null, 42.5, null, null];
        Assert.Equal(latitudes, source.Read(() => new SecondColumn()).Single().Values);
    }

    [Fact]
    public void AnotherDatumInAPointIsDoubted()
    {
        // The third point has the SRID 4326, which becomes 4267.
        byte[] bytes = BytesOf("wkb.parquet");
        byte[] flagAndSrid = [0x20, 0xE6, 0x10];
        bytes[bytes.AsSpan().IndexOf(flagAndSrid) + 1] = 0xAB;
        var recorder = new Recorder();
        Assert.Equal("3|42.5|-71|45", Lines(Save(bytes), recorder)[3]);
        Assert.Contains(DoubtId.UnappliedFrame, recorder.Doubts);
    }

    [Fact]
    public void AProjectionIsRefusedByName()
    {
        var error = Expect.Error("ProjectedCoordinates", () => Lines(Fixture("projected.parquet")));
        Assert.Contains("'WGS 84 / Pseudo-Mercator'", error.Message);
    }

    [Fact]
    public void AColumnThatIsNotAskedForIsNotDecoded()
    {
        // The page of the column name is wiped, from its header on.
        byte[] bytes = BytesOf("types.parquet");
        Array.Fill(bytes, (byte)0xFF, bytes.AsSpan().IndexOf("Zürich"u8) - 20, 24);
        string path = Save(bytes);
        var table = Rows.Measure(Rows.Plan("polar:5"), new Measures(), binner => binner.AddFile(path));
        Assert.Equal(2, table.GetNumber(0, "Count"));
        Expect.Error("DamagedFile", () => Lines(path));
    }

    [Fact]
    public void AFloatIsTheNumberThatItPrintsAs()
    {
        var random = new Random(5);
        var anyBits = Enumerable.Range(0, 50_000).Select(_ => BitConverter.Int32BitsToSingle(random.Next()));
        var angles = Enumerable.Range(0, 200_000).Select(_ => (float)(random.NextDouble() * 720 - 360));
        var powers = Enumerable.Range(-40, 80).Select(power => MathF.ScaleB(1, power));
        foreach (float number in anyBits.Concat(angles).Concat(powers))
        {
            string printed = number.ToString(CultureInfo.InvariantCulture);
            Assert.Equal(double.Parse(printed, CultureInfo.InvariantCulture), PrintedFloat.ToDouble(number));
        }
    }

    [Fact]
    public async Task RowGroupsOfAnySizeGiveWhatTheirTextGives()
    {
        var random = new Random(7);
        DataField[] fields = [new DataField<float?>("lat"), new DataField<float?>("lon"), new DataField<float?>("v")];
        string path = Path.Combine(Folder, "groups.parquet");
        List<string> lines = ["lat,lon,v"];
        await using (var file = File.Create(path))
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file))
        {
            foreach (int rows in new[] { 3, 40_000, 1, 500, 17_000, 2, 9, 100, 7 })
            {
                float?[][] columns = [Angles(rows), Angles(rows), Angles(rows)];
                using var group = writer.CreateRowGroup();
                foreach (var (field, column) in fields.Zip(columns))
                {
                    await group.WriteAsync<float>(field, column.AsMemory());
                }

                lines.AddRange(
                    columns[0].Select((lat, row) => Invariant($"{lat},{columns[1][row]},{columns[2][row]}"))
                );
            }
        }

        Assert.Equal(Statistics(Save(string.Join("\n", lines))), Statistics(path));

        float?[] Angles(int rows) => [.. Enumerable.Range(0, rows).Select(_ => Angle())];

        float? Angle() => random.Next(20) == 0 ? null : random.Next(-900, 900) / 10f;

        static List<Sources.Field[]> Statistics(string path) =>
            Rows.Measure(Rows.Plan("latlon:2"), new Measures { Properties = ["v"] }, binner => binner.AddFile(path))
                .ToRows();
    }

    private sealed class SecondColumn : IBatchConsumer
    {
        public object[] Values { get; private set; }

        public void Consume(IBatch batch) =>
            Values = [.. Enumerable.Range(0, batch.Count).Select(row => batch.ValueOf(row, 1))];
    }
}
