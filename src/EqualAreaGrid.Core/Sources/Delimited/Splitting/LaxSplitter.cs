using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using Sylvan.Data.Csv;

namespace EqualAreaGrid.Sources;

/// <summary>Splits any text with Sylvan, which takes a quote in mid-field as text.</summary>
internal sealed class LaxSplitter(char delimiter)
{
    /// <summary>The library reads ahead by a vector or so.</summary>
    private const int Slack = 256;

    private char[] _work = [],
        _copies = [];

    /// <summary>Copies each record, and then its fields as they read. Gives the text of the copies.</summary>
    [MethodImpl(Hot.Loop)]
    public char[] Split(char[] text, int length, SplitText split)
    {
        Buffers.Reserve(ref _work, length + Slack);
        Buffers.Reserve(ref _copies, 2 * length + Slack);
        using var csv = Open(text, length);
        for (int next = 0; csv.Read(); )
        {
            int start = next,
                end = start + csv.GetRawRecord(_copies, start);
            while (end > start && Dialect.IsLineBreak(_copies[end - 1]))
            {
                end--;
            }

            next = end;
            for (int i = 0, count = csv.RowFieldCount; i < count; i++)
            {
                split.AddField(next, next += (int)csv.GetChars(i, 0, _copies, next, _copies.Length - next));
            }

            split.EndRecord(start, end);
        }

        return _copies;
    }

    private CsvDataReader Open(char[] text, int length) =>
        CsvDataReader.Create(
            new CharsReader(text, length),
            _work,
            new()
            {
                Delimiter = delimiter,
                HasHeaders = false,
                CsvStyle = CsvStyle.Lax,

                // The library would drop a first row that starts with #. No text has this character.
                Comment = '\uFFFF',
            }
        );
}
