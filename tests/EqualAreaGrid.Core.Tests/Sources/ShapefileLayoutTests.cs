using System.Buffers.Binary;
using System.Text;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>
/// Shapefiles that are put together here, byte by byte, as Esri's and dBASE's specifications have them.
/// </summary>
public class ShapefileLayoutTests : TableFileTest
{
    private static readonly byte[] Boston =
    [
        1,
        0,
        0,
        0,
        .. BitConverter.GetBytes(-71.0),
        .. BitConverter.GetBytes(42.5),
    ];

    public static TheoryData<char, int, int, string, object> Values =>
        new()
        {
            { 'N', 10, 0, "7", 7 },
            { 'N', 10, 0, "4000000000", 4_000_000_000L },
            { 'N', 11, 0, "7", 7L },
            { 'N', 19, 0, "9007199254740993", 9_007_199_254_740_993 },
            { 'N', 9, 0, "1.5", 1.5 },
            { 'N', 19, 11, "7", 7.0 },
            { 'N', 20, 0, "7", 7m },
            { 'N', 24, 15, "1e300", 1e300 },
            { 'N', 24, 15, "1e-40", 1e-40 },
            { 'F', 24, 15, "7", 7.0 },
            { 'N', 5, 0, "*****", null },
            { 'N', 9, 2, "1,5", "1,5" },
            { 'D', 8, 0, "20240229", new DateTime(2024, 2, 29) },
            { 'D', 8, 0, "00000000", null },
            { 'D', 8, 0, "20241340", "20241340" },
            { 'L', 1, 0, "y", true },
            { 'L', 1, 0, "F", false },
            { 'L', 1, 0, "?", null },
            { 'C', 9, 0, "", "" },
            { 'C', 9, 0, " a\0junk", " a" },
            { 'C', 300, 1, new string('a', 290), new string('a', 290) },
        };

    [Theory]
    [MemberData(nameof(Values))]
    public void AValueHasTheTypeOfItsFieldOrElseOneThatHoldsIt(
        char type,
        int length,
        int decimals,
        string text,
        object expected
    ) => Assert.Equal(expected, Number(OnePoint(type, length, decimals, text))[0].Fields[0].Value);

    /// <summary>Each character of the stored text stands for one byte.</summary>
    [Theory]
    [InlineData(0x57, "", "Zürich", "Zürich", false)]
    [InlineData(0x57, "", "ZÃ¼rich", "Zürich", false)]
    [InlineData(0x57, "", "Ìîñêâà", "Ìîñêâà", true)]
    [InlineData(0x57, "", "ZÃ¼rÃ", "ZürÃ", true)]
    [InlineData(0x00, "", "Zürich", "Zürich", true)]
    [InlineData(0x00, "System", "ZÃ¼rich", "Zürich", false)]
    [InlineData(0xC9, "", "Ìîñêâà", "Москва", false)]
    [InlineData(0x57, "windows-1251", "Ìîñêâà", "Москва", false)]
    [InlineData(0x00, "LDID/201", "Ìîñêâà", "Москва", false)]
    [InlineData(0x00, "ISO 88592", "£ód¼", "Łódź", false)]
    [InlineData(0x00, "utf8", "Zürich", "Z\uFFFDrich", true)]
    public void TextIsDecodedAsStatedOrDoubted(byte driver, string cpg, string stored, string expected, bool isDoubted)
    {
        string path = OnePoint('C', 9, 0, stored, driver);
        File.WriteAllText(Path.ChangeExtension(path, "cpg"), cpg);
        var recorder = new Recorder();
        Assert.Equal(expected, Number(path, recorder)[0].Fields[0].Value);
        Assert.Equal(isDoubted ? [DoubtId.UnstatedEncoding] : [], recorder.Doubts);
    }

    [Theory]
    [InlineData('M', "1")]
    [InlineData('N', "abc")]
    [InlineData('C', "Ìîñêâà")]
    public void AFieldThatIsNotAskedForDoesNoHarm(char type, string text)
    {
        string path = OnePoint(type, 10, 0, text);
        var recorder = new Recorder();
        var table = Rows.Measure(Rows.Plan("polar:5"), new Measures(), binner => binner.AddFile(path), recorder);
        Assert.Equal(1, table.GetNumber(0, "Count"));
        Assert.Empty(recorder.Warnings);
    }

    [Fact]
    public void AMemoIsRefusedIfItIsAskedFor() =>
        Expect.Error("UnsupportedFormat", () => Lines(OnePoint('M', 10, 0, "1")));

    [Fact]
    public void RowsOfManyBatchesKeepTheirOwnShapes()
    {
        int[] numbers = [.. Enumerable.Range(0, 10_000)];
        string path = SaveShapes([.. numbers.Select(number => number % 7 == 0 ? Boston : new byte[4])]);
        SaveTable(path, ('N', 5, 0), [.. numbers.Select(number => Invariant($"{number}"))]);
        var located = Number(path).Where(row => row.Cell is not null).Select(row => (int)row.Fields[0].Value);
        Assert.Equal(numbers.Where(number => number % 7 == 0), located);
    }

    [Fact]
    public void AnIndexThatDoesNotFitIsPassedOver()
    {
        string path = OnePoint('N', 5, 0, "7");
        File.Copy(Repository.Fixture("shapes", "stale-record.shx"), Path.ChangeExtension(path, "shx"));
        Assert.Equal("7|42.5|-71|45", Lines(path)[1]);
    }

    /// <summary>Each ring is a square from one number to the next, which runs clockwise if they rise.</summary>
    [Theory]
    [InlineData(100 - 16, 0, 10, 7, 3)]
    [InlineData(100 - 16, 7, 3, 0, 10)]
    [InlineData(100 - 16, 10, 0, 3, 7)]
    [InlineData(100 - 16, 10, 0, 7, 3)]
    [InlineData(100, 0, 10, 3, 7)]
    [InlineData(100 + 25, 0, 10, 25, 20)]
    [InlineData(400 - 196 + 64 - 4, 0, 20, 6, 14, 17, 3, 11, 9)]
    [InlineData(900 + 100 - 16, 30, 0, 40, 50, 47, 43)]
    public void HolesAreFoundInAnyOrder(int squareDegrees, params int[] corners)
    {
        var recorder = new Recorder();
        Assert.Equal(squareDegrees, CountCells(SaveShapes([Squares(corners)]), recorder));
        Assert.Empty(recorder.Warnings);
    }

    [Fact]
    public void ARegionDoubtsATableThatDoesNotFit()
    {
        string path = SaveShapes([Squares([0, 10])]);
        SaveTable(path, ('N', 5, 0), ["1", "2"]);
        var recorder = new Recorder();
        Assert.Equal(100, CountCells(path, recorder));
        Assert.Equal([DoubtId.DoubtfulRegion], recorder.Doubts);
    }

    [Fact]
    public void FuzzedPolygonsGiveARegionOrANamedError()
    {
        string path = SaveShapes([Squares([0, 20, 6, 14, 17, 3]), Squares([30, 40])]);
        int read = 0;
        foreach (byte[] bytes in Fuzzing.Mutants([File.ReadAllBytes(path)], quick: 300))
        {
            File.WriteAllBytes(path, bytes);
            try
            {
                read += CountCells(path, new Recorder()) > 0 ? 1 : 0;
            }
            catch (GridException) { }
        }

        Assert.True(read > 0);
    }

    private static int CountCells(string path, Recorder recorder)
    {
        var shapes = new ShapeRegionBuilder(recorder);
        shapes.AddFile(path);
        return shapes.Build().FindCells(Grid.Parse("latlon:1"), "", default).Length;
    }

    private static byte[] Squares(int[] corners)
    {
        int count = corners.Length / 2;
        int[] integers = [5, .. new int[8], count, 5 * count, .. Enumerable.Range(0, count).Select(ring => 5 * ring)];
        var coordinates = corners.Chunk(2).SelectMany(pair => Square(pair[0], pair[1]));
        return [.. integers.SelectMany(BitConverter.GetBytes), .. coordinates.SelectMany(BitConverter.GetBytes)];

        static double[] Square(double a, double b) =>
            a < b ? [a, a, a, b, b, b, b, a, a, a] : [b, b, a, b, a, a, b, a, b, b];
    }

    private static byte[] BigEndianBytes(int number) =>
        BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(number));

    private static void SaveTable(
        string shp,
        (char Type, int Length, int Decimals) field,
        string[] values,
        byte driver = 0
    )
    {
        byte[] header = new byte[65];
        header[0] = 3;
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), values.Length);
        BinaryPrimitives.WriteInt16LittleEndian(header.AsSpan(8), (short)header.Length);
        BinaryPrimitives.WriteInt16LittleEndian(header.AsSpan(10), (short)(1 + field.Length));
        header[29] = driver;
        header[32] = (byte)'f';
        header[32 + 11] = (byte)field.Type;
        header[32 + 16] = (byte)field.Length;
        header[32 + 17] = (byte)field.Decimals;
        header[64] = (byte)'\r';
        string records = string.Concat(values.Select(value => " " + value.PadRight(field.Length)));
        File.WriteAllBytes(Path.ChangeExtension(shp, "dbf"), [.. header, .. Encoding.Latin1.GetBytes(records)]);
    }

    private string OnePoint(char type, int length, int decimals, string text, byte driver = 0)
    {
        string path = SaveShapes([Boston]);
        SaveTable(path, (type, length, decimals), [text], driver);
        return path;
    }

    private string SaveShapes(byte[][] shapes)
    {
        byte[] records = [.. shapes.SelectMany(Record)];
        byte[] header = new byte[100];
        BigEndianBytes(9994).CopyTo(header, 0);
        BigEndianBytes((header.Length + records.Length) / 2).CopyTo(header, 24);
        header[32] = shapes[0][0];
        string path = Path.Combine(Folder, "layer.shp");
        File.WriteAllBytes(path, [.. header, .. records]);
        return path;

        static byte[] Record(byte[] shape, int index) =>
            [.. BigEndianBytes(index + 1), .. BigEndianBytes(shape.Length / 2), .. shape];
    }
}
