using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Writers;

/// <summary>Puts a row's field at a place among bytes that are all zero.</summary>
internal delegate void FieldWriter(long row, byte[] bytes, int at);

/// <summary>A column of a FITS binary table that is to be written.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Form">Its type, as TFORM gives it.</param>
/// <param name="Size">The bytes of one field.</param>
/// <param name="Write">Writes one field.</param>
internal sealed record FitsColumn(string Name, string Form, int Size, FieldWriter Write)
{
    private const long NoWhole = long.MinValue;

    /// <summary>The whole number that stands for a missing one, if any is.</summary>
    public long? Null { get; private init; }

    public static FitsColumn OfReals(string name, Func<long, double> numberAt) =>
        OfWholes(name, row => BitConverter.DoubleToInt64Bits(numberAt(row))) with
        {
            Form = "D",
        };

    public static FitsColumn OfWholes(string name, Func<long, long> wholeAt) =>
        new(name, "K", sizeof(long), (row, bytes, at) => Put(wholeAt(row), bytes, at));

    /// <summary>In the narrowest type that holds all of a column's fields.</summary>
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

    /// <summary>Whether a double holds each of a column's fields with nothing lost.</summary>
    public static bool HoldsReals(CellColumn column, int rows) =>
        column is DoubleColumn || FieldsOf(column, rows).All(IsReal);

    /// <summary>A field of a column that <see cref="HoldsReals"/>; NaN if it is missing.</summary>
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
