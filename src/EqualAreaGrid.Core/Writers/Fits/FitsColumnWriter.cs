using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>Writes a row's field at an offset in a buffer. The field's bytes are zero beforehand.</summary>
internal delegate void FitsFieldWriter(long row, byte[] bytes, int offset);

/// <summary>Describes and writes one column of a FITS binary table.</summary>
/// <param name="Name">The column's name (TTYPE).</param>
/// <param name="Form">The column's type (TFORM).</param>
/// <param name="Size">The size of one field, in bytes.</param>
/// <param name="Write">Writes one field.</param>
internal sealed record FitsColumnWriter(string Name, string Form, int Size, FitsFieldWriter Write)
{
    private const long NullInteger = long.MinValue;

    /// <summary>The integer that stands for a missing value (TNULL); null if the column needs none.</summary>
    public long? NullValue { get; private init; }

    public static FitsColumnWriter OfDoubles(string name, Func<long, double> numberAt) =>
        OfIntegers(name, row => BitConverter.DoubleToInt64Bits(numberAt(row))) with
        {
            Form = "D",
        };

    public static FitsColumnWriter OfIntegers(string name, Func<long, long> integerAt) =>
        new(name, "K", sizeof(long), (row, bytes, offset) => WriteBigEndian(integerAt(row), bytes, offset));

    /// <summary>Creates a column of the first type that holds every field: integer, double, logical or text.</summary>
    public static FitsColumnWriter Create(CellColumn column, int rows)
    {
        if (column is Int64Column integers)
        {
            return OfIntegers(column.Name, row => integers.IntegerAt((int)row));
        }

        if (column is not DoubleColumn && FieldsOf(column, rows).All(field => field is null or int or long))
        {
            var nullable = OfIntegers(column.Name, row => CellNumberParser.Parse(column[(int)row]) ?? NullInteger);
            return FieldsOf(column, rows).Contains(null) ? nullable with { NullValue = NullInteger } : nullable;
        }

        if (FitsInDoubles(column, rows))
        {
            return OfDoubles(column.Name, row => DoubleAt(column, (int)row));
        }

        return FieldsOf(column, rows).All(field => field is null or bool) ? OfLogicals(column) : OfText(column, rows);
    }

    /// <summary>True if a double holds each of a column's fields exactly.</summary>
    public static bool FitsInDoubles(CellColumn column, int rows) =>
        column is DoubleColumn || FieldsOf(column, rows).All(FitsInDouble);

    /// <summary>Returns a field of a column that passes <see cref="FitsInDoubles"/>; NaN if it is missing.</summary>
    [MethodImpl(Hot.Inline)]
    public static double DoubleAt(CellColumn column, int row) =>
        column.HoldsNumbers
            ? column.NumberAt(row)
            : Convert.ToDouble(column[row] ?? double.NaN, CultureInfo.InvariantCulture);

    private static bool FitsInDouble(object? field) =>
        field switch
        {
            long integer => Numbers.IsExactAsDouble(integer),
            decimal number => Math.Abs(number) < long.MaxValue && (decimal)(double)number == number,
            _ => field is null or double or float or int or uint or short or ushort or byte or sbyte,
        };

    private static IEnumerable<object?> FieldsOf(CellColumn column, int rows) =>
        Enumerable.Range(0, rows).Select(row => column[row]);

    private static FitsColumnWriter OfLogicals(CellColumn column)
    {
        return new FitsColumnWriter(column.Name, "L", Size: 1, WriteLogical);

        void WriteLogical(long row, byte[] bytes, int offset)
        {
            if (column[(int)row] is bool isTrue)
            {
                bytes[offset] = (byte)(isTrue ? 'T' : 'F');
            }
        }
    }

    private static FitsColumnWriter OfText(CellColumn column, int rows)
    {
        int size = FieldsOf(column, rows).Select(field => Encoding.UTF8.GetByteCount(Text.Of(field))).Append(1).Max();
        return new FitsColumnWriter(column.Name, Invariant($"{size}A"), size, WriteText);

        void WriteText(long row, byte[] bytes, int offset)
        {
            string text = Text.Of(column[(int)row]);
            Encoding.UTF8.GetBytes(text, 0, text.Length, bytes, offset);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void WriteBigEndian(long integer, byte[] bytes, int offset)
    {
        for (int i = 0; i < sizeof(long); i++)
        {
            bytes[offset + i] = (byte)(integer >> (56 - 8 * i));
        }
    }
}
