using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Decodes a variable's items into fields: numbers, times or text. Thread-safe.</summary>
internal sealed class ItemDecoder
{
    private readonly string _units;
    private readonly string _textFill;
    private readonly TimeUnits? _timeUnits;

    public ItemDecoder(Variable variable)
    {
        _units = variable.Attributes.GetText("units");
        _textFill = variable.Attributes.GetText("_FillValue");
        IsTime = IsTimeVariable(variable);
        bool hasOwnMonths = variable.Attributes["month_lengths"] is not null;
        _timeUnits = IsTime && !hasOwnMonths ? TimeUnits.Parse(_units, variable.Attributes.GetText("calendar")) : null;
        Packing = new CfPacking(variable) { UsesPrintedFloats = !IsTime };
    }

    public CfPacking Packing { get; }

    public bool IsText => Packing.Type.IsText;

    public bool IsTime { get; }

    /// <summary>True if the fields are 64-bit integers, so that two different items may round to one double.</summary>
    public bool Has64BitIntegers => Packing.HasIntegerValues && Packing.Type.Size == sizeof(long) && !IsTime;

    public static bool IsTimeVariable(Variable variable) =>
        !variable.Type.IsText && TimeUnits.IsLikely(variable.Attributes.GetText("units"));

    /// <summary>Unpacks all the items in a buffer of a numeric variable. A missing value is NaN.</summary>
    public static double[] DecodeNumbers(Variable variable, ItemBuffer buffer)
    {
        double[] numbers = new double[buffer.Count];
        new CfPacking(variable).Unpack(buffer, 0, buffer.Count, numbers);
        return numbers;
    }

    /// <summary>Returns an item's text without trailing white space, or null if it is missing.</summary>
    public string? TextAt(ItemBuffer buffer, int item)
    {
        var type = Packing.Type;
        if (buffer.Absent?[item] == true)
        {
            return null;
        }

        string? text =
            type.Kind == TypeKind.String
                ? buffer.Strings[item]
                : StoredType.DecodeText(buffer.Bytes, item * type.Size, type.Size);
        text = text?.TrimEnd();
        return string.IsNullOrEmpty(text) || text == _textFill ? null : text;
    }

    /// <summary>Returns the field for an item, given its unpacked number, which must not be NaN.</summary>
    public object ValueOf(double number, ItemBuffer buffer, int item)
    {
        if (IsTime)
        {
            // A time that cannot be decoded keeps its units, so that it is not mistaken for Unix time.
            return _timeUnits?.TimeOf(number) ?? $"{Numbers.ToRoundTripString(number)} {_units}";
        }

        if (!Packing.HasIntegerValues)
        {
            return number;
        }

        long integer = Packing.Type.IntegerAt(buffer.Bytes, item);
        return integer < 0 && number > 0 ? (object)(ulong)integer : integer;
    }
}
