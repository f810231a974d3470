using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
#if NET
using System.Numerics;
#endif

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Turns stored numbers into values, by CF's attributes for missing data, range, scale and offset.</summary>
internal sealed class CfPacking
{
    private const double DefaultFloatFill = 9.9692099683868690e+36;

    private readonly Attributes _attributes;
    private readonly double _fillValue;
    private readonly double[] _missingValues;
    private readonly ValidRange _storedRange;
    private readonly ValidRange _unpackedRange;
    private readonly double _scale;
    private readonly double _offset;
    private readonly bool _isPacked;
    private readonly bool _isLongitudeAxis;

    /// <summary>True if the values have single precision, as they do if their type and scaling fit a float.</summary>
    private readonly bool _isSingle;

    public CfPacking(Variable variable)
    {
        _attributes = variable.Attributes;
        bool isUnsigned = EqualAreaGrid.Text.SameName(_attributes.GetText("_Unsigned"), "true");
        var type = variable.Type;
        Type = isUnsigned && type.IsInteger ? type with { Kind = TypeKind.Unsigned } : type;

        _scale = AttributeNumbers("scale_factor") is [var scale, ..] ? scale : 1;
        _offset = AttributeNumbers("add_offset") is [var offset, ..] ? offset : 0;
        _isPacked = _scale != 1 || _offset != 0;
        _isLongitudeAxis = variable.IsCoordinate && CoordinateTypes.Classify(variable) == CoordinateType.Longitude;
        bool fitsSingle = Type == StoredType.Single || Type.Size <= sizeof(short);
        _isSingle = _isPacked
            ? fitsSingle && IsSingle("scale_factor") && IsSingle("add_offset")
            : type == StoredType.Single;

        double defaultFill = Type == type ? DefaultFillOf(type) : double.NaN;
        _fillValue = AttributeAsStored("_FillValue") is [var fill, ..] ? fill : defaultFill;
        _missingValues = [.. AttributeAsStored("missing_value").Where(number => number != _fillValue)];

        // CF gives the valid range in packed units, but a floating-point range on packed integers is unpacked.
        string[] limits = ["valid_range", "valid_min", "valid_max"];
        bool areUnpacked =
            _isPacked && Type.IsInteger && limits.Any(name => _attributes[name]?.Type.Kind == TypeKind.Float);
        _storedRange = areUnpacked ? ValidRange.Unbounded : ReadValidRange(AttributeAsStored);
        _unpackedRange = areUnpacked ? ReadValidRange(AttributeNumbers) : ValidRange.Unbounded;

        bool IsSingle(string name) => (_attributes[name]?.Type ?? StoredType.Single) == StoredType.Single;
    }

    /// <summary>The variable's type, made unsigned if its _Unsigned attribute is true.</summary>
    public StoredType Type { get; }

    public bool HasIntegerValues => Type.IsInteger && !_isPacked;

    /// <summary>True if a float becomes the double that it prints as: 0.1, not 0.100000001.</summary>
    public bool UsesPrintedFloats { get; init; } = true;

    /// <summary>Unpacks a range of items into the start of an array. A missing value is NaN.</summary>
    [MethodImpl(Hot.Loop)]
    public void Unpack(ItemBuffer buffer, int first, int count, double[] values)
    {
        Type.ToDoubles(buffer.Bytes, first, count, values);
        NumberScan.ReplaceWithNaN(values, count, _storedRange.Min, _storedRange.Max, _fillValue);
        foreach (double missing in _missingValues)
        {
            NumberScan.ReplaceWithNaN(values, count, _storedRange.Min, _storedRange.Max, missing);
        }

        if (_isPacked)
        {
            Scale(values, count);
            NumberScan.ReplaceWithNaN(values, count, _unpackedRange.Min, _unpackedRange.Max);
        }

        if (_isSingle && UsesPrintedFloats)
        {
            PrintedFloat.ConvertInPlace(values, count);
        }

        for (int i = 0; buffer.Absent is { } absent && i < count; i++)
        {
            values[i] = absent[first + i] ? double.NaN : values[i];
        }

        // Some ocean models start the longitude axis on land, such as at 20° east, so it runs on past 360°.
        for (int i = 0; _isLongitudeAxis && i < count; i++)
        {
            values[i] -= values[i] is > 360 and < 720 ? 360 : 0;
        }
    }

    /// <summary>Returns NetCDF's value for unwritten items; NaN for bytes, where any value may be data.</summary>
    private static double DefaultFillOf(StoredType type) =>
        (type.Kind, type.Size) switch
        {
            (TypeKind.Float, _) => DefaultFloatFill,
            (_, sizeof(byte)) => double.NaN,
            (TypeKind.Signed, _) => 1 - Math.Pow(2, 8 * type.Size - 1),
            _ => Math.Pow(2, 8 * type.Size) - 1,
        };

    private static ValidRange ReadValidRange(Func<string, double[]> numbersOf)
    {
        if (numbersOf("valid_range") is [var low, var high])
        {
            return new ValidRange(low, high);
        }

        double validMin = numbersOf("valid_min") is [var min] ? min : double.NegativeInfinity;
        double validMax = numbersOf("valid_max") is [var max] ? max : double.PositiveInfinity;
        return new ValidRange(validMin, validMax);
    }

    /// <summary>Applies the scale and offset. In single precision, the product and the sum are each rounded.</summary>
    [MethodImpl(Hot.Loop)]
    private void Scale(double[] values, int count)
    {
        int i = 0;
#if NET
        var all = values.AsSpan(0, count);
        for (; _isSingle && i <= count - 2 * Lanes.Count; i += 2 * Lanes.Count)
        {
            var stored = Vector.Narrow(Vectors.Load(all, i), Vectors.Load(all, i + Lanes.Count));
            Vector.Widen(stored * (float)_scale + new Vector<float>((float)_offset), out var lower, out var upper);
            Vectors.Store(lower, all, i);
            Vectors.Store(upper, all, i + Lanes.Count);
        }
#endif
        for (; i < count; i++)
        {
            double scaled = values[i] * _scale;
            values[i] = _isSingle ? (float)((float)scaled + _offset) : scaled + _offset;
        }
    }

    /// <summary>Returns an attribute's numbers, if any. Some files store them as text, such as "0.01f".</summary>
    private double[] AttributeNumbers(string name)
    {
        var attribute = _attributes[name];
        if (attribute is { Type.IsText: true })
        {
            return Numbers.TryParse(attribute.Text.TrimEnd('f', 'F').AsSpan(), out double number) ? [number] : [];
        }

        return attribute?.Numbers ?? [];
    }

    /// <summary>Returns an attribute's numbers in the variable's type: −1 is 255 for an unsigned byte.</summary>
    private double[] AttributeAsStored(string name)
    {
        return Array.ConvertAll(AttributeNumbers(name), AsStored);

        double AsStored(double number)
        {
            if (Type == StoredType.Single)
            {
                return (float)number;
            }

            bool hasLostSign = Type.Kind == TypeKind.Unsigned && _attributes[name]!.Type.Size == Type.Size;
            return hasLostSign && number < 0 ? number + Math.Pow(2, 8 * Type.Size) : number;
        }
    }

    private readonly record struct ValidRange(double Min, double Max)
    {
        public static ValidRange Unbounded => new(double.NegativeInfinity, double.PositiveInfinity);
    }
}
