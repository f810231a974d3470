#if NET
using EqualAreaGrid.Numerics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using EqualAreaGrid.Parsing;
using Parquet;
using Parquet.Schema;

namespace EqualAreaGrid.Sources;

/// <summary>A column as Parquet stores it: the non-null values, and the levels that assign them to rows.</summary>
internal abstract class ParquetLeafColumn<T>(DataField stored) : ParquetColumn
    where T : struct
{
    private const long MaxValues = 200_000_000;

    /// <summary>Replaces Parquet.Net's kind, which is Local for a time without a zone and Utc for a date.</summary>
    private readonly DateTimeKind _timeKind = IsInUtc(stored) ? DateTimeKind.Utc : DateTimeKind.Unspecified;

    /// <summary>The definition level of a non-null value.</summary>
    protected int PresentLevel { get; } = stored.MaxDefinitionLevel;

    protected T[] Values { get; private set; } = [];

    protected int[] DefinitionLevels { get; private set; } = [];

    protected int[] RepetitionLevels { get; private set; } = [];

    /// <summary>
    /// Converts a value to the object that users see. Bytes become text if they look like UTF-8 text, which older
    /// writers stored as bytes, and otherwise hexadecimal digits.
    /// </summary>
    protected object ToObject(T value) =>
        value switch
        {
            float single => PrintedFloat.ToDouble(single),
            DateTime time => DateTime.SpecifyKind(time, _timeKind),
            int count when stored is TimeDataField time => ToTimeOfDay(count, time.Precision),
            long count when stored is TimeDataField time => ToTimeOfDay(count, time.Precision),
            ReadOnlyMemory<char> text => Checked(text.ToString()),
            ReadOnlyMemory<byte> bytes when IsText(bytes.Span) => Encoding.UTF8.GetString(bytes.Span),
            ReadOnlyMemory<byte> bytes => Convert.ToHexString(bytes.Span),
            _ => value,
        };

    /// <summary>Reads a row group's values and levels. Returns the number of levels, nulls included.</summary>
    protected int ReadValuesAndLevels(ParquetRowGroupReader group)
    {
        long stated = group.GetMetadata(stored)?.MetaData?.NumValues ?? -1;
        bool repeats = stored.MaxRepetitionLevel > 0;
        if (stated < group.RowCount || (stated > group.RowCount && !repeats))
        {
            throw new InvalidDataException($"The column {Text.Quoted(stored.Name)} does not fit its row group.");
        }

        if (stated > MaxValues)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"A Parquet row group has {stated:N0} values in one column; the most is {MaxValues:N0}."
            );
        }

        int count = (int)stated;
        if (Values.Length < count)
        {
            Values = new T[count];
            DefinitionLevels = new int[PresentLevel > 0 ? count : 0];
            RepetitionLevels = new int[repeats ? count : 0];
        }

        Memory<int>? definitions = PresentLevel > 0 ? DefinitionLevels.AsMemory(0, count) : default(Memory<int>?);
        Memory<int>? repetitions = repeats ? RepetitionLevels.AsMemory(0, count) : default(Memory<int>?);
        var reading = group.ReadRawAsync(stored, Values.AsMemory(0, count), definitions, repetitions);
        reading.AsTask().GetAwaiter().GetResult();
        return count;
    }

    private static TimeSpan ToTimeOfDay(long count, TimeUnitPrecision unit) =>
        new(
            unit switch
            {
                TimeUnitPrecision.Millis => count * TimeSpan.TicksPerMillisecond,
                TimeUnitPrecision.Micros => count * TimeSpan.TicksPerMicrosecond,
                _ => count / TimeSpan.NanosecondsPerTick,
            }
        );

    private static bool IsText(ReadOnlySpan<byte> bytes) =>
        !bytes.ContainsAnyInRange((byte)0, (byte)8) && Utf8.IsValid(bytes);
}

/// <summary>A column with one value, or none, in each row.</summary>
internal class ParquetFlatColumn<T>(DataField field) : ParquetLeafColumn<T>(field)
    where T : struct
{
    private bool _hasNulls;

    public override void Decode(ParquetRowGroupReader group)
    {
        int count = ReadValuesAndLevels(group);
        int present = PresentLevel == 0 ? count : CountPresent(count);
        _hasNulls = present < count;
        if (_hasNulls)
        {
            SpreadToRows(present, count);
        }
    }

    [MethodImpl(Hot.Inline)]
    public bool HasValue(int row) => !_hasNulls || DefinitionLevels[row] == PresentLevel;

    [MethodImpl(Hot.Inline)]
    public T At(int row) => Values[row];

    public override object? ValueOf(int row) => HasValue(row) ? ToObject(Values[row]) : null;

    [MethodImpl(Hot.Loop)]
    private int CountPresent(int count)
    {
        int present = 0;
        foreach (int level in DefinitionLevels.AsSpan(0, count))
        {
            present += level == PresentLevel ? 1 : 0;
        }

        return present;
    }

    /// <summary>Moves each value to its row's index. It works backwards, so that none is overwritten.</summary>
    [MethodImpl(Hot.Loop)]
    private void SpreadToRows(int present, int count)
    {
        int next = present;
        for (int row = count - 1; row >= 0; row--)
        {
            if (DefinitionLevels[row] == PresentLevel)
            {
                next--;
                Values[row] = Values[next];
            }
        }
    }
}

internal sealed class ParquetNumberColumn<T>(DataField field) : ParquetFlatColumn<T>(field)
    where T : struct, INumberBase<T>
{
    [MethodImpl(Hot.Loop)]
    public override void ReadPlainNumbers(int start, int count, FieldParser parser, double[] numbers)
    {
        var values = Values.AsSpan(start, count);
        for (int i = 0; i < values.Length; i++)
        {
            numbers[i] = HasValue(start + i) ? parser.ParsePlain(NumberOf(values[i])) : double.NaN;
        }
    }

    /// <summary>Labels have few distinct values, so each number is formatted only once per batch.</summary>
    [MethodImpl(Hot.Loop)]
    public override void Encode(int start, int count, TextDictionary dictionary, int[] codes)
    {
        Dictionary<T, int> seen = [];
        for (int i = 0; i < count; i++)
        {
            if (!HasValue(start + i))
            {
                codes[i] = dictionary.CodeOf("");
                continue;
            }

            var value = Values[start + i];
            if (!seen.TryGetValue(value, out codes[i]))
            {
                codes[i] = dictionary.CodeOf(Text.Of(ToObject(value)));
                seen.Add(value, codes[i]);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static double NumberOf(T value) =>
        value is float single ? PrintedFloat.ToDouble(single) : double.CreateTruncating(value);
}

internal sealed class ParquetTextColumn(DataField field) : ParquetFlatColumn<ReadOnlyMemory<char>>(field)
{
    [MethodImpl(Hot.Loop)]
    public override void Encode(int start, int count, TextDictionary dictionary, int[] codes)
    {
        int firstNewCode = dictionary.Count;
        for (int i = 0; i < count; i++)
        {
            codes[i] = dictionary.CodeOf(HasValue(start + i) ? Values[start + i].Span : "");
        }

        for (int code = firstNewCode; code < dictionary.Count; code++)
        {
            Checked(dictionary[code]);
        }
    }
}

/// <summary>A column of lists. Nested lists are flattened, and null items are dropped.</summary>
internal sealed class ParquetListColumn<T>(DataField field) : ParquetLeafColumn<T>(field)
    where T : struct
{
    /// <summary>The index of each row's first value, followed by the total number of values.</summary>
    private readonly List<int> _offsets = [];

    public override void Decode(ParquetRowGroupReader group)
    {
        int count = ReadValuesAndLevels(group);
        int present = 0;
        _offsets.Clear();
        for (int i = 0; i < count; i++)
        {
            if (RepetitionLevels[i] == 0)
            {
                _offsets.Add(present);
            }

            present += DefinitionLevels[i] == PresentLevel ? 1 : 0;
        }

        if (_offsets.Count != group.RowCount)
        {
            throw new InvalidDataException("A column of lists does not fit its row group.");
        }

        _offsets.Add(present);
    }

    public override object? ValueOf(int row)
    {
        var items = Values[_offsets[row].._offsets[row + 1]];
        return items.Length == 0 ? null : Array.ConvertAll(items, ToObject);
    }
}
#endif
