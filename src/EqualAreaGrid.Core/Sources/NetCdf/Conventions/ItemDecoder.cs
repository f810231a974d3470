using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Makes a variable's items fields: numbers, times or text. It is safe on any thread.</summary>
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

    /// <summary>Whether two items may differ although their numbers, as doubles, do not.</summary>
    public bool HasLongWholes => Packing.GivesWholes && Packing.Type.Size == sizeof(long) && !IsTime;

    /// <summary>Every value of a variable of numbers. A missing one is NaN.</summary>
    public static double[] NumbersOf(Variable variable, Slab slab)
    {
        double[] numbers = new double[slab.Count];
        new Packing(variable).Unpack(slab, 0, slab.Count, numbers);
        return numbers;
    }

    /// <summary>Null if it is missing.</summary>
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

    /// <summary>The field of an item whose number is not missing.</summary>
    public object ValueOf(double number, Slab slab, int item)
    {
        if (IsTime)
        {
            // With its units, a count that is not understood cannot pass for Unix time.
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
