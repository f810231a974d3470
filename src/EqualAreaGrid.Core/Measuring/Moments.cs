using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// The statistics of one property in one cell, in constant memory. The variance is Welford's, so a large mean costs no
/// digits; the sum carries its rounding error along, so the order of the values hardly shows.
/// </summary>
internal struct Moments
{
    private double _sum,
        _sumError,
        _mean,
        _squares,
        _min,
        _max,
        _weight,
        _weighted;

    public long Count { get; private set; }

    public readonly double? Sum =>
        Count == 0 ? null
        : double.IsFinite(_sum) ? _sum + _sumError
        : _sum;

    public readonly double? Average =>
        Count == 0 ? null
        : _min == _max ? _min
        : Sum / Count;

    public readonly double? Minimum => Count == 0 ? null : _min;

    public readonly double? Maximum => Count == 0 ? null : _max;

    /// <summary>Of a sample, as Measure-Object has it: over n − 1, and 0 for one value.</summary>
    public readonly double? StandardDeviation => Count == 0 ? null : Math.Sqrt(_squares / Math.Max(1, Count - 1));

    public readonly double WeightSum => _weight;

    public readonly double? WeightedAverage => _weight > 0 ? _weighted / _weight : null;

    /// <summary>The moments that gave these figures.</summary>
    public static Moments From(
        long count,
        double sum,
        double min,
        double max,
        double deviation,
        double weight,
        double weightedAverage
    ) =>
        new()
        {
            Count = count,
            _sum = sum,
            _mean = sum / Math.Max(1, count),
            _squares = deviation * deviation * Math.Max(0, count - 1),
            _min = min,
            _max = max,
            _weight = weight,
            _weighted = weight * weightedAverage,
        };

    [MethodImpl(Hot.Inline)]
    public void Add(double value)
    {
        double step = value - _mean;
        (_min, _max) = Count == 0 ? (value, value) : (Math.Min(_min, value), Math.Max(_max, value));
        _mean += step / ++Count;
        _squares += step * (value - _mean);
        AddToSum(value);
    }

    [MethodImpl(Hot.Inline)]
    public void Weigh(double value, double weight) =>
        (_weight, _weighted) = (_weight + weight, _weighted + weight * value);

    /// <summary>By the pairwise formula of Chan, Golub and LeVeque.</summary>
    public void Merge(Moments other)
    {
        (_weight, _weighted) = (_weight + other._weight, _weighted + other._weighted);
        if (other.Count > 0)
        {
            double step = other._mean - _mean,
                share = (double)other.Count / (Count + other.Count);
            (_min, _max) =
                Count == 0 ? (other._min, other._max) : (Math.Min(_min, other._min), Math.Max(_max, other._max));
            _squares += other._squares + step * (step * Count * share);
            _mean += step * share;
            Count += other.Count;
            AddToSum(other._sum + other._sumError);
        }
    }

    /// <summary>Knuth's two-sum gives the rounding error of an addition exactly, with no branch.</summary>
    [MethodImpl(Hot.Inline)]
    private void AddToSum(double value)
    {
        double sum = _sum + value,
            added = sum - _sum;
        _sumError += _sum - (sum - added) + (value - added);
        _sum = sum;
    }
}
