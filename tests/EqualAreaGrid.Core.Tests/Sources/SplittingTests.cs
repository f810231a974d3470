using System.Text.RegularExpressions;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class SplittingTests
{
    /// <summary>The low bytes of the last four characters are a comma, a quote and the two line breaks.</summary>
    private static readonly Gen<string> Words = Gen.String[Gen.Char["ab1 .#\0é\uFEFF\u012C\u0122\u800A\uFF0D"], 0, 20];

    private static readonly Gen<string> LineBreaks = Gen.OneOf<string>("\n", "\r\n", "\r");

    [Theory]
    [InlineData(',')]
    [InlineData('\t')]
    [InlineData('#')]
    [InlineData('\x1F')]
    public void BothLibrariesGiveBackTheFieldsThatWereWritten(char delimiter)
    {
        var field = Gen.Select(
            Words,
            Gen.Bool,
            Gen.OneOf<string>("", "", "", $"{delimiter}", "\"", "\"\"x", "\r\nx"),
            (word, quoted, inner) => (Text: word + inner, Quoted: quoted || inner != "" || word.Contains(delimiter))
        );

        // Some tables are many times as long as Sep's buffer, so that its end falls in all kinds of places.
        Gen.Select(field.Array[2, 6], LineBreaks)
            .Array[1, 2000]
            .ForAll(count: 25, property: table =>
            {
                string[] lines = [.. table.Select(row => string.Join(delimiter, row.Item1.Select(AsWritten)))];
                string text = string.Concat(lines.Zip(table, (line, row) => line + row.Item2));

                // One odd quote sends the whole text to the lax splitter, which works on a copy.
                foreach (string ending in (string[])["", "\"a\"b\"\n"])
                {
                    var split = Split(text + ending, delimiter);
                    Assert.Equal(ending == "" && delimiter is ',' or '\t', split.Text.Length == text.Length);
                    Assert.Equal(lines.Length + Math.Sign(ending.Length), split.RecordCount);
                    Assert.Equal(
                        table.Select(row => row.Item1.Select(field => field.Text).ToArray()),
                        split.Records[..lines.Length].Select(split.CopyFields)
                    );
                    Assert.Equal(
                        lines,
                        split.Records[..lines.Length].Select(record => split.RawRecord(record).ToString())
                    );
                }
            });
    }

    [Fact]
    public void LineBreaksMayFallAnywhereInABuffer()
    {
        foreach (string breaks in new[] { "\r\n", "\r", "\r\r\n", "\n\r" })
        {
            for (int shift = 1; shift <= 6; shift++)
            {
                var split = Split(
                    new string('x', shift) + string.Concat(Enumerable.Repeat(breaks + "a,b", 30_000)) + breaks,
                    ','
                );
                Assert.Equal(
                    Enumerable.Repeat("a|b", 30_000),
                    split
                        .Records[1..split.RecordCount]
                        .Select(record => string.Join('|', split.CopyFields(record)))
                        .Where(row => row != "")
                );
            }
        }
    }

    [Fact]
    public void QuotesInMidFieldAreTextBesideQuotedFieldsOrWithout()
    {
        Assert.Equal(["1°2'3\"N", "4\"\"", "5\""], FirstRecord("1°2'3\"N,4\"\",5\"\n"));
        Assert.Equal(["1°2'3\"N", "4\"\"", "5,\""], FirstRecord("1°2'3\"N,4\"\",\"5,\"\"\"\n"));
    }

    [Fact]
    public void QuotesAreStrictJustAsFarAsTheGrammarSays()
    {
        const string Field = """(?:"(?:[^"]|"")*"|[^",\r\n]*)""";
        var records = new Regex($@"^(?:{Field}(?:,{Field})*[\r\n])*");
        var piece = Gen.Frequency(
            (20, Words.Select(word => word + ",")),
            (20, Words.Select(word => $"\"{word},\"\"\n\",")),
            (8, LineBreaks),
            (2, Gen.OneOf<string>("\"", "\"\"", " ", "\"\n\""))
        );
        int strict = 0;
        piece
            .Array[0, 30]
            .ForAll(count: 3000, property: pieces =>
            {
                const string Before = "\"\n";
                string text = string.Concat(pieces);
                char[] buffer = [.. Before, .. text, '\n'];
                int end = StrictQuotes.SkipRecords(buffer, Before.Length, Before.Length + text.Length, ',');
                int reach = end - Before.Length;
                Assert.Equal(records.Match(text).Length, reach);
                strict += text[..reach].Contains('"') ? 1 : 0;
            });
        Assert.InRange(strict, 500, 2500);
    }

    [Fact]
    public void ARecordMayBeNearlyAsLongAsTheLimit() =>
        Assert.Equal(
            [Chunker.MaxRecordLength - 10, 1],
            FirstRecord(new string('x', Chunker.MaxRecordLength - 10) + ",1\n").Select(field => field.Length)
        );

    [Fact]
    public void ARecordMayHaveMillionsOfFields() =>
        Assert.Equal(4_000_001, Split(new string(',', 4_000_000) + "\n", ',').Records[0].FieldCount);

    private static string AsWritten((string Text, bool Quoted) field) =>
        field.Quoted ? $"\"{field.Text.Replace("\"", "\"\"")}\"" : field.Text;

    private static string[] FirstRecord(string text)
    {
        var split = Split(text, ',');
        return split.CopyFields(split.Records[0]);
    }

    private static SplitText Split(string text, char delimiter)
    {
        var split = new SplitText(new CsvDialect(delimiter));
        split.Split([.. text], text.Length);
        return split;
    }
}
