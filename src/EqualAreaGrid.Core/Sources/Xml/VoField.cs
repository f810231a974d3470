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
    private readonly Primitive? _primitive;
    private readonly long? _nullWhole;

    /// <summary>Reads the FIELD element that the walker is on.</summary>
    public VoField(XmlWalker xml)
    {
        string name = xml.Attribute("name") ?? xml.Attribute("ID") ?? "";
        Heading = new Heading(name, xml.Attribute("unit") ?? "", xml.Attribute("ucd") ?? "");
        _datatype = xml.Attribute("datatype") ?? "char";
        _arraySize = xml.Attribute("arraysize")?.Trim() ?? "1";
        _primitive = PrimitiveOf(_datatype);
        foreach (string child in xml.Children())
        {
            _nullText = child == "VALUES" ? xml.Attribute("null") : _nullText;
        }

        _nullWhole = WholeOf(_nullText ?? "");
    }

    public Heading Heading { get; }

    private bool IsComplex => _datatype is "floatComplex" or "doubleComplex";

    /// <summary>
    /// Parses the text of a TD. Text that does not fit the field's type is returned as it is, so that it is an error
    /// only if the column is used.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public object? ValueOf(string text)
    {
        if (_primitive is null or Primitive.Character or Primitive.WideCharacter || text.Length == 0)
        {
            return text.Length == 0 || text == _nullText ? null : text;
        }

        if (_arraySize == "1" && !IsComplex)
        {
            return ItemOf(text);
        }

        string[] items = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return _primitive == Primitive.Bit ? string.Concat(items) : Array.ConvertAll(items, ItemOf);
    }

    /// <summary>The field's layout in a BINARY or BINARY2 stream. The walker serves only for error messages.</summary>
    public VoBinaryField InBinary(XmlWalker xml)
    {
        string name = Text.Quoted(Heading.Name);
        if (_primitive is not { } primitive)
        {
            throw xml.Damaged($"the field {name} has the unknown datatype {Text.Quoted(_datatype)}");
        }

        string[] sizes = _arraySize.Split('x');
        bool varies = _arraySize is [.., '*'];
        if (varies && sizes.Length > 1)
        {
            // Programs disagree about what the length prefix of a multidimensional array counts.
            throw new GridException(
                ErrorId.UnsupportedFormat,
                $"{xml.File.Path} has {name} in several dimensions of no fixed size. That is read only as TABLEDATA."
            );
        }

        long count = IsComplex ? 2 : 1;
        foreach (string size in varies ? [] : sizes)
        {
            if (!int.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out int length))
            {
                throw xml.Damaged($"the field {name} has the arraysize {Text.Quoted(_arraySize)}");
            }

            count = Math.Min(count * length, int.MaxValue);
        }

        var type = new BinaryType(primitive) { Null = _nullWhole, IsArray = varies || count != 1 };
        return new VoBinaryField(type, count, varies);
    }

    private static Primitive? PrimitiveOf(string datatype) =>
        datatype switch
        {
            "boolean" => Primitive.Logical,
            "bit" => Primitive.Bit,
            "unsignedByte" => Primitive.Byte,
            "short" => Primitive.Int16,
            "int" => Primitive.Int32,
            "long" => Primitive.Int64,
            "char" => Primitive.Character,
            "unicodeChar" => Primitive.WideCharacter,
            "float" or "floatComplex" => Primitive.Single,
            "double" or "doubleComplex" => Primitive.Double,
            _ => null,
        };

    private static long? WholeOf(string text)
    {
        bool isHex = text is ['0', 'x' or 'X', ..];
        var style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.Integer;
        return long.TryParse(isHex ? text[2..] : text, style, CultureInfo.InvariantCulture, out long whole)
            ? whole
            : null;
    }

    private static object? LogicalOf(string text) =>
        text.ToUpperInvariant() switch
        {
            "T" or "TRUE" or "1" => true,
            "F" or "FALSE" or "0" => false,
            "?" => null,
            _ => text,
        };

    [MethodImpl(Hot.Loop)]
    private object? ItemOf(string text)
    {
        if (text == _nullText || Text.SameName(text, "NaN"))
        {
            return null;
        }

        if (_primitive is Primitive.Logical or Primitive.Bit)
        {
            return LogicalOf(text);
        }

        if (_primitive is not (Primitive.Single or Primitive.Double) && WholeOf(text) is { } whole)
        {
            return whole == _nullWhole ? null : whole;
        }

        if (!Numbers.TryParse(text.AsSpan(), out double number))
        {
            return text;
        }

        return number == _nullWhole ? null : number;
    }
}
