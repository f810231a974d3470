namespace EqualAreaGrid.Maps;

/// <summary>How values are spread over the colours.</summary>
public enum MapScale
{
    /// <summary>Evenly, from the least to the greatest.</summary>
    Linear,

    /// <summary>Evenly by ratio. Zero and less get a colour of their own.</summary>
    Log,

    /// <summary>Evenly on both sides of zero.</summary>
    Diverging,
}

/// <summary>Gives each value its shade, and the legend its ticks.</summary>
internal sealed class ColorScale
{
    private const int MostLinearSteps = 8;

    /// <summary>Characters left free between the texts of two ticks.</summary>
    private const int TickGap = 2;

    private readonly bool _isLogarithmic;
    private readonly bool _hasOnlyWholeNumbers;

    /// <summary>The value at the start of the ramp.</summary>
    private readonly double _low;

    /// <summary>The value at the end of the ramp.</summary>
    private readonly double _high;

    public ColorScale(List<double> values, MapStyle style)
    {
        _isLogarithmic = style.Scale == MapScale.Log;
        _hasOnlyWholeNumbers = values.TrueForAll(value => value % 1 == 0);
        var onRamp = _isLogarithmic ? values.FindAll(value => value > 0) : values;
        var (least, greatest) = RangeOf(onRamp, style.Scale);

        // A limit that the user left out follows the data, but never passes the other limit.
        _low = style.Minimum ?? Math.Min(least, style.Maximum ?? least);
        _high = style.Maximum ?? Math.Max(greatest, _low);
        if (_low > _high || (_isLogarithmic && _low <= 0))
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-Minimum must be below -Maximum, and both above zero on a logarithmic scale."
            );
        }

        Palette = style.Scale == MapScale.Diverging ? Palette.Diverging : Palette.Sequential;
        HasNotPositive = onRamp.Count < values.Count;
    }

    public Palette Palette { get; }

    /// <summary>Whether the scale is logarithmic, and some values are zero or less.</summary>
    public bool HasNotPositive { get; }

    public byte ShadeOf(double value)
    {
        if (_isLogarithmic && value <= 0)
        {
            return Palette.NotPositive;
        }

        return Palette.ShadeAt(ShareOf(value));
    }

    /// <summary>
    /// How much a value stands out: its height, or on a diverging scale its distance from the middle. Where cells crowd
    /// into a pixel, the most prominent is shown.
    /// </summary>
    public double ProminenceOf(double value) =>
        Palette == Palette.Diverging ? Math.Abs(value - _low / 2 - _high / 2) : value;

    /// <summary>Ticks along a bar of so many characters, as many as have room for their text.</summary>
    public List<(double Share, string Text)> TicksFor(int width)
    {
        var values = RoundValues();
        var ticks = values.ConvertAll(value => (ShareOf(value), Ticks.Text(value)));

        // Try every tick, then every second one, and so on. Counting from the tick at zero keeps that one.
        int anchor = Math.Max(0, values.IndexOf(0));
        for (int stride = 1; ; stride++)
        {
            var kept = ticks.Where((_, index) => (index - anchor) % stride == 0).ToList();
            if (HaveRoom(kept, width))
            {
                return kept;
            }
        }
    }

    private static (double Least, double Greatest) RangeOf(List<double> values, MapScale scale)
    {
        double least = values.Count == 0 ? 1 : values.Min();
        double greatest = values.Count == 0 ? 1 : values.Max();
        if (scale != MapScale.Diverging)
        {
            return (least, greatest);
        }

        double reach = Math.Max(greatest, -least);
        return (-reach, reach);
    }

    private static bool HaveRoom(List<(double Share, string Text)> ticks, int width)
    {
        for (int i = 1; i < ticks.Count; i++)
        {
            var left = ticks[i - 1];
            var right = ticks[i];
            double distance = (right.Share - left.Share) * width;
            double needed = (left.Text.Length + right.Text.Length) / 2.0 + TickGap;

            // A distance that is not a number leaves no room either.
            bool hasRoom = distance >= needed;
            if (!hasRoom)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The values that deserve a tick. There is always at least one.</summary>
    private List<double> RoundValues()
    {
        bool spansDecade = _isLogarithmic && _high / _low >= 10;
        double leastStep = _hasOnlyWholeNumbers && _high - _low >= 1 ? 1 : 0;
        var values = spansDecade
            ? Ticks.Logarithmic(_low, _high)
            : Ticks.Linear(_low, _high, MostLinearSteps, leastStep);
        return values.Count == 0 ? [_low] : values;
    }

    /// <summary>How far along the ramp a value lies: 0 at its start, and 1 at its end.</summary>
    private double ShareOf(double value)
    {
        if (_low == _high)
        {
            return 0.5 + Math.Sign(value - _low) / 2.0;
        }

        if (_isLogarithmic)
        {
            return (Math.Log(value) - Math.Log(_low)) / (Math.Log(_high) - Math.Log(_low));
        }

        // Halved first, so that the widest range of doubles does not overflow.
        return (value / 2 - _low / 2) / (_high / 2 - _low / 2);
    }
}
