using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
#if NET
using System.Numerics;
#endif

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Turns stored numbers into values, by CF's attributes for missing data, range, scale and offset.</summary>
internal sealed class Packing
{
    private const double DefaultRealFill = 9.9692099683868690e+36;

    private readonly Attributes _attributes;
    private readonly double _fill;
    private readonly double[] _missing;
    private readonly Limits _stored;
    private readonly Limits _unpacked;
    private readonly double _scale;
    private readonly double _offset;
    private readonly bool _isPacked;
    private readonly bool _isLongitudeAxis;

    /// <summary>True if the values have single precision, as they do if their type and scaling fit a float.</summary>
    private readonly bool _isSingle;

    public Packing(Variable variable)
    {
        _attributes = variable.Attributes;
        bool isUnsigned = EqualAreaGrid.Text.SameName(_attributes.TextOf("_Unsigned"), "true");
        var type = variable.Type;
        Type = isUnsigned && type.IsWhole ? type with { Kind = TypeKind.Unsigned } : type;

        _scale = NumbersOf("scale_factor") is [var scale, ..] ? scale : 1;
        _offset = NumbersOf("add_offset") is [var offset, ..] ? offset : 0;
        _isPacked = _scale != 1 || _offset != 0;
        _isLongitudeAxis = variable.IsCoordinate && Meanings.StatedBy(variable) == Meaning.Longitude;
        bool fitsSingle = Type == StoredType.Single || Type.Size <= sizeof(short);
        _isSingle = _isPacked
            ? fitsSingle && IsSingle("scale_factor") && IsSingle("add_offset")
            : type == StoredType.Single;

        double defaultFill = Type == type ? DefaultFillOf(type) : double.NaN;
        _fill = StoredNumbersOf("_FillValue") is [var fill, ..] ? fill : defaultFill;
        _missing = [.. StoredNumbersOf("missing_value").Where(number => number != _fill)];

        // CF gives the valid range in packed units, but a floating-point range on packed integers is unpacked.
        string[] limits = ["valid_range", "valid_min", "valid_max"];
        bool areUnpacked =
            _isPacked && Type.IsWhole && limits.Any(name => _attributes[name]?.Type.Kind == TypeKind.Real);
        _stored = areUnpacked ? Limits.None : LimitsBy(StoredNumbersOf);
        _unpacked = areUnpacked ? LimitsBy(NumbersOf) : Limits.None;

        bool IsSingle(string name) => (_attributes[name]?.Type ?? StoredType.Single) == StoredType.Single;
    }

    /// <summary>The variable's type, made unsigned if its _Unsigned attribute is true.</summary>
    public StoredType Type { get; }

    public bool GivesWholes => Type.IsWhole && !_isPacked;

    /// <summary>True if a float becomes the double that it prints as: 0.1, not 0.100000001.</summary>
    public bool TakesPrinted { get; init; } = true;

    /// <summary>Unpacks a range of items into the start of an array. A missing value is NaN.</summary>
    [MethodImpl(Hot.Loop)]
    public void Unpack(Slab slab, int first, int count, double[] values)
    {
        Type.Widen(slab.Bytes, first, count, values);
        NumberScan.ReplaceWithNaN(values, count, _stored.Least, _stored.Most, _fill);
        foreach (double missing in _missing)
        {
            NumberScan.ReplaceWithNaN(values, count, _stored.Least, _stored.Most, missing);
        }

        if (_isPacked)
        {
            Scale(values, count);
            NumberScan.ReplaceWithNaN(values, count, _unpacked.Least, _unpacked.Most);
        }

        if (_isSingle && TakesPrinted)
        {
            PrintedFloat.ConvertInPlace(values, count);
        }

        for (int i = 0; slab.Absent is { } absent && i < count; i++)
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
            (TypeKind.Real, _) => DefaultRealFill,
            (_, sizeof(byte)) => double.NaN,
            (TypeKind.Signed, _) => 1 - Math.Pow(2, 8 * type.Size - 1),
            _ => Math.Pow(2, 8 * type.Size) - 1,
        };

    private static Limits LimitsBy(Func<string, double[]> numbersOf)
    {
        if (numbersOf("valid_range") is [var low, var high])
        {
            return new Limits(low, high);
        }

        double validMin = numbersOf("valid_min") is [var min] ? min : double.NegativeInfinity;
        double validMax = numbersOf("valid_max") is [var max] ? max : double.PositiveInfinity;
        return new Limits(validMin, validMax);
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
    private double[] NumbersOf(string name)
    {
        var attribute = _attributes[name];
        if (attribute is { Type.IsText: true })
        {
            return Numbers.TryParse(attribute.Text.TrimEnd('f', 'F').AsSpan(), out double number) ? [number] : [];
        }

        return attribute?.Numbers ?? [];
    }

    /// <summary>Returns an attribute's numbers in the variable's type: −1 is 255 for an unsigned byte.</summary>
    private double[] StoredNumbersOf(string name)
    {
        return Array.ConvertAll(NumbersOf(name), AsStored);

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

    private readonly record struct Limits(double Least, double Most)
    {
        public static Limits None => new(double.NegativeInfinity, double.PositiveInfinity);
    }
}
