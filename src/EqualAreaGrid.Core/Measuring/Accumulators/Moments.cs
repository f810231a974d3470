using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// The statistics of one property in one cell, in constant memory. The variance is Welford's, so a large mean costs no
/// digits. The sum is compensated, so the order of the values hardly shows. Without values, each statistic is NaN.
/// </summary>
internal partial struct Moments
{
    private double _sum;
    private double _sumError;
    private double _mean;
    private double _min;
    private double _max;
    private SumOfSquares _squares;

    public long Count { get; private set; }

    public readonly double Sum
    {
        get
        {
            if (Count == 0)
            {
                return double.NaN;
            }

            return double.IsFinite(_sum) ? _sum + _sumError : _sum;
        }
    }

    /// <summary>Equal values have exactly that average, which their rounded sum might not give.</summary>
    public readonly double Average => Count > 0 && _min == _max ? _min : Sum / Count;

    public readonly double Minimum => Count == 0 ? double.NaN : _min;

    public readonly double Maximum => Count == 0 ? double.NaN : _max;

    /// <summary>The sample standard deviation, as Measure-Object has it: over n − 1, and 0 for one value.</summary>
    public readonly double StandardDeviation => Count == 0 ? double.NaN : _squares.RootOver(Math.Max(1, Count - 1));

    public readonly bool HasOverflowed
    {
        [MethodImpl(Hot.Inline)]
        get => !(Math.Abs(_sum) + (_max - _min) <= double.MaxValue);
    }

    public static string OverflowWarning(string statistics) =>
        $"Some totals pass the largest number, 1.8e308, so a cell's {statistics} may be infinite or missing. "
        + "Scale the values down.";

    [MethodImpl(Hot.Inline)]
    public void Add(double value)
    {
        UpdateMinMax(value, value);
        Count++;
        double delta = value - _mean;
        _mean += delta / Count;
        _squares.Add(delta, value - _mean);
        AddToSum(value);
    }

    /// <summary>
    /// Merges the statistics of one or more values, by the pairwise formula of Chan, Golub and LeVeque.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public void Merge(long count, double sum, double min, double max, double deviation)
    {
        double delta = sum / count - _mean;
        double share = (double)count / (Count + count);
        _squares.Add(deviation, deviation * (count - 1));
        _squares.Add(delta, delta * Count * share);
        _mean += delta * share;
        UpdateMinMax(min, max);
        Count += count;
        AddToSum(sum);
    }

    [MethodImpl(Hot.Inline)]
    private void UpdateMinMax(double min, double max)
    {
        if (Count == 0)
        {
            _min = min;
            _max = max;
            return;
        }

        _min = Math.Min(_min, min);
        _max = Math.Max(_max, max);
    }

    /// <summary>Knuth's two-sum gives the rounding error of an addition exactly, with no branch.</summary>
    [MethodImpl(Hot.Inline)]
    private void AddToSum(double value)
    {
        double sum = _sum + value;
        double added = sum - _sum;
        _sumError += _sum - (sum - added) + (value - added);
        _sum = sum;
    }
}
