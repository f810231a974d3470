using System.Text;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Decodes a variable's items into fields: numbers, times or text. Thread-safe.</summary>
internal sealed class ItemDecoder
{
    private readonly Variable _variable;
    private readonly string _units;
    private readonly TimeUnits? _timeUnits;

    public ItemDecoder(Variable variable, Encoding? userEncoding)
    {
        _variable = variable;
        _units = variable.Attributes.GetText("units");
        _timeUnits = TimeUnitsOf(variable);
        IsTime = IsTimeVariable(variable);
        Packing = new CfPacking(variable) { UsesPrintedFloats = !IsTime };
        TextDecoder = variable.Type.IsText ? new TextDecoder(variable, userEncoding) : null;
    }

    public CfPacking Packing { get; }

    /// <summary>Null unless the items are text.</summary>
    public TextDecoder? TextDecoder { get; }

    public bool IsText => TextDecoder is not null;

    public bool IsTime { get; }

    /// <summary>True if the fields are 64-bit integers, so that two different items may round to one double.</summary>
    public bool Has64BitIntegers => Packing.HasIntegerValues && Packing.Type.Size == sizeof(long) && !IsTime;

    /// <summary>What the variable's attributes state, and this decoder does not apply.</summary>
    public IEnumerable<Doubt?> Caveats =>
        TextDecoder is not null
            ? [TextDecoder.Caveat]
            : [.. Packing.Caveats.Select(message => new Doubt(DoubtId.UnappliedMetadata, message)), LeapSecondCaveat];

    private Doubt? LeapSecondCaveat =>
        IsTime && _variable.Attributes.GetText("calendar").ToUpperInvariant() is ("TAI" or "UTC") and var calendar
            ? new Doubt(
                DoubtId.UnappliedMetadata,
                $"{Text.Quoted(_variable.Name)} has the calendar {calendar}, but leap seconds are not counted, so its "
                    + "times may be up to 37 seconds late. If that matters, convert it to the standard calendar."
            )
            : null;

    public static bool IsTimeVariable(Variable variable) =>
        !variable.Type.IsText && TimeUnits.IsLikely(variable.Attributes.GetText("units"));

    /// <summary>Returns null unless a variable holds times, in units and a calendar that are understood.</summary>
    public static TimeUnits? TimeUnitsOf(Variable variable) =>
        IsTimeVariable(variable) && variable.Attributes["month_lengths"] is null
            ? TimeUnits.Parse(variable.Attributes.GetText("units"), variable.Attributes.GetText("calendar"))
            : null;

    /// <summary>Unpacks all the items in a buffer of a numeric variable. A missing value is NaN.</summary>
    public static double[] DecodeNumbers(Variable variable, ItemBuffer buffer) =>
        new CfPacking(variable).UnpackAll(buffer);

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

        if (Math.Abs(number) < Numbers.MaxExactInteger)
        {
            return (long)number;
        }

        long integer = Packing.Type.IntegerAt(buffer.Bytes, item);
        return integer < 0 && number > 0 ? (object)(ulong)integer : integer;
    }
}
