using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// A sum of squares that neither overflows nor underflows, even for values as large as 1e200 or as small as 1e-200.
/// </summary>
internal struct SumOfSquares
{
    public const double MinPlain = 1e-280;
    public const double MaxPlain = 1e280;

    /// <summary>The sum itself; or, once that has left the range above, its square root with a minus sign.</summary>
    private double _sumOrNegatedRoot;

    /// <summary>The sum itself; NaN once it has left the range.</summary>
    public double Plain
    {
        readonly get => _sumOrNegatedRoot >= 0 ? _sumOrNegatedRoot : double.NaN;
        set => _sumOrNegatedRoot = value;
    }

    /// <summary>Adds the product of two numbers that have the same sign.</summary>
    [MethodImpl(Hot.Inline)]
    public void Add(double factor, double other)
    {
        double sum = _sumOrNegatedRoot + factor * other;
        if (_sumOrNegatedRoot >= 0 && sum is > MinPlain and < MaxPlain)
        {
            _sumOrNegatedRoot = sum;
        }
        else if (factor != 0 && other != 0)
        {
            AddByRoot(Math.Sqrt(Math.Abs(factor)) * Math.Sqrt(Math.Abs(other)));
        }
    }

    /// <summary>√(sum / divisor).</summary>
    public readonly double RootOver(double divisor) =>
        _sumOrNegatedRoot >= 0 ? Math.Sqrt(_sumOrNegatedRoot / divisor) : -_sumOrNegatedRoot / Math.Sqrt(divisor);

    private void AddByRoot(double root)
    {
        double before = RootOver(1);
        double larger = Math.Max(before, root);
        double smaller = Math.Min(before, root);
        _sumOrNegatedRoot = -larger * Math.Sqrt(1 + Numbers.Square(smaller / larger));
    }
}
