using System.Globalization;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>The layout of a column of a FITS binary table.</summary>
/// <param name="Type">How its bytes are decoded.</param>
/// <param name="Offset">Its byte offset within a row.</param>
/// <param name="Count">The number of primitives in the field or, for an array in the heap, in each item.</param>
/// <param name="PointerSize">Half the size of a heap array's descriptor (length, offset); otherwise 0.</param>
internal sealed record FitsField(BinaryType Type, int Offset, int Count, int PointerSize)
{
    public bool IsComplex { get; init; }
}

/// <summary>The columns and row layout of a FITS binary table, parsed from its header.</summary>
internal sealed class FitsTable
{
    private const int MostFields = 999;
    private const int LongestRow = 1 << 26;

    private static readonly Regex Form = new("^([0-9]{0,9})([PQ]?)([LXABIJKEDCM])");

    private readonly FitsHeader _header;

    public FitsTable(FitsHeader header)
    {
        _header = header;
        RowCount = header.Count("NAXIS2");
        Fields = new FitsField[header.Count("TFIELDS", max: MostFields)];
        var headings = new Heading[Fields.Length];
        for (int i = 0; i < Fields.Length; i++)
        {
            string number = Invariant($"{i + 1}");
            Fields[i] = NextField(number);
            headings[i] = new Heading(TextOf("TTYPE" + number), TextOf("TUNIT" + number), TextOf("TUCD" + number));
        }

        if (RowSize != header.Count("NAXIS1") || (RowSize == 0 && RowCount > 0))
        {
            throw header.Damaged(Invariant($"its columns take {RowSize} bytes, and its rows {TextOf("NAXIS1")}"));
        }

        Columns = Heading.ColumnsOf(headings);
    }

    public long RowCount { get; }

    public int RowSize { get; private set; }

    public FitsField[] Fields { get; }

    public Column[] Columns { get; }

    private static Primitive PrimitiveOf(string letter) =>
        letter switch
        {
            "L" => Primitive.Logical,
            "X" => Primitive.Bit,
            "A" => Primitive.Character,
            "B" => Primitive.Byte,
            "I" => Primitive.Int16,
            "J" => Primitive.Int32,
            "K" => Primitive.Int64,
            "E" or "C" => Primitive.Single,
            _ => Primitive.Double,
        };

    private static int PointerSizeOf(string letter) =>
        letter switch
        {
            "P" => sizeof(int),
            "Q" => sizeof(long),
            _ => 0,
        };

    private string TextOf(string keyword) => _header.TextOf(keyword) ?? "";

    /// <summary>Parses a column's keywords, such as TFORM3 for "3", and adds its size to the row's.</summary>
    private FitsField NextField(string number)
    {
        var form = Form.Match(TextOf("TFORM" + number).ToUpperInvariant());
        if (!form.Success)
        {
            throw _header.Wrong("TFORM" + number);
        }

        int repeat = form.Groups[1].Length == 0 ? 1 : int.Parse(form.Groups[1].Value, CultureInfo.InvariantCulture);
        int pointerSize = repeat == 0 ? 0 : PointerSizeOf(form.Groups[2].Value);
        int parts = form.Groups[3].Value is "C" or "M" ? 2 : 1;
        int count = pointerSize > 0 ? parts : parts * repeat;
        var primitive = PrimitiveOf(form.Groups[3].Value);
        var type = new BinaryType(primitive)
        {
            Null = primitive is >= Primitive.Byte and <= Primitive.Int64 ? _header.Whole("TNULL" + number) : null,
            Scale = _header.Real("TSCAL" + number) ?? 1,
            Zero = _header.Real("TZERO" + number) ?? 0,
            IsArray = pointerSize > 0 || count != 1,
            StringLength = StringLengthOf(number),
        };

        long size = pointerSize > 0 ? 2 * pointerSize : type.SizeOf(count);
        if (RowSize + size > LongestRow)
        {
            throw _header.TooLarge(Invariant($"rows of more than {LongestRow >> 20} MB"));
        }

        var field = new FitsField(type, RowSize, count, pointerSize) { IsComplex = parts == 2 };
        RowSize += (int)size;
        return field;
    }

    /// <summary>
    /// The first dimension in TDIM if there are several, which is the length of each string; otherwise 0.
    /// </summary>
    private int StringLengthOf(string number)
    {
        string[] sizes = TextOf("TDIM" + number).TrimStart('(').Split(',');
        bool isNumber = int.TryParse(sizes[0].Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int length);
        return isNumber && sizes.Length > 1 ? length : 0;
    }
}
