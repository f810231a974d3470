using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Maps;

/// <summary>The statistics of the mapped values that a colour scale needs. NaN values are ignored.</summary>
internal sealed class ValueRange
{
    private readonly double[] _values;
    private readonly double _minPositive = double.PositiveInfinity;

    [MethodImpl(Hot.Loop)]
    public ValueRange(double[] values)
    {
        _values = values;
        foreach (double value in values)
        {
            if (double.IsNaN(value))
            {
                continue;
            }

            Min = value < Min ? value : Min;
            Max = value > Max ? value : Max;
            _minPositive = value > 0 && value < _minPositive ? value : _minPositive;
            AreAllIntegers &= value == Math.Floor(value);
        }
    }

    public double Min { get; } = double.PositiveInfinity;

    public double Max { get; } = double.NegativeInfinity;

    public bool AreAllIntegers { get; } = true;

    /// <summary>True if the positive values span a factor of 15, and most are below a sixth of the maximum.</summary>
    [MethodImpl(Hot.Loop)]
    public bool IsSkewed()
    {
        int low = 0;
        int high = 0;
        foreach (double value in _values)
        {
            low += value > 0 && value < Max / 6 ? 1 : 0;
            high += value >= Max / 6 ? 1 : 0;
        }

        return low > high && Max >= 15 * _minPositive;
    }

    /// <summary>Returns the default limits of a scale; (1, 1) if there is no value that it can show.</summary>
    public (double Min, double Max) LimitsFor(MapScale scale)
    {
        double min = scale == MapScale.Log ? _minPositive : Min;
        if (min > Max)
        {
            return (1, 1);
        }

        double maxMagnitude = Math.Max(Max, -min);
        return scale == MapScale.Diverging ? (-maxMagnitude, maxMagnitude) : (min, Max);
    }
}
