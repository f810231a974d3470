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

    /// <summary>Why it cannot be decoded, if so. It then reads as an empty array.</summary>
    public GridException? Refusal { get; init; }

    public bool IsPairOfDoubles =>
        Count == 2 && PointerSize == 0 && Type.Primitive == PrimitiveType.Double && !IsComplex;

    public static FitsField Unreadable(GridException reason) =>
        new(new BinaryFieldType(PrimitiveType.Byte) { IsArray = true }, Offset: 0, Count: 0, PointerSize: 0)
        {
            Refusal = reason,
        };
}

/// <summary>The columns and row layout of a FITS binary table, parsed from its header.</summary>
internal sealed class FitsTable
{
    private const int MaxFields = 999;
    private const int MaxRowSize = 1 << 26;
    private const string KnownTypes = "LXABIJKEDCM";

    private static readonly Regex TformPattern = new("^([0-9]{0,9})([PQ]?)([A-Z])");

    private readonly FitsHeader _header;

    public FitsTable(FitsHeader header)
    {
        _header = header;
        RowCount = header.GetCount("NAXIS2");
        long statedRowSize = header.GetCount("NAXIS1");
        int count = (int)header.GetCount("TFIELDS", max: MaxFields);
        var forms = Enumerable.Range(1, count).Select(number => ParseForm(Invariant($"{number}"))).ToList();

        // One field of an unknown type takes the bytes that the others leave.
        if (forms.FindAll(form => form.Size is null) is [var first, _, ..])
        {
            throw UnknownType(first);
        }

        long knownSize = forms.Sum(form => form.Size ?? 0);
        long unknownSize = forms.Exists(form => form.Size is null) ? Math.Max(0, statedRowSize - knownSize) : 0;
        Fields = [.. forms.Select(form => AddField(form, form.Size ?? unknownSize))];
        if (RowSize != statedRowSize || (RowSize == 0 && RowCount > 0))
        {
            throw header.Damaged(Invariant($"its columns take {RowSize} bytes, and its rows {statedRowSize}"));
        }

        Columns = new FitsColumns(header, Fields).Create();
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

    private Form ParseForm(string number)
    {
        var parts = TformPattern.Match(TextOf("TFORM" + number).ToUpperInvariant());
        if (!parts.Success)
        {
            throw _header.InvalidKeyword("TFORM" + number);
        }

        int repeat = parts.Groups[1].Length == 0 ? 1 : int.Parse(parts.Groups[1].Value, CultureInfo.InvariantCulture);
        return new Form(number, repeat, repeat == 0 ? 0 : PointerSizeOf(parts.Groups[2].Value), parts.Groups[3].Value);
    }

    /// <summary>Creates the next field of the row, and adds its size to the row's.</summary>
    private FitsField AddField(Form form, long size)
    {
        if (RowSize + size > MaxRowSize)
        {
            throw _header.TooLarge(Invariant($"rows of more than {MaxRowSize >> 20} MB"));
        }

        int offset = RowSize;
        RowSize += (int)size;
        try
        {
            return new FitsField(TypeOf(form), offset, form.Count, form.PointerSize) { IsComplex = form.IsComplex };
        }
        catch (GridException error)
        {
            return FitsField.Unreadable(error);
        }
    }

    private BinaryFieldType TypeOf(Form form)
    {
        var primitive = form.IsKnown ? PrimitiveOf(form.Letter) : throw UnknownType(form);
        return new BinaryFieldType(primitive)
        {
            NullValue = primitive is >= PrimitiveType.Byte and <= PrimitiveType.Int64
                ? _header.GetInteger("TNULL" + form.Number)
                : null,
            Scale = _header.GetDouble("TSCAL" + form.Number) ?? 1,
            Zero = _header.GetDouble("TZERO" + form.Number) ?? 0,
            IsArray = form.PointerSize > 0 || form.Count != 1,
            StringLength = StringLengthOf(form.Number),
        };
    }

    private GridException UnknownType(Form form)
    {
        string name = Text.Quoted(TextOf("TTYPE" + form.Number));
        string type = Text.Quoted(TextOf("TFORM" + form.Number));
        return new GridException(
            ErrorId.UnsupportedFormat,
            $"{_header.Path} has the column {name} of the type {type}, which is none of the FITS standard."
        );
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

    /// <summary>The parts of a column's TFORM, with the number that ends its keywords.</summary>
    private sealed record Form(string Number, int Repeat, int PointerSize, string Letter)
    {
        public bool IsKnown => KnownTypes.Contains(Letter);

        public bool IsComplex => Letter is "C" or "M";

        public int Count => (IsComplex ? 2 : 1) * (PointerSize > 0 ? 1 : Repeat);

        /// <summary>The bytes that it takes in a row; null if that is not known.</summary>
        public long? Size =>
            this switch
            {
                { PointerSize: > 0 } => 2 * PointerSize,
                { IsKnown: true } => new BinaryFieldType(PrimitiveOf(Letter)).SizeOf(Count),
                _ => null,
            };
    }
}
