using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Decodes a variable's items into fields: numbers, times or text. Thread-safe.</summary>
internal sealed class ItemDecoder
{
    private readonly string _units;
    private readonly string _textFill;
    private readonly TimeUnits? _time;

    public ItemDecoder(Variable variable)
    {
        _units = variable.Attributes.TextOf("units");
        _textFill = variable.Attributes.TextOf("_FillValue");
        IsTime = TimeUnits.AreClaimedBy(variable);
        _time = IsTime ? TimeUnits.Of(variable) : null;
        Packing = new Packing(variable) { TakesPrinted = !IsTime };
    }

    public Packing Packing { get; }

    public bool IsText => Packing.Type.IsText;

    public bool IsTime { get; }

    /// <summary>True if the fields are 64-bit integers, so that two different items may round to one double.</summary>
    public bool HasLongWholes => Packing.GivesWholes && Packing.Type.Size == sizeof(long) && !IsTime;

    /// <summary>Unpacks all the items in a buffer of a numeric variable. A missing value is NaN.</summary>
    public static double[] NumbersOf(Variable variable, Slab slab)
    {
        double[] numbers = new double[slab.Count];
        new Packing(variable).Unpack(slab, 0, slab.Count, numbers);
        return numbers;
    }

    /// <summary>Returns an item's text without trailing white space, or null if it is missing.</summary>
    public string? TextAt(Slab slab, int item)
    {
        var type = Packing.Type;
        if (slab.Absent?[item] == true)
        {
            return null;
        }

        string? text =
            type.Kind == TypeKind.String
                ? slab.Strings[item]
                : StoredType.TextOf(slab.Bytes, item * type.Size, type.Size);
        text = text?.TrimEnd();
        return string.IsNullOrEmpty(text) || text == _textFill ? null : text;
    }

    /// <summary>Returns the field for an item, given its unpacked number, which must not be NaN.</summary>
    public object ValueOf(double number, Slab slab, int item)
    {
        if (IsTime)
        {
            // A time that cannot be decoded keeps its units, so that it is not mistaken for Unix time.
            return _time?.TimeOf(number) ?? $"{Numbers.ToRoundTripString(number)} {_units}";
        }

        if (!Packing.GivesWholes)
        {
            return number;
        }

        long whole = Packing.Type.WholeAt(slab.Bytes, item);
        return whole < 0 && number > 0 ? (object)(ulong)whole : whole;
    }
}
