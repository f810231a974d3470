using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Maps;

/// <summary>How a map assigns colours to values.</summary>
public enum MapScale
{
    /// <summary>Equal differences get equal steps of colour, from the minimum to the maximum.</summary>
    Linear,

    /// <summary>Equal ratios get equal steps of colour. Values of zero or less get a separate colour.</summary>
    Log,

    /// <summary>A linear scale that by default is symmetric about zero.</summary>
    Diverging,
}

/// <summary>Maps numbers to shades (palette indexes), and chooses the ticks of the legend's colour bar.</summary>
internal sealed class ColorScale
{
    private const int MaxLinearSteps = 8;
    private const int MaxBreaks = 30;

    /// <summary>Characters left free between the texts of two ticks.</summary>
    private const int TickGap = 2;

    private readonly ValueRange _range;
    private readonly bool _isDiverging;
    private readonly double[] _breaks;

    /// <summary>The value at the start of the ramp.</summary>
    private readonly double _low;

    /// <summary>The value at the end of the ramp.</summary>
    private readonly double _high;

    private ColorScale(ValueRange range, MapScale scale, MapStyle style)
    {
        RequireValidBreaks(style);
        _range = range;
        _breaks = style.Breaks;
        _isDiverging = scale == MapScale.Diverging;
        IsLogarithmic = scale == MapScale.Log && _breaks.Length == 0;
        HasNonPositive = IsLogarithmic && range.Min <= 0;
        var (min, max) = range.LimitsFor(scale);

        // A limit that the user left out follows the data, but never passes the other limit.
        _low = style.Minimum ?? Math.Min(min, style.Maximum ?? min);
        _high = style.Maximum ?? Math.Max(max, _low);
        if (_low > _high || (IsLogarithmic && _low <= 0))
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-Minimum must be below -Maximum, and both above zero on a logarithmic scale."
            );
        }

        var defaultPalette = _isDiverging ? Palette.Diverging : Palette.Sequential;
        Palette = style.Palette is null ? defaultPalette : Palette.FromName(style.Palette);
    }

    public Palette Palette { get; }

    public bool IsLogarithmic { get; }

    /// <summary>Whether the scale is logarithmic, and some values are zero or less.</summary>
    public bool HasNonPositive { get; }

    /// <summary>Creates the style's kind of scale, or else the column's default. NaN values are ignored.</summary>
    public static ColorScale Create(string column, IReadOnlyList<double> values, MapStyle style)
    {
        var range = new ValueRange(values as double[] ?? [.. values]);
        return new ColorScale(range, style.Scale ?? DefaultScaleFor(column, range, style), style);
    }

    [MethodImpl(Hot.Loop)]
    public byte ShadeOf(double value)
    {
        if (_breaks.Length > 0)
        {
            // A value on a break belongs to the class above it.
            int index = Array.BinarySearch(_breaks, value);
            return ShadeOfClass(index < 0 ? ~index : index + 1);
        }

        return IsLogarithmic && value <= 0 ? Palette.NonPositive : Palette.ShadeAt(FractionOf(value));
    }

    /// <summary>Returns the colour bar's shades, low to high: one per step, or with breaks one per class.</summary>
    public byte[] ColorBarShades(int steps)
    {
        if (_breaks.Length > 0)
        {
            return [.. Enumerable.Range(0, _breaks.Length + 1).Select(ShadeOfClass)];
        }

        return [.. Enumerable.Range(0, steps).Select(step => Palette.ShadeAt((step + 0.5) / steps))];
    }

    /// <summary>
    /// Ranks a shade by its position on the ramp, or on a diverging scale by its distance from the middle. Where
    /// several cells fall in one pixel, the most prominent is shown.
    /// </summary>
    public int ProminenceOf(byte shade) =>
        _isDiverging ? Math.Abs(2 * shade - Palette.RampStart - Palette.RampEnd) : shade;

    /// <summary>
    /// Returns the ticks of a colour bar that is <paramref name="width"/> characters long: its two limits, and as many
    /// ticks between them as fit. Each has its position, from 0 to 1, and its label.
    /// </summary>
    public List<(double Fraction, string Text)> TicksFor(int width)
    {
        if (_breaks.Length > 0)
        {
            return ClassTicksFor(width);
        }

        if (_low == _high)
        {
            return [(0.5, NiceTicks.Format(_low))];
        }

        bool hasValuesBelow = _range.LimitsFor(IsLogarithmic ? MapScale.Log : MapScale.Linear).Min < _low;
        var first = (0.0, (hasValuesBelow ? "≤" : "") + NiceTicks.FormatLimit(_low, _high - _low));
        var last = (1.0, (_range.Max > _high ? "≥" : "") + NiceTicks.FormatLimit(_high, _high - _low));
        var values = NiceTickValues();
        var inner = ThinTicks(
            values.ConvertAll(value => (FractionOf(value), NiceTicks.Format(value))),
            values.IndexOf(0),
            width
        );
        return [first, .. inner.Where(tick => TicksFit([first, tick, last], width)), last];
    }

    private static MapScale DefaultScaleFor(string column, ValueRange range, MapStyle style)
    {
        bool hasSymmetricLimits = style.Minimum == -style.Maximum;
        if (column is ResultNames.Difference or "ZScore" && hasSymmetricLimits)
        {
            return MapScale.Diverging;
        }

        bool isCount = column.EndsWith(ResultNames.Count, StringComparison.Ordinal) || column == ResultNames.Density;
        bool allowsLog = range.Min >= 0 && !(style.Minimum <= 0) && !(style.Maximum <= 0);
        return isCount && allowsLog && range.IsSkewed() ? MapScale.Log : MapScale.Linear;
    }

    private static void RequireValidBreaks(MapStyle style)
    {
        double[] breaks = style.Breaks;
        if (breaks.Length == 0)
        {
            return;
        }

        bool isAscending = breaks.Skip(1).Zip(breaks, (next, limit) => next > limit).All(isAbove => isAbove);
        if (!isAscending || breaks.Length > MaxBreaks || !breaks.All(limit => double.IsFinite(limit)))
        {
            throw new GridException(ErrorId.InvalidArgument, $"-Break takes up to {MaxBreaks} rising numbers.");
        }

        if (style.Minimum is not null || style.Maximum is not null)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-Break sets the limits. Leave out -Minimum and -Maximum."
            );
        }
    }

    /// <summary>
    /// Keeps every nth tick, for the smallest n at which the labels fit. The tick at index <paramref name="anchor"/> is
    /// always kept, or the first tick if that is −1.
    /// </summary>
    private static List<(double Fraction, string Text)> ThinTicks(List<(double, string)> ticks, int anchor, int width)
    {
        for (int stride = 1; ; stride++)
        {
            var kept = ticks.Where((_, index) => (index - Math.Max(0, anchor)) % stride == 0).ToList();
            if (TicksFit(kept, width))
            {
                return kept;
            }
        }
    }

    private static bool TicksFit(List<(double Fraction, string Text)> ticks, int width)
    {
        for (int i = 1; i < ticks.Count; i++)
        {
            var left = ticks[i - 1];
            var right = ticks[i];
            double distance = (right.Fraction - left.Fraction) * width;
            double needed = (left.Text.Length + right.Text.Length) / 2.0 + TickGap;

            // Written so that a NaN distance counts as no room.
            bool hasRoom = distance >= needed;
            if (!hasRoom)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Returns ticks for the breaks, and for the data's minimum and maximum if they lie beyond the outer breaks and
    /// their labels fit.
    /// </summary>
    private List<(double Fraction, string Text)> ClassTicksFor(int width)
    {
        double classes = _breaks.Length + 1;
        var ticks = ThinTicks(
            [.. _breaks.Select((limit, i) => ((i + 1) / classes, NiceTicks.Format(limit)))],
            0,
            width
        );
        var (min, max) = _range.LimitsFor(MapScale.Linear);
        var first = (0.0, NiceTicks.FormatLimit(min, max - min));
        var last = (1.0, NiceTicks.FormatLimit(max, max - min));
        if (_range.Min < _breaks[0] && TicksFit([first, ticks[0]], width))
        {
            ticks.Insert(0, first);
        }

        if (_range.Max > _breaks[^1] && TicksFit([ticks[^1], last], width))
        {
            ticks.Add(last);
        }

        return ticks;
    }

    private byte ShadeOfClass(int classIndex) => Palette.ShadeAt((double)classIndex / _breaks.Length);

    /// <summary>Returns the candidates for ticks. There is always at least one.</summary>
    private List<double> NiceTickValues()
    {
        bool spansDecade = IsLogarithmic && _high / _low >= 10;
        double minStep = _range.AreAllIntegers && _high - _low >= 1 ? 1 : 0;
        var values = spansDecade
            ? NiceTicks.Logarithmic(_low, _high)
            : NiceTicks.Linear(_low, _high, MaxLinearSteps, minStep);
        return values.Count == 0 ? [_low] : values;
    }

    /// <summary>How far along the ramp a value lies: 0 at its start, and 1 at its end.</summary>
    [MethodImpl(Hot.Inline)]
    private double FractionOf(double value)
    {
        if (_low == _high)
        {
            return 0.5 + Math.Sign(value - _low) / 2.0;
        }

        if (IsLogarithmic)
        {
            return (Math.Log(value) - Math.Log(_low)) / (Math.Log(_high) - Math.Log(_low));
        }

        // Halved first, so that the widest range of doubles does not overflow.
        return (value / 2 - _low / 2) / (_high / 2 - _low / 2);
    }
}
