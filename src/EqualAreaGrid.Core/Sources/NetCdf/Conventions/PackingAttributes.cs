using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>The numbers from Min to Max, both included.</summary>
internal readonly record struct ValidRange(double Min, double Max)
{
    public static ValidRange Unbounded => new(double.NegativeInfinity, double.PositiveInfinity);
}

/// <summary>Reads a variable's attributes for scale, offset, missing values and valid range.</summary>
internal sealed class PackingAttributes
{
    private const double DefaultFloatFill = 9.9692099683868690e+36;

    private static readonly string[] RangeNames = ["valid_range", "valid_min", "valid_max"];

    // What HDF-EOS and other conventions call these attributes. Their formulas differ, so they are only reported.
    private static readonly string[] OtherScaleNames = ["ScaleFactor", "Scale", "Slope", "slope"];
    private static readonly string[] OtherOffsetNames = ["Offset", "Intercept", "intercept"];
    private static readonly string[] OtherMissingNames = ["MissingValue", "FillValue", "fill_value"];

    private readonly string _quotedName;
    private readonly Attributes _attributes;
    private readonly List<string> _caveats = [];

    public PackingAttributes(Variable variable)
    {
        _quotedName = Text.Quoted(variable.Name);
        _attributes = variable.Attributes;
        Type = IsUnsigned(variable) ? variable.Type with { Kind = TypeKind.Unsigned } : variable.Type;
        Scale = ReadNumber("scale_factor") ?? 1;
        Offset = ReadNumber("add_offset") ?? 0;

        double defaultFill = Type == variable.Type ? DefaultFillOf(Type) : double.NaN;
        double[] fills = ReadMarkers("_FillValue", fillValue: double.NaN);
        FillValue = fills is [var fill, ..] ? fill : defaultFill;
        MissingValues = [.. fills.Union(ReadMarkers("missing_value", FillValue)).Except([FillValue])];

        // CF gives the valid range in packed units, but a floating-point range on packed integers is unpacked.
        bool isUnpacked = IsPackedInteger && RangeNames.Any(IsFloat);
        StoredRange = isUnpacked ? ValidRange.Unbounded : ReadValidRange(AsStored);
        UnpackedRange = isUnpacked ? ReadValidRange((_, number) => [number]) : ValidRange.Unbounded;
    }

    /// <summary>The variable's type, made unsigned if its attributes say so.</summary>
    public StoredType Type { get; }

    public double Scale { get; }

    public double Offset { get; }

    public bool IsPacked => Scale != 1 || Offset != 0;

    /// <summary>True if the values have single precision, as they do if their type and scaling fit a float.</summary>
    public bool IsSingle =>
        IsPacked
            ? (Type == StoredType.Single || Type.Size <= sizeof(short))
                && IsSingleOrAbsent("scale_factor")
                && IsSingleOrAbsent("add_offset")
            : Type == StoredType.Single;

    /// <summary>The stored number of an unwritten item; NaN if there is none.</summary>
    public double FillValue { get; }

    /// <summary>The other stored numbers that stand for no value.</summary>
    public double[] MissingValues { get; }

    public ValidRange StoredRange { get; }

    public ValidRange UnpackedRange { get; }

    /// <summary>A message for each attribute that is not applied, or that can be read in two ways.</summary>
    public IEnumerable<string> Caveats => _caveats.Concat(FindOtherConventions().Select(NotAppliedMessage));

    private bool IsPackedInteger => IsPacked && Type.IsInteger;

    /// <summary>
    /// Classic files have only signed types. A valid range beyond 127 is the older way to mark bytes.
    /// </summary>
    private static bool IsUnsigned(Variable variable)
    {
        bool hasUnsignedRange =
            variable.Type.Size == sizeof(byte)
            && variable.Attributes["valid_range"]
                is { Type.IsInteger: true, Numbers: [>= 0, > sbyte.MaxValue and <= byte.MaxValue] };
        string stated = variable.Attributes.GetText("_Unsigned");
        return variable.Type.IsInteger && (stated.Length > 0 ? Text.SameName(stated, "true") : hasUnsignedRange);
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

    private bool IsFloat(string name) => _attributes[name]?.Type.Kind == TypeKind.Float;

    private bool IsSingleOrAbsent(string name) => (_attributes[name]?.Type ?? StoredType.Single) == StoredType.Single;

    /// <summary>Returns an attribute's numbers. Some files store one as text, such as "0.01f".</summary>
    private double[] ReadNumbers(string name)
    {
        string text = _attributes.GetText(name).TrimEnd('f', 'F');
        if (text.Length == 0 || Text.SameName(text, "NaN"))
        {
            return _attributes[name]?.Numbers ?? [];
        }

        if (Numbers.TryParse(text.AsSpan(), out double number))
        {
            return [number];
        }

        _caveats.Add(NotAppliedMessage(name));
        return [];
    }

    private double? ReadNumber(string name)
    {
        double[] numbers = [.. ReadNumbers(name).Distinct()];
        if (numbers.Length > 1)
        {
            _caveats.Add(NotAppliedMessage(name));
        }

        return numbers is [var only] ? only : null;
    }

    /// <summary>Returns the stored numbers that an attribute marks as missing.</summary>
    private double[] ReadMarkers(string name, double fillValue) =>
        [
            .. ReadNumbers(name)
                .SelectMany(marker => AsStored(name, marker))
                .Select(marker => IsPackedInteger ? AsPacked(name, marker, fillValue) : marker),
        ];

    /// <summary>CF gives a marker in packed units. One that no item could hold must be in unpacked units.</summary>
    private double AsPacked(string name, double marker, double fillValue)
    {
        double packed = Math.Round((marker - Offset) / Scale);
        if (marker == fillValue || packed == marker || !Type.CanHold(packed))
        {
            return marker;
        }

        if (!Type.CanHold(marker) || (IsFloat(name) && packed == fillValue))
        {
            return packed;
        }

        if (IsFloat(name))
        {
            _caveats.Add(
                Invariant($"The {name} of {_quotedName} was taken in packed units, though its type suggests ")
                    + Invariant($"unpacked ones. If it is in those, give -MissingValue {marker}.")
            );
        }

        return marker;
    }

    /// <summary>Returns what an attribute's number may be in the variable's type.</summary>
    private double[] AsStored(string name, double number)
    {
        var statedType = _attributes[name]!.Type;
        if (Type == StoredType.Single)
        {
            return [(float)number];
        }

        // The float nearest to 1e20 is not the double nearest to it, and a writer may have stored either.
        if (Type.Kind == TypeKind.Float && statedType == StoredType.Single)
        {
            return [number, PrintedFloat.ToDouble((float)number)];
        }

        // -1 is 255 for an unsigned byte.
        bool hasLostSign = Type.Kind == TypeKind.Unsigned && statedType.Size == Type.Size && number < 0;
        return [hasLostSign ? number + Math.Pow(2, 8 * Type.Size) : number];
    }

    /// <param name="convert">Gives the numbers that a limit of some attribute may stand for. The widest counts.</param>
    private ValidRange ReadValidRange(Func<string, double, double[]> convert)
    {
        double[] limits = ReadNumbers("valid_range");
        if (limits is [var low, var high])
        {
            var range = new ValidRange(convert("valid_range", low).Min(), convert("valid_range", high).Max());
            if (range.Min <= range.Max)
            {
                return range;
            }
        }

        if (limits.Length > 0)
        {
            _caveats.Add(NotAppliedMessage("valid_range"));
        }

        return new ValidRange(
            ReadNumber("valid_min") is { } min ? convert("valid_min", min).Min() : double.NegativeInfinity,
            ReadNumber("valid_max") is { } max ? convert("valid_max", max).Max() : double.PositiveInfinity
        );
    }

    /// <summary>Finds the attributes of other conventions that would change a value.</summary>
    private IEnumerable<string> FindOtherConventions()
    {
        double[] markers = [FillValue, double.NaN, .. MissingValues];
        return
        [
            .. OtherScaleNames.Where(name => !IsPacked && DiffersFrom(name, [1])),
            .. OtherOffsetNames.Where(name => !IsPacked && DiffersFrom(name, [0])),
            .. OtherMissingNames.Where(name => DiffersFrom(name, markers)),
        ];

        bool DiffersFrom(string name, double[] applied) =>
            _attributes[name]?.Numbers is [var number] && !AsStored(name, number).Any(applied.Contains);
    }

    private string NotAppliedMessage(string name)
    {
        var attribute = _attributes[name]!;
        string value = attribute.Type.IsText
            ? attribute.Text
            : string.Join(", ", attribute.Numbers.Select(Numbers.ToRoundTripString));
        return $"{_quotedName} has the {name} {Text.Quoted(value)}, which was not applied. "
            + "State it as the CF conventions ask, with a tool such as ncatted.";
    }
}
