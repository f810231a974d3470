using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Maps;

/// <summary>The statistics of the mapped values that a colour scale needs. NaN values are ignored.</summary>
internal sealed class ValueRange
{
    private readonly double[] _values;
    private readonly double _leastPositive = double.PositiveInfinity;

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

            Least = value < Least ? value : Least;
            Greatest = value > Greatest ? value : Greatest;
            _leastPositive = value > 0 && value < _leastPositive ? value : _leastPositive;
            IsWhole &= value == Math.Floor(value);
        }
    }

    public double Least { get; } = double.PositiveInfinity;

    public double Greatest { get; } = double.NegativeInfinity;

    public bool IsWhole { get; } = true;

    /// <summary>True if the positive values span a factor of 15, and most are below a sixth of the maximum.</summary>
    [MethodImpl(Hot.Loop)]
    public bool IsSkewed()
    {
        int low = 0;
        int high = 0;
        foreach (double value in _values)
        {
            low += value > 0 && value < Greatest / 6 ? 1 : 0;
            high += value >= Greatest / 6 ? 1 : 0;
        }

        return low > high && Greatest >= 15 * _leastPositive;
    }

    /// <summary>Returns the default limits of a scale; (1, 1) if there is no value that it can show.</summary>
    public (double Least, double Greatest) EndsOn(MapScale scale)
    {
        double min = scale == MapScale.Log ? _leastPositive : Least;
        if (min > Greatest)
        {
            return (1, 1);
        }

        double reach = Math.Max(Greatest, -min);
        return scale == MapScale.Diverging ? (-reach, reach) : (min, Greatest);
    }
}
