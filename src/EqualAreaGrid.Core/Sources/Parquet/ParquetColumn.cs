#if NET
using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using Parquet;
using Parquet.Schema;

namespace EqualAreaGrid.Sources;

/// <summary>A reusable column of a row group. Once it is decoded, any thread may read it.</summary>
internal abstract class ParquetColumn
{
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
        if (field.MaxRepetitionLevel > 0)
        {
            return ColumnType.Unstated;
        }

        if (field.SchemaElement is { ConvertedType: Parquet.Meta.ConvertedType.DATE } or { LogicalType.DATE: not null })
        {
            return ColumnType.Date;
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

    private static ParquetColumn CreateGeneric(Type genericType, DataField field) =>
        (ParquetColumn)Activator.CreateInstance(genericType.MakeGenericType(field.ClrType), field)!;
}
#endif
