using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Writers;

/// <summary>Writes a row's field at an offset in a buffer. The field's bytes are zero beforehand.</summary>
internal delegate void FieldWriter(long row, byte[] bytes, int at);

/// <summary>Describes and writes one column of a FITS binary table.</summary>
/// <param name="Name">The column's name (TTYPE).</param>
/// <param name="Form">The column's type (TFORM).</param>
/// <param name="Size">The size of one field, in bytes.</param>
/// <param name="Write">Writes one field.</param>
internal sealed record FitsColumn(string Name, string Form, int Size, FieldWriter Write)
{
    private const long NoWhole = long.MinValue;

    /// <summary>The integer that stands for a missing value (TNULL); null if the column needs none.</summary>
    public long? Null { get; private init; }

    public static FitsColumn OfReals(string name, Func<long, double> numberAt) =>
        OfWholes(name, row => BitConverter.DoubleToInt64Bits(numberAt(row))) with
        {
            Form = "D",
        };

    public static FitsColumn OfWholes(string name, Func<long, long> wholeAt) =>
        new(name, "K", sizeof(long), (row, bytes, at) => Put(wholeAt(row), bytes, at));

    /// <summary>Creates a column of the first type that holds every field: integer, double, logical or text.</summary>
    public static FitsColumn Of(CellColumn column, int rows)
    {
        if (column is Int64Column wholes)
        {
            return OfWholes(column.Name, row => wholes.IntegerAt((int)row));
        }

        if (column is not DoubleColumn && FieldsOf(column, rows).All(field => field is null or int or long))
        {
            var nullable = OfWholes(column.Name, row => CellNumberParser.Parse(column[(int)row]) ?? NoWhole);
            return FieldsOf(column, rows).Contains(null) ? nullable with { Null = NoWhole } : nullable;
        }

        if (HoldsReals(column, rows))
        {
            return OfReals(column.Name, row => RealAt(column, (int)row));
        }

        return FieldsOf(column, rows).All(field => field is null or bool) ? OfLogicals(column) : OfText(column, rows);
    }

    /// <summary>True if a double holds each of a column's fields exactly.</summary>
    public static bool HoldsReals(CellColumn column, int rows) =>
        column is DoubleColumn || FieldsOf(column, rows).All(IsReal);

    /// <summary>Returns a field of a column that passes <see cref="HoldsReals"/>; NaN if it is missing.</summary>
    [MethodImpl(Hot.Inline)]
    public static double RealAt(CellColumn column, int row) =>
        column.HoldsNumbers
            ? column.NumberAt(row)
            : Convert.ToDouble(column[row] ?? double.NaN, CultureInfo.InvariantCulture);

    private static bool IsReal(object? field) =>
        field switch
        {
            long whole => whole is >= -(1L << 53) and <= 1L << 53,
            decimal number => Math.Abs(number) < long.MaxValue && (decimal)(double)number == number,
            _ => field is null or double or float or int or uint or short or ushort or byte or sbyte,
        };

    private static IEnumerable<object?> FieldsOf(CellColumn column, int rows) =>
        Enumerable.Range(0, rows).Select(row => column[row]);

    private static FitsColumn OfLogicals(CellColumn column)
    {
        return new FitsColumn(column.Name, "L", Size: 1, WriteLogical);

        void WriteLogical(long row, byte[] bytes, int at)
        {
            if (column[(int)row] is bool isTrue)
            {
                bytes[at] = (byte)(isTrue ? 'T' : 'F');
            }
        }
    }

    private static FitsColumn OfText(CellColumn column, int rows)
    {
        int size = FieldsOf(column, rows).Select(field => Encoding.UTF8.GetByteCount(Text.Of(field))).Append(1).Max();
        return new FitsColumn(column.Name, Invariant($"{size}A"), size, WriteText);

        void WriteText(long row, byte[] bytes, int at)
        {
            string text = Text.Of(column[(int)row]);
            Encoding.UTF8.GetBytes(text, 0, text.Length, bytes, at);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Put(long whole, byte[] bytes, int at)
    {
        for (int i = 0; i < sizeof(long); i++)
        {
            bytes[at + i] = (byte)(whole >> (56 - 8 * i));
        }
    }
}
