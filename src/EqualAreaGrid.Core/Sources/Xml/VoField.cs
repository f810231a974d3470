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

    /// <summary>Reads the FIELD element that the walker is on.</summary>
    public VoField(XmlWalker xml)
    {
        string name = xml.Attribute("name") ?? xml.Attribute("ID") ?? "";
        Info = new AstroColumnInfo(name, xml.Attribute("unit") ?? "", xml.Attribute("ucd") ?? "");
        _datatype = xml.Attribute("datatype") ?? "char";
        _arraySize = xml.Attribute("arraysize")?.Trim() ?? "1";
        _primitive = PrimitiveOf(_datatype);
        foreach (string child in xml.Children())
        {
            _nullText = child == "VALUES" ? xml.Attribute("null") : _nullText;
        }

        _nullInteger = ParseInteger(_nullText ?? "");
    }

    public AstroColumnInfo Info { get; }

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
            throw xml.Damaged($"the field {name} has the unknown datatype {Text.Quoted(_datatype)}");
        }

        string[] sizes = _arraySize.Split('x');
        bool isVariable = _arraySize is [.., '*'];
        if (isVariable && sizes.Length > 1)
        {
            // Programs disagree about what the length prefix of a multidimensional array counts.
            throw new GridException(
                ErrorId.UnsupportedFormat,
                $"{xml.File.Path} has {name} in several dimensions of no fixed size. That is read only as TABLEDATA."
            );
        }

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
        return new VoBinaryField(type, count, isVariable);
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

        return number == _nullInteger ? null : number;
    }
}
