using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Harmonics;

/// <summary>
/// The state, on every ring, of the recurrence that gives the normalised Legendre functions λ of one order m.
/// </summary>
/// <remarks>
/// With x = sin(latitude) and A(l) = √((4l² − 1) / (l² − m²)), λ(l) = A(l) (x λ(l − 1) − λ(l − 2) / A(l − 1)), which is
/// stable as l grows. Writing λ(m + j) = Norms[j] q(j) saves a product: q(j + 1) = Steps[j] x q(j) − q(j − 1). λ(m) is
/// proportional to cosᵐ(latitude), which may be far below the smallest double and still grow to matter. On such a ring
/// q is stored scaled up by a power of 2⁴⁰⁰, and adds nothing to any sum until the scale is back to 1.
/// </remarks>
internal sealed class LegendreRecurrence
{
    /// <summary>
    /// The degrees between calls to <see cref="Rescale"/>. Over that many, q grows by less than 2³⁰⁰.
    /// </summary>
    public const int Stride = 64;

    private const int ScaleBits = 400;

    private static readonly double LogScale = ScaleBits * Math.Log(2);
    private static readonly double InverseScale = Math.Pow(2, -ScaleBits);

    private readonly RingPair[] _pairs;
    private readonly int _maxDegree;
    private readonly double[] _logCosLatitudes;
    private readonly int[] _scalePowers;

    /// <summary>No pair at or after this index is scaled.</summary>
    private int _endOfScaled;

    public LegendreRecurrence(RingPair[] pairs, int maxDegree)
    {
        _pairs = pairs;
        _maxDegree = maxDegree;
        _logCosLatitudes = new double[pairs.Length];
        _scalePowers = new int[pairs.Length];

        int paddedLength = (pairs.Length + BlockSize - 1) / BlockSize * BlockSize;
        SinLatitudes = new double[paddedLength];
        Current = new double[paddedLength];
        Previous = new double[paddedLength];
        UnscaledMask = new double[paddedLength];
        Steps = new double[maxDegree + 2];
        Norms = new double[maxDegree + 3];
        for (int i = 0; i < pairs.Length; i++)
        {
            SinLatitudes[i] = pairs[i].SinLatitude;
            _logCosLatitudes[i] = Math.Log(Math.Max(pairs[i].CosLatitude, double.Epsilon));
        }
    }

    /// <summary>The pairs stepped together: two SIMD vectors, so that each hides the other's latency.</summary>
    public static int BlockSize => 2 * Simd.LaneCount;

    public double[] SinLatitudes { get; }

    public double[] Current { get; }

    public double[] Previous { get; }

    /// <summary>For each pair, 0 while it is scaled, and otherwise 1.</summary>
    public double[] UnscaledMask { get; }

    public double[] Steps { get; }

    public double[] Norms { get; }

    /// <summary>The start of the first block to compute. Nearer the pole, this order is negligible.</summary>
    public int FirstPair { get; private set; }

    /// <summary>The number of degrees of this order, rounded up to an even number.</summary>
    public int Length { get; private set; }

    [MethodImpl(Hot.Loop)]
    public void Start(int order)
    {
        Length = (_maxDegree - order + 2) / 2 * 2;
        FirstPair = FindFirstSignificantPair(order) / BlockSize * BlockSize;
        ComputeSteps(order);

        double first = SectoralAtEquator(order);
        _endOfScaled = 0;
        for (int i = FirstPair; i < _pairs.Length; i++)
        {
            double logOfPower = order * _logCosLatitudes[i];
            _scalePowers[i] = (int)(-logOfPower / LogScale);
            Current[i] = first * Math.Exp(logOfPower + _scalePowers[i] * LogScale);
            Previous[i] = 0;
            UnscaledMask[i] = _scalePowers[i] == 0 ? 1 : 0;
            _endOfScaled = _scalePowers[i] == 0 ? _endOfScaled : i + 1;
        }
    }

    /// <summary>Removes one factor of 2⁴⁰⁰ from each scaled pair whose stored magnitude has grown past 1.</summary>
    [MethodImpl(Hot.Loop)]
    public void Rescale()
    {
        for (int i = FirstPair; i < _endOfScaled; i++)
        {
            if (_scalePowers[i] > 0 && Math.Abs(Current[i]) > 1)
            {
                Current[i] *= InverseScale;
                Previous[i] *= InverseScale;
                _scalePowers[i]--;
                UnscaledMask[i] = _scalePowers[i] == 0 ? 1 : 0;
            }
        }
    }

    /// <summary>λ(m) at the equator: (−1)ᵐ √((2m + 1)!! / 4π (2m)!!).</summary>
    [MethodImpl(Hot.Loop)]
    private static double SectoralAtEquator(int order)
    {
        double square = 1 / (4 * Math.PI);
        for (int k = 1; k <= order; k++)
        {
            square *= (2.0 * k + 1) / (2.0 * k);
        }

        return order % 2 == 0 ? Math.Sqrt(square) : -Math.Sqrt(square);
    }

    /// <summary>
    /// Finds the first pair on which this order is not negligible. Where m exceeds l cos(latitude) by d, λ decays at
    /// least as fast as exp(−0.94 √(d³ / m)), like an Airy function. The margin makes that less than 1e-17.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private int FindFirstSignificantPair(int order)
    {
        double margin = 13 * Math.Pow(order, 1.0 / 3) + 10;
        double minCosLatitude = (order - margin) / (_maxDegree + 1);
        int pair = 0;
        while (pair < _pairs.Length && _pairs[pair].CosLatitude < minCosLatitude)
        {
            pair++;
        }

        return pair;
    }

    [MethodImpl(Hot.Loop)]
    private void ComputeSteps(int order)
    {
        double lastFactor = 0;
        Norms[0] = 1;
        for (int j = 0; j < Length; j++)
        {
            double degree = order + j + 1;
            double factor = Math.Sqrt((4 * degree * degree - 1) / (degree * degree - (double)order * order));
            Norms[j + 1] = j == 0 ? 1 : Norms[j - 1] * (factor / lastFactor);
            Steps[j] = factor * Norms[j] / Norms[j + 1];
            lastFactor = factor;
        }
    }
}
