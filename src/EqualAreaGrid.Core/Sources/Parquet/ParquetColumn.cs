#if NET
using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using Parquet;
using Parquet.Schema;
using ConvertedType = Parquet.Meta.ConvertedType;

namespace EqualAreaGrid.Sources;

/// <summary>A reusable column of a row group. Once it is decoded, any thread may read it.</summary>
internal abstract class ParquetColumn
{
    private const char Replacement = '\uFFFD';

    /// <summary>
    /// Whether text that was read has the character that Parquet.Net puts for bytes that are not UTF-8.
    /// </summary>
    public bool HasReplacedBytes { get; private set; }

    public static ParquetColumn Create(DataField field)
    {
        if (field.MaxRepetitionLevel > 0)
        {
            return CreateGeneric(typeof(ParquetListColumn<>), field);
        }

        if (field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            return new ParquetTextColumn(field);
        }

        bool isNumber = TypeOf(field) == ColumnType.Number;
        return CreateGeneric(isNumber ? typeof(ParquetNumberColumn<>) : typeof(ParquetFlatColumn<>), field);
    }

    public static ColumnType TypeOf(DataField field)
    {
        if (field.MaxRepetitionLevel > 0 || field is TimeDataField)
        {
            return ColumnType.Unstated;
        }

        if (field.SchemaElement is { ConvertedType: ConvertedType.DATE } or { LogicalType.DATE: not null })
        {
            return ColumnType.Date;
        }

        if (field.ClrType == typeof(DateTime))
        {
            return IsInUtc(field) ? ColumnType.Instant : ColumnType.WallClock;
        }

        bool isNumber = Type.GetTypeCode(field.ClrType) is >= TypeCode.SByte and <= TypeCode.Decimal;
        return isNumber ? ColumnType.Number : ColumnType.Unstated;
    }

    public abstract void Decode(ParquetRowGroupReader group);

    public abstract object? ValueOf(int row);

    [MethodImpl(Hot.Loop)]
    public virtual void ReadPlainNumbers(int start, int count, FieldParser parser, double[] numbers)
    {
        for (int i = 0; i < count; i++)
        {
            numbers[i] = parser.Parse(ValueOf(start + i)).ValueOrNaN;
        }
    }

    [MethodImpl(Hot.Loop)]
    public virtual void Encode(int start, int count, TextDictionary dictionary, int[] codes)
    {
        for (int i = 0; i < count; i++)
        {
            codes[i] = dictionary.CodeOf(Text.Of(ValueOf(start + i)));
        }
    }

    protected static bool IsInUtc(DataField field) =>
        field.SchemaElement?.LogicalType?.TIMESTAMP?.IsAdjustedToUTC
        ?? field.SchemaElement?.ConvertedType is ConvertedType.TIMESTAMP_MILLIS or ConvertedType.TIMESTAMP_MICROS;

    /// <summary>Returns the text, and notes any replaced bytes in it.</summary>
    protected string Checked(string text)
    {
        if (text.Contains(Replacement))
        {
            HasReplacedBytes = true;
        }

        return text;
    }

    private static ParquetColumn CreateGeneric(Type genericType, DataField field) =>
        (ParquetColumn)Activator.CreateInstance(genericType.MakeGenericType(field.ClrType), field)!;
}
#endif
