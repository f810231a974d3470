#if NET
using EqualAreaGrid.Numerics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using EqualAreaGrid.Parsing;
using Parquet;
using Parquet.Schema;
using ConvertedType = Parquet.Meta.ConvertedType;
using SchemaElement = Parquet.Meta.SchemaElement;

namespace EqualAreaGrid.Sources;

/// <summary>A column as Parquet stores it: the non-null values, and the levels that assign them to rows.</summary>
internal abstract class StoredValues<T>(DataField stored) : ParquetColumn
    where T : struct
{
    private const long MostValues = 200_000_000;

    /// <summary>Replaces Parquet.Net's kind, which is Local for a time without a zone and Utc for a date.</summary>
    private readonly DateTimeKind _zone = IsInUtc(stored.SchemaElement) ? DateTimeKind.Utc : DateTimeKind.Unspecified;

    /// <summary>The definition level of a non-null value.</summary>
    protected int Present { get; } = stored.MaxDefinitionLevel;

    protected T[] Values { get; private set; } = [];

    protected int[] Definitions { get; private set; } = [];

    protected int[] Repetitions { get; private set; } = [];

    /// <summary>
    /// Converts a value to the object that users see. Bytes become text if they look like UTF-8 text, which older
    /// writers stored as bytes, and otherwise hexadecimal digits.
    /// </summary>
    protected object Boxed(T value) =>
        value switch
        {
            float single => PrintedFloat.ToDouble(single),
            DateTime time => DateTime.SpecifyKind(time, _zone),
            ReadOnlyMemory<char> text => text.ToString(),
            ReadOnlyMemory<byte> bytes when IsText(bytes.Span) => Encoding.UTF8.GetString(bytes.Span),
            ReadOnlyMemory<byte> bytes => Convert.ToHexString(bytes.Span),
            _ => value,
        };

    /// <summary>Reads a row group's values and levels. Returns the number of levels, nulls included.</summary>
    protected int ReadStored(ParquetRowGroupReader group)
    {
        long stated = group.GetMetadata(stored)?.MetaData?.NumValues ?? -1;
        bool repeats = stored.MaxRepetitionLevel > 0;
        if (stated < group.RowCount || (stated > group.RowCount && !repeats))
        {
            throw new InvalidDataException($"The column {Text.Quoted(stored.Name)} does not fit its row group.");
        }

        if (stated > MostValues)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"A Parquet row group has {stated:N0} values in one column; the most is {MostValues:N0}."
            );
        }

        int count = (int)stated;
        if (Values.Length < count)
        {
            Values = new T[count];
            Definitions = new int[Present > 0 ? count : 0];
            Repetitions = new int[repeats ? count : 0];
        }

        Memory<int>? definitions = Present > 0 ? Definitions.AsMemory(0, count) : default(Memory<int>?);
        Memory<int>? repetitions = repeats ? Repetitions.AsMemory(0, count) : default(Memory<int>?);
        var reading = group.ReadRawAsync(stored, Values.AsMemory(0, count), definitions, repetitions);
        reading.AsTask().GetAwaiter().GetResult();
        return count;
    }

    private static bool IsInUtc(SchemaElement? element) =>
        element?.LogicalType?.TIMESTAMP?.IsAdjustedToUTC
        ?? element?.ConvertedType is ConvertedType.TIMESTAMP_MILLIS or ConvertedType.TIMESTAMP_MICROS;

    private static bool IsText(ReadOnlySpan<byte> bytes) =>
        !bytes.ContainsAnyInRange((byte)0, (byte)8) && Utf8.IsValid(bytes);
}

/// <summary>A column with one value, or none, in each row.</summary>
internal class FlatValues<T>(DataField field) : StoredValues<T>(field)
    where T : struct
{
    private bool _hasGaps;

    public override void Decode(ParquetRowGroupReader group)
    {
        int count = ReadStored(group);
        int present = Present == 0 ? count : CountPresent(count);
        _hasGaps = present < count;
        if (_hasGaps)
        {
            Spread(present, count);
        }
    }

    [MethodImpl(Hot.Inline)]
    public bool Has(int row) => !_hasGaps || Definitions[row] == Present;

    [MethodImpl(Hot.Inline)]
    public T At(int row) => Values[row];

    public override object? ValueOf(int row) => Has(row) ? Boxed(Values[row]) : null;

    [MethodImpl(Hot.Loop)]
    private int CountPresent(int count)
    {
        int present = 0;
        foreach (int level in Definitions.AsSpan(0, count))
        {
            present += level == Present ? 1 : 0;
        }

        return present;
    }

    /// <summary>Moves each value to its row's index. It works backwards, so that none is overwritten.</summary>
    [MethodImpl(Hot.Loop)]
    private void Spread(int present, int count)
    {
        int next = present;
        for (int row = count - 1; row >= 0; row--)
        {
            if (Definitions[row] == Present)
            {
                next--;
                Values[row] = Values[next];
            }
        }
    }
}

internal sealed class NumberValues<T>(DataField field) : FlatValues<T>(field)
    where T : struct, INumberBase<T>
{
    [MethodImpl(Hot.Loop)]
    public override void Skim(int start, int count, FieldParser parser, double[] numbers)
    {
        var values = Values.AsSpan(start, count);
        for (int i = 0; i < values.Length; i++)
        {
            numbers[i] = Has(start + i) ? parser.ParsePlain(NumberOf(values[i])) : double.NaN;
        }
    }

    /// <summary>Labels have few distinct values, so each number is formatted only once per batch.</summary>
    [MethodImpl(Hot.Loop)]
    public override void Encode(int start, int count, TextDictionary known, int[] codes)
    {
        Dictionary<T, int> seen = [];
        for (int i = 0; i < count; i++)
        {
            if (!Has(start + i))
            {
                codes[i] = known.CodeOf("");
                continue;
            }

            var value = Values[start + i];
            if (!seen.TryGetValue(value, out codes[i]))
            {
                codes[i] = known.CodeOf(Text.Of(Boxed(value)));
                seen.Add(value, codes[i]);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static double NumberOf(T value) =>
        value is float single ? PrintedFloat.ToDouble(single) : double.CreateTruncating(value);
}

internal sealed class TextValues(DataField field) : FlatValues<ReadOnlyMemory<char>>(field)
{
    [MethodImpl(Hot.Loop)]
    public override void Encode(int start, int count, TextDictionary known, int[] codes)
    {
        for (int i = 0; i < count; i++)
        {
            codes[i] = known.CodeOf(Has(start + i) ? Values[start + i].Span : "");
        }
    }
}

/// <summary>A column of lists. Nested lists are flattened, and null items are dropped.</summary>
internal sealed class ListValues<T>(DataField field) : StoredValues<T>(field)
    where T : struct
{
    /// <summary>The index of each row's first value, followed by the total number of values.</summary>
    private readonly List<int> _starts = [];

    public override void Decode(ParquetRowGroupReader group)
    {
        int count = ReadStored(group);
        int present = 0;
        _starts.Clear();
        for (int i = 0; i < count; i++)
        {
            if (Repetitions[i] == 0)
            {
                _starts.Add(present);
            }

            present += Definitions[i] == Present ? 1 : 0;
        }

        if (_starts.Count != group.RowCount)
        {
            throw new InvalidDataException("A column of lists does not fit its row group.");
        }

        _starts.Add(present);
    }

    public override object? ValueOf(int row)
    {
        var items = Values[_starts[row].._starts[row + 1]];
        return items.Length == 0 ? null : Array.ConvertAll(items, Boxed);
    }
}
#endif
