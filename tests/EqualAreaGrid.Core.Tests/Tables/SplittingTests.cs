using System.Text.RegularExpressions;
using EqualAreaGrid.Tables;

namespace EqualAreaGrid.Tests;

public class SplittingTests
{
    /// <summary>The low bytes of the last four characters are a comma, a quote and the two line breaks.</summary>
    private static readonly Gen<string> Words = Gen.String[Gen.Char["ab1 .#\0é\u012C\u0122\u800A\uFF0D"], 0, 20];

    private static readonly Gen<string> LineBreaks = Gen.OneOf<string>("\n", "\r\n", "\r");

    [Theory]
    [InlineData(',')]
    [InlineData('\t')]
    [InlineData('#')]
    [InlineData('\x1F')]
    public void BothLibrariesGiveBackTheFieldsThatWereWritten(char delimiter)
    {
        var field = Gen.Select(Words, Gen.Bool, Gen.Bool, (word, quoted, holdsDelimiter) => (Text: holdsDelimiter ? word + delimiter : word, Quoted: quoted || holdsDelimiter || word.Contains(delimiter)));

        // Some tables are many times as long as Sep's buffer, so that its end falls in all kinds of places.
        Gen.Select(field.Array[2, 6], LineBreaks).Array[1, 2000].ForAll(count: 25, property: table =>
        {
            string[] lines = [.. table.Select(row => string.Join(delimiter, row.Item1.Select(field => field.Quoted ? $"\"{field.Text}\"" : field.Text)))];
            string text = string.Concat(lines.Zip(table, (line, row) => line + row.Item2));

            // One doubled quote sends the whole text to the lax splitter.
            foreach (string ending in (string[])["", "\"\"\"\"\n"])
            {
                var split = Split(text + ending, delimiter);
                Assert.Equal(lines.Length + Math.Sign(ending.Length), split.RecordCount);
                Assert.Equal(table.Select(row => row.Item1.Select(field => field.Text).ToArray()), split.Records[..lines.Length].Select(split.TextOf));
                Assert.Equal(lines, split.Records[..lines.Length].Select(record => split[record.Written].ToString()));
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
                var split = Split(new string('x', shift) + string.Concat(Enumerable.Repeat(breaks + "a,b", 30_000)) + breaks, ',');
                Assert.Equal(Enumerable.Repeat("a|b", 30_000), split.Records[1..split.RecordCount].Select(record => string.Join('|', split.TextOf(record))).Where(row => row != ""));
            }
        }
    }

    [Fact]
    public void QuotesAreSimpleJustWhereAPatternSaysSo()
    {
        var simpleLines = new Regex("""^(?:(?:"[^"\r\n]*"|[^",\r\n]*)[,\r\n])*\z""", RegexOptions.NonBacktracking);
        var piece = Gen.Frequency((20, Words.Select(word => word + ",")), (20, Words.Select(word => $"\"{word},\",")), (5, LineBreaks), (1, Gen.OneOf<string>("\"", "\"\"", " ", "\"\n\",")));
        int simple = 0;
        piece.Array[0, 30].ForAll(count: 3000, property: pieces =>
        {
            string text = string.Concat(pieces) + "\n";
            int reach = SimpleQuotes.Reach([.. text, '"'], text.Length, ',');
            Assert.Equal(simpleLines.IsMatch(text), reach == text.Length);
            Assert.Matches(simpleLines, text[..(text[..reach].LastIndexOfAny(['\r', '\n']) + 1)]);
            simple += reach == text.Length ? 1 : 0;
        });
        Assert.InRange(simple, 500, 2500);
    }

    [Fact]
    public void ARecordMayBeNearlyAsLongAsTheLimit()
    {
        var split = Split(new string('x', Chunker.MaxRecordLength - 10) + ",1\n", ',');
        Assert.Equal([Chunker.MaxRecordLength - 10, 1], split.TextOf(split.Records[0]).Select(field => field.Length));
    }

    private static SplitText Split(string text, char delimiter)
    {
        var split = new SplitText(new(delimiter));
        split.Split([.. text], text.Length);
        return split;
    }
}
