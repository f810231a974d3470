using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Checks a column for numbers such as -999, which commonly mean "no value" and lie far from all its other values.
/// </summary>
internal sealed class FillValueCheck
{
    /// <summary>The fill values of NetCDF, GRIB and HEALPix are about this large, or larger.</summary>
    private const double Huge = 1e20;

    private static readonly double[] Nines =
    [
        999,
        999.9,
        999.99,
        999.999,
        9999,
        9999.9,
        9999.99,
        99999,
        99999.9,
        999999,
        9999999,
        99999999,
    ];
    private static readonly double[] OtherFillValues =
    [
        -99,
        -99.9,
        -99.99,
        -32768,
        -32767,
        32767,
        65535,
        int.MinValue,
        int.MaxValue,
    ];
    private static readonly double[] HugeFillValues =
    [
        1e20,
        9.999e20,
        1e30,
        1.6375e30,
        1e34,
        1e36,
        9.96921e36,
        1e37,
        1e38,
        3.402823e38,
    ];

    private readonly SortedDictionary<double, long> _candidateCounts = [];
    private double _min = double.PositiveInfinity;
    private double _max = double.NegativeInfinity;

    public static bool IsCommonFillValue(double number)
    {
        double size = Math.Abs(number);
        if (size < Huge / 2)
        {
            return size >= 99 && (Array.IndexOf(Nines, size) >= 0 || Array.IndexOf(OtherFillValues, number) >= 0);
        }

        // These are often printed with fewer digits, or from a float.
        return Array.Exists(HugeFillValues, huge => Math.Abs(size / huge - 1) < 1e-3);
    }

    /// <summary>
    /// Adds values. Only one outside the range of those before it can be a fill value, so few are examined.
    /// </summary>
    /// <param name="values">The next values.</param>
    /// <param name="cells">Their rows' cells; null if every row has a cell.</param>
    /// <param name="count">How many there are.</param>
    [MethodImpl(Hot.Loop)]
    public void Add(double[] values, long[]? cells, int count)
    {
        int row = NumberScan.IndexOfOutOfRange(values, 0, count, _min, _max);
        while (row < count)
        {
            if (cells is null || cells[row] >= 0)
            {
                AddOutlier(values[row]);
            }

            row = NumberScan.IndexOfOutOfRange(values, row + 1, count, _min, _max);
        }
    }

    /// <summary>Adds only the minimum and maximum of some values, as a database returns them.</summary>
    public void AddRange(double min, double max)
    {
        if (min < _min || min > _max)
        {
            AddOutlier(min);
        }

        if (max > min && (max < _min || max > _max))
        {
            AddOutlier(max);
        }
    }

    /// <summary>Null if no fill value was found.</summary>
    /// <param name="name">The column.</param>
    /// <param name="unit">What the warning counts: "row" or "cell".</param>
    public Doubt? DoubtAbout(string name, string unit)
    {
        var fills = _candidateCounts.Where(candidate => IsFarOut(candidate.Key)).ToList();
        if (fills.Count == 0)
        {
            return null;
        }

        string numbers = string.Join(", ", fills.Select(fill => Numbers.ToRoundTripString(fill.Key)));
        string count = Text.Count(fills.Sum(fill => fill.Value), unit);
        return new Doubt(
            DoubtId.FillValue,
            $"{Text.Quoted(name)} is {numbers} in {count}, which looks like a mark for no value, and was counted. "
                + $"-MissingValue {numbers} leaves it out."
        );
    }

    private bool IsFarOut(double candidate) => candidate < 0 ? _min > candidate / 2 : _max < candidate / 2;

    [MethodImpl(Hot.Loop)]
    private void AddOutlier(double value)
    {
        if (IsCommonFillValue(value))
        {
            _candidateCounts.TryGetValue(value, out long rows);
            _candidateCounts[value] = rows + 1;
            return;
        }

        _min = Math.Min(_min, value);
        _max = Math.Max(_max, value);
    }
}
