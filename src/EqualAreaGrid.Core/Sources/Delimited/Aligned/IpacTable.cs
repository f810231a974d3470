using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Reads the header of an IPAC table, and rewrites its rows as CSV. The format has keyword lines that start with a
/// backslash; then up to four lines of names, types, units and null values between bars; then fixed-width rows, whose
/// fields lie between the positions of the bars.
/// </summary>
internal sealed class IpacTable(int[] bars, string[] nulls) : LineRewriter(Delimiter)
{
    private const char Delimiter = ',';
    private const int UnitsLine = 2;
    private const int NullsLine = 3;

    /// <summary>Returns null if the file is not an IPAC table.</summary>
    public static Header? HeaderOf(FileHead head, IKeyFinder keyFinder)
    {
        List<Line> lines = [];
        foreach (var line in head.Lines())
        {
            if (line.Text[0] == '|' && lines.Count <= NullsLine)
            {
                lines.Add(line);
            }
            else if (lines.Count > 0 && line.Text.Count(c => c == '|') >= BarsOf(lines[0]).Length - 1)
            {
                // Rows with bars of their own are delimited text, such as Markdown.
                return null;
            }
            else if (line.Text[0] != '\\' || lines.Count > 0)
            {
                return HeaderOf(head, lines, keyFinder);
            }
        }

        bool hasKeywords = lines.Count > 0 && head.Text[0] == '\\';
        return hasKeywords ? HeaderOf(head, lines, keyFinder) : null;
    }

    [MethodImpl(Hot.Loop)]
    protected override int RewriteLine(char[] text, int start, int length)
    {
        int end = start;
        while (!Dialect.IsLineBreak(text[end]))
        {
            end++;
        }

        if (end == start || text[start] == '\\')
        {
            return end + 1;
        }

        var beyond = Trimmed(text, Math.Min(start + bars[bars.Length - 1], end), end);
        bool fits = beyond.End == beyond.Start;
        for (int column = 0; column < nulls.Length; column++)
        {
            int bar = Math.Min(start + bars[column], end);
            fits &= bar == end || text[bar] == ' ';
            var (from, to) = Trimmed(text, bar, Math.Min(start + bars[column + 1], end));
            AddField(text, from, IsNull(text, from, to, nulls[column]) ? from : to);
        }

        // If text lies under a bar or beyond the last bar, an extra field gets the row reported as ragged.
        if (!fits)
        {
            AddField(text, beyond.Start, beyond.End);
        }

        EndLine();
        return end + 1;
    }

    private static Header? HeaderOf(FileHead head, List<Line> lines, IKeyFinder keyFinder)
    {
        if (lines.Count == 0 || !IsClosed(lines[0]))
        {
            return null;
        }

        int[] bars = BarsOf(lines[0]);
        if (bars.Length < 2 || !lines.TrueForAll(line => BarsOf(line).Length == bars.Length))
        {
            return null;
        }

        string[] names = Array.ConvertAll(FieldsOf(lines[0]), name => name.Trim('-', ' '));
        string[] nulls = lines.Count > NullsLine ? FieldsOf(lines[NullsLine]) : Array.ConvertAll(names, _ => "null");
        var record = new Record(names, lines[0].Start, lines[^1].End + 1);
        head.RequireFewColumns(record);
        var header = new Header(
            new Dialect(Delimiter) { IgnoresQuotes = true },
            record,
            keyFinder.FindKeys(Column.FromNames(names)),
            Sample: []
        )
        {
            Format = TextFormat.Ipac,
            Units = lines.Count > UnitsLine ? FieldsOf(lines[UnitsLine]) : [],
        };
        return header.Rewritten(head, () => new IpacTable(bars, nulls), record.End);
    }

    private static bool IsClosed(Line line) => line.Text.TrimEnd() is [.., '|'];

    private static int[] BarsOf(Line line) =>
        [.. Enumerable.Range(0, line.Text.Length).Where(i => line.Text[i] == '|')];

    private static string[] FieldsOf(Line line)
    {
        string[] parts = line.Text.Split('|');
        return [.. parts.Skip(1).Take(parts.Length - 2).Select(part => part.Trim())];
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsNull(char[] text, int start, int end, string word) =>
        end - start == word.Length && new string(text, start, word.Length) == word;

    [MethodImpl(Hot.Inline)]
    private static IndexRange<int> Trimmed(char[] text, int start, int end)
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
