using System.Globalization;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>The layout of a column of a FITS binary table.</summary>
/// <param name="Type">How its bytes are decoded.</param>
/// <param name="Offset">Its byte offset within a row.</param>
/// <param name="Count">The number of primitives in the field or, for an array in the heap, in each item.</param>
/// <param name="PointerSize">Half the size of a heap array's descriptor (length, offset); otherwise 0.</param>
internal sealed record FitsField(BinaryFieldType Type, int Offset, int Count, int PointerSize)
{
    public bool IsComplex { get; init; }
}

/// <summary>The columns and row layout of a FITS binary table, parsed from its header.</summary>
internal sealed class FitsTable
{
    private const int MaxFields = 999;
    private const int MaxRowSize = 1 << 26;

    private static readonly Regex TformPattern = new("^([0-9]{0,9})([PQ]?)([LXABIJKEDCM])");

    private readonly FitsHeader _header;

    public FitsTable(FitsHeader header)
    {
        _header = header;
        RowCount = header.GetCount("NAXIS2");
        Fields = new FitsField[header.GetCount("TFIELDS", max: MaxFields)];
        var infos = new AstroColumnInfo[Fields.Length];
        for (int i = 0; i < Fields.Length; i++)
        {
            string number = Invariant($"{i + 1}");
            Fields[i] = ParseField(number);
            infos[i] = new AstroColumnInfo(TextOf("TTYPE" + number), TextOf("TUNIT" + number), TextOf("TUCD" + number));
        }

        if (RowSize != header.GetCount("NAXIS1") || (RowSize == 0 && RowCount > 0))
        {
            throw header.Damaged(Invariant($"its columns take {RowSize} bytes, and its rows {TextOf("NAXIS1")}"));
        }

        Columns = AstroColumnInfo.ToColumns(infos);
    }

    public long RowCount { get; }

    public int RowSize { get; private set; }

    public FitsField[] Fields { get; }

    public Column[] Columns { get; }

    private static PrimitiveType PrimitiveOf(string letter) =>
        letter switch
        {
            "L" => PrimitiveType.Logical,
            "X" => PrimitiveType.Bit,
            "A" => PrimitiveType.Character,
            "B" => PrimitiveType.Byte,
            "I" => PrimitiveType.Int16,
            "J" => PrimitiveType.Int32,
            "K" => PrimitiveType.Int64,
            "E" or "C" => PrimitiveType.Single,
            _ => PrimitiveType.Double,
        };

    private static int PointerSizeOf(string letter) =>
        letter switch
        {
            "P" => sizeof(int),
            "Q" => sizeof(long),
            _ => 0,
        };

    private string TextOf(string keyword) => _header.GetText(keyword) ?? "";

    /// <summary>Parses a column's keywords, such as TFORM3 for "3", and adds its size to the row's.</summary>
    private FitsField ParseField(string number)
    {
        var form = TformPattern.Match(TextOf("TFORM" + number).ToUpperInvariant());
        if (!form.Success)
        {
            throw _header.InvalidKeyword("TFORM" + number);
        }

        int repeat = form.Groups[1].Length == 0 ? 1 : int.Parse(form.Groups[1].Value, CultureInfo.InvariantCulture);
        int pointerSize = repeat == 0 ? 0 : PointerSizeOf(form.Groups[2].Value);
        int parts = form.Groups[3].Value is "C" or "M" ? 2 : 1;
        int count = pointerSize > 0 ? parts : parts * repeat;
        var primitive = PrimitiveOf(form.Groups[3].Value);
        var type = new BinaryFieldType(primitive)
        {
            NullValue = primitive is >= PrimitiveType.Byte and <= PrimitiveType.Int64
                ? _header.GetInteger("TNULL" + number)
                : null,
            Scale = _header.GetDouble("TSCAL" + number) ?? 1,
            Zero = _header.GetDouble("TZERO" + number) ?? 0,
            IsArray = pointerSize > 0 || count != 1,
            StringLength = StringLengthOf(number),
        };

        long size = pointerSize > 0 ? 2 * pointerSize : type.SizeOf(count);
        if (RowSize + size > MaxRowSize)
        {
            throw _header.TooLarge(Invariant($"rows of more than {MaxRowSize >> 20} MB"));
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
