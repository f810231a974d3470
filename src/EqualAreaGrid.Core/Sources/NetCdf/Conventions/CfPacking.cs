using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
#if NET
using System.Numerics;
#endif

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Turns stored numbers into values, as a variable's attributes say.</summary>
internal sealed class CfPacking
{
    private readonly PackingAttributes _stated;
    private readonly double _scale;
    private readonly double _offset;
    private readonly bool _isSingle;
    private readonly bool _isGridLongitude;

    public CfPacking(Variable variable)
    {
        _stated = new PackingAttributes(variable);
        _scale = _stated.Scale;
        _offset = _stated.Offset;
        _isSingle = _stated.IsSingle;
        bool isOnGrid = variable.IsCoordinate || variable.Dimensions.Length > 1;
        _isGridLongitude = isOnGrid && CoordinateTypes.Classify(variable) == CoordinateType.Longitude;
    }

    /// <inheritdoc cref="PackingAttributes.Type"/>
    public StoredType Type => _stated.Type;

    public bool HasIntegerValues => Type.IsInteger && !_stated.IsPacked;

    /// <inheritdoc cref="PackingAttributes.Caveats"/>
    public IEnumerable<string> Caveats => _stated.Caveats;

    /// <summary>True if a float becomes the double that it prints as: 0.1, not 0.100000001.</summary>
    public bool UsesPrintedFloats { get; init; } = true;

    /// <summary>Unpacks all the items in a buffer. A missing value is NaN.</summary>
    public double[] UnpackAll(ItemBuffer buffer)
    {
        double[] values = new double[buffer.Count];
        Unpack(buffer, 0, buffer.Count, values);
        return values;
    }

    /// <summary>Unpacks a range of items into the start of an array. A missing value is NaN.</summary>
    [MethodImpl(Hot.Loop)]
    public void Unpack(ItemBuffer buffer, int first, int count, double[] values)
    {
        Type.ToDoubles(buffer.Bytes, first, count, values);
        var (min, max) = _stated.StoredRange;
        NumberScan.ReplaceWithNaN(values, count, min, max, _stated.FillValue);
        foreach (double missing in _stated.MissingValues)
        {
            NumberScan.ReplaceWithNaN(values, count, min, max, missing);
        }

        if (_stated.IsPacked)
        {
            Scale(values, count);
            NumberScan.ReplaceWithNaN(values, count, _stated.UnpackedRange.Min, _stated.UnpackedRange.Max);
        }

        if (_isSingle && UsesPrintedFloats)
        {
            PrintedFloat.ConvertInPlace(values, count);
        }

        for (int i = 0; buffer.Absent is { } absent && i < count; i++)
        {
            values[i] = absent[first + i] ? double.NaN : values[i];
        }

        if (_isGridLongitude)
        {
            WrapLongitudes(values, count);
        }
    }

    /// <summary>Some ocean models start their grid on land, such as at 20° east, so it runs on past 360°.</summary>
    [MethodImpl(Hot.Loop)]
    private static void WrapLongitudes(double[] values, int count)
    {
        for (int i = NumberScan.IndexOfOutOfRange(values, 0, count, -360, 360); i < count; i++)
        {
            if (Math.Abs(values[i]) is > 360 and < 720)
            {
                values[i] -= 360 * Math.Sign(values[i]);
            }
        }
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
}
