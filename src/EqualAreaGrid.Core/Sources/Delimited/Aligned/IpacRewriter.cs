using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Reads the header of an IPAC table, and rewrites its rows as CSV. The format has keyword lines that start with a
/// backslash; then up to four lines of names, types, units and null values between bars; then fixed-width rows, whose
/// fields lie between the positions of the bars.
/// </summary>
internal sealed class IpacRewriter(int[] bars, string[] nulls) : LineRewriter(Delimiter)
{
    private const char Delimiter = ',';
    private const int UnitsLine = 2;
    private const int NullsLine = 3;

    /// <summary>Returns null if the file is not an IPAC table.</summary>
    public static TextHeader? ReadHeader(FileHead head, IKeyFinder keyFinder)
    {
        List<TextLine> lines = [];
        foreach (var line in head.ReadLines())
        {
            if (line.Text[0] == '|' && lines.Count <= NullsLine)
            {
                lines.Add(line);
            }
            else if (lines.Count > 0 && line.Text.Count(c => c == '|') >= FindBars(lines[0]).Length - 1)
            {
                // Rows with bars of their own are delimited text, such as Markdown.
                return null;
            }
            else if (line.Text[0] != '\\' || lines.Count > 0)
            {
                return ReadHeader(head, lines, keyFinder);
            }
        }

        bool hasKeywords = lines.Count > 0 && head.Text[0] == '\\';
        return hasKeywords ? ReadHeader(head, lines, keyFinder) : null;
    }

    [MethodImpl(Hot.Loop)]
    protected override int RewriteLine(char[] text, int start, int length)
    {
        int end = start;
        while (!CsvDialect.IsLineBreak(text[end]))
        {
            end++;
        }

        if (end == start || text[start] == '\\')
        {
            return end + 1;
        }

        var overflow = Trim(text, Math.Min(start + bars[bars.Length - 1], end), end);
        bool fits = overflow.End == overflow.Start;
        for (int column = 0; column < nulls.Length; column++)
        {
            int bar = Math.Min(start + bars[column], end);
            fits &= bar == end || text[bar] == ' ';
            var (from, to) = Trim(text, bar, Math.Min(start + bars[column + 1], end));
            AddField(text, from, IsMarker(text, from, to, nulls[column]) ? from : to);
        }

        // If text lies under a bar or beyond the last bar, an extra field gets the row reported as ragged.
        if (!fits)
        {
            AddField(text, overflow.Start, overflow.End);
        }

        EndLine();
        return end + 1;
    }

    private static TextHeader? ReadHeader(FileHead head, List<TextLine> lines, IKeyFinder keyFinder)
    {
        if (lines.Count == 0 || !EndsWithBar(lines[0]))
        {
            return null;
        }

        int[] bars = FindBars(lines[0]);
        if (bars.Length < 2 || !lines.TrueForAll(line => FindBars(line).Length == bars.Length))
        {
            return null;
        }

        string[] names = Array.ConvertAll(SplitAtBars(lines[0]), name => name.Trim('-', ' '));
        string[] nulls = lines.Count > NullsLine ? SplitAtBars(lines[NullsLine]) : Array.ConvertAll(names, _ => "null");
        var record = new TextRecord(names, lines[0].Start, lines[^1].End + 1);
        head.CheckColumnLimit(record);
        var header = new TextHeader(
            new CsvDialect(Delimiter) { IgnoresQuotes = true },
            record,
            keyFinder.FindKeys(Column.FromNames(names)),
            Sample: []
        )
        {
            Format = TextFormat.Ipac,
            Units = lines.Count > UnitsLine ? SplitAtBars(lines[UnitsLine]) : [],
            AddFacts = IpacKeywords.ReadFacts(head),
        };
        return header.WithRewriter(head, () => new IpacRewriter(bars, nulls), record.End);
    }

    private static bool EndsWithBar(TextLine line) => line.Text.TrimEnd() is [.., '|'];

    private static int[] FindBars(TextLine line) =>
        [.. Enumerable.Range(0, line.Text.Length).Where(i => line.Text[i] == '|')];

    private static string[] SplitAtBars(TextLine line)
    {
        string[] parts = line.Text.Split('|');
        return [.. parts.Skip(1).Take(parts.Length - 2).Select(part => part.Trim())];
    }

    [MethodImpl(Hot.Inline)]
    private static IndexRange<int> Trim(char[] text, int start, int end)
    {
        while (start < end && text[start] == ' ')
        {
            start++;
        }

        while (end > start && text[end - 1] == ' ')
        {
            end--;
        }

        return new IndexRange<int>(start, end);
    }
}
