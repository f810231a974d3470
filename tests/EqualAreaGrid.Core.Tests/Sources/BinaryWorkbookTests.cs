using System.Text;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>
/// The formats .xls and .xlsb. Those that no free program writes are built from [MS-XLS] and [MS-XLSB].
/// </summary>
public class BinaryWorkbookTests : TableFileTest
{
    private static readonly byte[] MoscowIn1251 = [0xCC, 0xEE, 0xF1, 0xEA, 0xE2, 0xE0];

    [Fact]
    public void SmallSerialsAreReadByTheirFormats()
    {
        string[] expected =
        [
            "1899-12-28T18:00:00|-30:00:00|-30:00:00",
            "1899-12-29T18:00:00|-06:00:00|-06:00:00",
            "00:00:00|00:00:00|00:00:00",
            "12:00:00|12:00:00|12:00:00",
            "1900-01-01T00:00:00|24:00:00|24:00:00",
            "1900-02-28T00:00:00|1416:00:00|1416:00:00",
            "1900-03-01T00:00:00|1900-03-01T00:00:00|1464:00:00",
        ];
        var rows = Lines(Repository.Fixture("workbooks", "small-serials.xls")).Skip(1);
        Assert.Equal(expected, rows.Select(row => string.Join("|", row.Split('|')[2..5])));
    }

    [Theory]
    [InlineData(1251, "Москва", false)]
    [InlineData(367, "Ìîñêâà", true)]
    [InlineData(9999, "Ìîñêâà", true)]
    [InlineData(65001, "\uFFFD", true)]
    public void Excel95TextIsInTheStatedCodePageOrIsDoubted(int codePage, string expected, bool isDoubted)
    {
        string path = Save(Compound("Book", Excel95(codePage, MoscowIn1251)));
        Assert.StartsWith($"42.5|-71|{expected}", Lines(path)[1]);

        var request = new SourceRequest(path, new TableOptions(), new CellColumnFinder(), new Recorder());
        using var source = SourceFormats.Open(request);
        DoubtId?[] doubts = [null, null, isDoubted ? DoubtId.UnstatedEncoding : null];
        Assert.Equal(doubts, source.Columns.Select(column => column.Caveat?.Id));
    }

    [Fact]
    public void TheUserMayNameACodePageThatTheFileLacks()
    {
        var options = new TableOptions(Encoding: CodePagesEncodingProvider.Instance.GetEncoding(1251));
        string path = Save(Compound("Book", Excel95(codePage: 0, MoscowIn1251)));
        Assert.Equal("42.5|-71|Москва|45", Lines(path, options: options)[1]);
    }

    [Fact]
    public void ACompoundFileWithoutAWorkbookIsNoTable()
    {
        byte[] document = Compound("WordDocument", []);
        Expect.Error("NotATable", () => Lines(Save(document)));

        byte[] archive = Zip(("notes.doc", document), ("a.csv", Utf8("lat,lon\n42.5,-71\n")));
        Assert.Equal(["lat|lon", "42.5|-71|45"], Lines(Save(archive)));
    }

    [Fact]
    public void ASheetOfExcel2IsRefusedByName() =>
        Expect.Error("UnsupportedFormat", () => Lines(Save([.. Record(0x0009, Words(2, 0x10)), .. Record(0x000A)])));

    [Fact]
    public void AnXlsbOf1904HasTimesOfDay()
    {
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        const string Relationships = $"""
            <Relationships><Relationship Id="r" Type="{Links}/worksheet" Target="a.bin"/>
            <Relationship Id="s" Type="{Links}/styles" Target="b.bin"/></Relationships>
            """;
        byte[] workbook =
        [
            .. Brt(153, Integers(1, 0, 0)),
            .. Brt(156, [.. Integers(0, 1), .. Wide("r"), .. Wide("a")]),
        ];
        byte[] styles = [.. Brt(617, Integers(2)), .. Style(0), .. Style(20), .. Brt(618, [])];
        byte[][] header = [Row(0), Label(0, "lat"), Label(1, "lon"), Label(2, "time")];
        byte[][] row = [Row(1), Number(0, 0, 42.5), Number(1, 0, -71), Number(2, 1, 0.75)];
        byte[] sheet = [.. Brt(145, []), .. header.Concat(row).SelectMany(record => record), .. Brt(146, [])];
        byte[] package = Zip(
            ("xl/workbook.bin", workbook),
            ("xl/_rels/workbook.bin.rels", Utf8(Relationships)),
            ("xl/a.bin", sheet),
            ("xl/b.bin", styles)
        );
        Assert.Equal(["lat|lon|time", "42.5|-71|18:00:00|45"], Lines(Save(package)));

        static byte[] Brt(int type, byte[] data) =>
            type < 128
                ? [(byte)type, (byte)data.Length, .. data]
                : [(byte)(type | 128), (byte)(type >> 7), (byte)data.Length, .. data];
        static byte[] Wide(string text) => [.. Integers(text.Length), .. Encoding.Unicode.GetBytes(text)];
        static byte[] Style(int format) => Brt(47, Words(0, format, 0, 0, 0, 0, 0, 0));
        static byte[] Row(int index) => Brt(0, Integers(index, 0, 0, 0));
        static byte[] Label(int column, string text) => Brt(6, [.. Integers(column, 0), .. Wide(text)]);
        static byte[] Number(int column, int style, double number) =>
            Brt(5, [.. Integers(column, style), .. BitConverter.GetBytes(number)]);
    }

    private static byte[] Words(params int[] words) =>
        [.. words.SelectMany(word => BitConverter.GetBytes((ushort)word))];

    private static byte[] Integers(params int[] integers) => [.. integers.SelectMany(BitConverter.GetBytes)];

    private static byte[] Record(int type, params byte[] data) => [.. Words(type, data.Length), .. data];

    /// <summary>The records of one row in Boston, with a name in a font of the default character set.</summary>
    private static byte[] Excel95(int codePage, byte[] name)
    {
        byte[][] cells = [Utf8("lat"), Utf8("lon"), Utf8("name"), Utf8("42.5"), Utf8("-71"), name];
        var labels = cells.SelectMany((text, i) => Record(0x0204, [.. Words(i / 3, i % 3, 0, text.Length), .. text]));
        return
        [
            .. Globals(Globals(0).Length),
            .. Record(0x0809, Words(0x0500, 0x10, 0, 0)),
            .. labels,
            .. Record(0x000A),
        ];

        byte[] Globals(int sheetOffset) =>
            [
                .. Record(0x0809, Words(0x0500, 0x05, 0, 0)),
                .. Record(0x0042, Words(codePage)),
                .. Record(0x0031, new byte[15]),
                .. Record(0x00E0, new byte[16]),
                .. Record(0x0085, [.. Integers(sheetOffset), 0, 0, 1, (byte)'a']),
                .. Record(0x000A),
            ];
    }

    /// <summary>A compound file of version 4. Its sectors hold the FAT, the directory and one stream.</summary>
    private static byte[] Compound(string name, byte[] content)
    {
        const int Size = 4096;
        const int End = -2;
        byte[] file = new byte[4 * Size];
        Array.Fill(file, (byte)0xFF, 0, 2 * Size);
        Convert.FromHexString("D0CF11E0A1B11AE1").CopyTo(file, 0);
        Words(0x3E, 4, 0xFFFE, 12, 6, 0, 0, 0).CopyTo(file, 24);
        Integers(1, 1, 1, 0, Size, End, 0, End, 0, 0).CopyTo(file, 40);
        Integers(-3, End, End).CopyTo(file, Size);
        WriteEntry(0, "Root Entry", End, 0);
        WriteEntry(1, name, 2, Size);
        content.CopyTo(file, 3 * Size);
        return file;

        void WriteEntry(int index, string entryName, int firstSector, int length)
        {
            int start = 2 * Size + 128 * index;
            Encoding.Unicode.GetBytes(entryName).CopyTo(file, start);
            Words(2 * entryName.Length + 2).CopyTo(file, start + 64);
            Integers(firstSector, length).CopyTo(file, start + 116);
        }
    }
}
