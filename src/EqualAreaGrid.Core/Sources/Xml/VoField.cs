using System.Globalization;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>A FIELD of a VOTable.</summary>
internal sealed class VoField
{
    private readonly string _datatype;
    private readonly string _arraySize;
    private readonly string? _nullText;
    private readonly PrimitiveType? _primitive;
    private readonly long? _nullInteger;
    private readonly double? _nullNumber;

    /// <summary>Reads the FIELD element that the walker is on.</summary>
    /// <param name="xml">The walker.</param>
    /// <param name="nullsById">The null of each VALUES element so far, which a later one may refer to.</param>
    public VoField(XmlWalker xml, Dictionary<string, string> nullsById)
    {
        string name = xml.Attribute("name") ?? xml.Attribute("ID") ?? "";
        Info = new AstroColumnInfo(name, xml.Attribute("unit") ?? "", xml.Attribute("ucd") ?? "");
        Reference = xml.Attribute("ref");
        ExtendedType = xml.Attribute("xtype") ?? "";
        _datatype = xml.Attribute("datatype") ?? "char";
        _arraySize = xml.Attribute("arraysize")?.Trim() ?? "1";
        _primitive = PrimitiveOf(_datatype);
        foreach (string child in xml.Children())
        {
            _nullText = child == "VALUES" ? ReadNull(xml, nullsById) : _nullText;
        }

        _nullInteger = ParseInteger(_nullText ?? "");
        _nullNumber = Numbers.TryParse((_nullText ?? "").AsSpan(), out double number) ? number : _nullInteger;
    }

    public AstroColumnInfo Info { get; }

    /// <summary>The id of its COOSYS or TIMESYS, if it has one.</summary>
    public string? Reference { get; }

    /// <summary>Its xtype, such as timestamp; blank if it has none.</summary>
    public string ExtendedType { get; }

    public bool IsScalarNumber => _primitive >= PrimitiveType.Byte && _arraySize == "1" && !IsComplex;

    private bool IsComplex => _datatype is "floatComplex" or "doubleComplex";

    /// <summary>
    /// Parses the text of a TD. Text that does not fit the field's type is returned as it is, so that it is an error
    /// only if the column is used.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public object? ParseCell(string text)
    {
        if (_primitive is null or PrimitiveType.Character or PrimitiveType.WideCharacter || text.Length == 0)
        {
            return text.Length == 0 || text == _nullText ? null : text;
        }

        if (_arraySize == "1" && !IsComplex)
        {
            return ParseItem(text);
        }

        string[] items = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return _primitive == PrimitiveType.Bit ? string.Concat(items) : Array.ConvertAll(items, ParseItem);
    }

    /// <summary>The field's layout in a BINARY or BINARY2 stream. The walker serves only for error messages.</summary>
    public VoBinaryField ToBinaryField(XmlWalker xml)
    {
        string name = Text.Quoted(Info.Name);
        if (_primitive is not { } primitive)
        {
            string datatype = Text.Quoted(_datatype);
            throw Unsupported($"{name} of the unknown datatype {datatype}");
        }

        string[] sizes = _arraySize.Split('x');
        bool isVariable = _arraySize is [.., '*'];
        long count = IsComplex ? 2 : 1;
        foreach (string size in isVariable ? [] : sizes)
        {
            if (!int.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out int length))
            {
                throw xml.Damaged($"the field {name} has the arraysize {Text.Quoted(_arraySize)}");
            }

            count = Math.Min(count * length, int.MaxValue);
        }

        var type = new BinaryFieldType(primitive) { NullValue = _nullInteger, IsArray = isVariable || count != 1 };
        return new VoBinaryField(type, count, isVariable)
        {
            WithoutNull = _nullText is null ? null : WithoutNull,

            // Programs disagree about what the length prefix of a multidimensional array counts.
            RefusalUnlessEmpty =
                isVariable && sizes.Length > 1 ? Unsupported($"{name} in several dimensions of no fixed size") : null,
        };

        GridException Unsupported(string what) =>
            new(ErrorId.UnsupportedFormat, $"{xml.File.Path} has {what}. That is read only as TABLEDATA.");
    }

    private static string? ReadNull(XmlWalker xml, Dictionary<string, string> nullsById)
    {
        string? text = xml.Attribute("null") ?? nullsById.GetValueOrDefault(xml.Attribute("ref") ?? "");
        if (text is not null && xml.Attribute("ID") is { Length: > 0 } id)
        {
            nullsById[id] = text;
        }

        return text;
    }

    private static PrimitiveType? PrimitiveOf(string datatype) =>
        datatype switch
        {
            "boolean" => PrimitiveType.Logical,
            "bit" => PrimitiveType.Bit,
            "unsignedByte" => PrimitiveType.Byte,
            "short" => PrimitiveType.Int16,
            "int" => PrimitiveType.Int32,
            "long" => PrimitiveType.Int64,
            "char" => PrimitiveType.Character,
            "unicodeChar" => PrimitiveType.WideCharacter,
            "float" or "floatComplex" => PrimitiveType.Single,
            "double" or "doubleComplex" => PrimitiveType.Double,
            _ => null,
        };

    private static long? ParseInteger(string text)
    {
        bool isHex = text is ['0', 'x' or 'X', ..];
        var style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.Integer;
        return long.TryParse(isHex ? text[2..] : text, style, CultureInfo.InvariantCulture, out long integer)
            ? integer
            : null;
    }

    private static object? ParseBoolean(string text) =>
        text.ToUpperInvariant() switch
        {
            "T" or "TRUE" or "1" => true,
            "F" or "FALSE" or "0" => false,
            "?" => null,
            _ => text,
        };

    [MethodImpl(Hot.Loop)]
    private object? ParseItem(string text)
    {
        if (text == _nullText || Text.SameName(text, "NaN"))
        {
            return null;
        }

        if (_primitive is PrimitiveType.Logical or PrimitiveType.Bit)
        {
            return ParseBoolean(text);
        }

        if (_primitive is not (PrimitiveType.Single or PrimitiveType.Double) && ParseInteger(text) is { } integer)
        {
            return integer == _nullInteger ? null : integer;
        }

        if (!Numbers.TryParse(text.AsSpan(), out double number))
        {
            return text;
        }

        return IsNull(number) ? null : number;
    }

    /// <summary>A float's null may be written with more digits than a float has.</summary>
    private bool IsNull(double number) =>
        _nullNumber is { } marker
        && (_primitive == PrimitiveType.Single ? (float)number == (float)marker : number == marker);

    private object? WithoutNull(object? value) =>
        value switch
        {
            double number when IsNull(number) => null,
            string text when text == _nullText => null,
            object?[] items => Array.ConvertAll(items, WithoutNull),
            _ => value,
        };
}
