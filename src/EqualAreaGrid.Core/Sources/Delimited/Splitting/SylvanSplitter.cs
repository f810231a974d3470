using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using Sylvan.Data.Csv;

namespace EqualAreaGrid.Sources;

/// <summary>Splits any text with Sylvan.Data.Csv, whose lax mode treats a quote in mid-field as text.</summary>
internal sealed class SylvanSplitter(char delimiter)
{
    /// <summary>Spare room in the buffers, because Sylvan reads ahead by about one vector.</summary>
    private const int BufferPadding = 256;

    private char[] _readBuffer = [];
    private char[] _output = [];

    /// <summary>
    /// Copies each raw record, and then its unquoted fields, to a buffer, and adds their ranges to
    /// <paramref name="split"/>. Returns the buffer.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public char[] Split(char[] text, int length, SplitText split)
    {
        Buffers.Reserve(ref _readBuffer, length + BufferPadding);
        Buffers.Reserve(ref _output, 2 * length + BufferPadding);
        using var csv = Open(text, length);
        int next = 0;
        while (csv.Read())
        {
            int recordStart = next;
            int recordEnd = recordStart + csv.GetRawRecord(_output, recordStart);
            while (recordEnd > recordStart && CsvDialect.IsLineBreak(_output[recordEnd - 1]))
            {
                recordEnd--;
            }

            next = recordEnd;
            int fieldCount = csv.RowFieldCount;
            for (int i = 0; i < fieldCount; i++)
            {
                int fieldLength = (int)csv.GetChars(i, 0, _output, next, _output.Length - next);
                split.AddField(next, next + fieldLength);
                next += fieldLength;
            }

            split.EndRecord(recordStart, recordEnd);
        }

        return _output;
    }

    private CsvDataReader Open(char[] text, int length)
    {
        var options = new CsvDataReaderOptions
        {
            Delimiter = delimiter,
            HasHeaders = false,
            CsvStyle = CsvStyle.Lax,

            // Sylvan would drop rows that start with #. A low surrogate starts no valid text, so it turns comments off.
            Comment = '\uDC00',
        };
        return CsvDataReader.Create(new CharArrayReader(text, length), _readBuffer, options);
    }
}
