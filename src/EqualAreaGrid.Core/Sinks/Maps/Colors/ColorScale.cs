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
    private readonly bool _log,
        _whole;
    private readonly double _low,
        _high;

    public ColorScale(List<double> values, MapStyle style)
    {
        (_log, _whole) = (style.Scale == MapScale.Log, values.TrueForAll(value => value % 1 == 0));
        var placed = _log ? values.FindAll(value => value > 0) : values;
        double least = placed.Count == 0 ? 1 : placed.Min(),
            most = placed.Count == 0 ? 1 : placed.Max();
        (least, most) =
            style.Scale == MapScale.Diverging ? (-Math.Max(most, -least), Math.Max(most, -least)) : (least, most);
        _low = style.Minimum ?? Math.Min(least, style.Maximum ?? least);
        _high = style.Maximum ?? Math.Max(most, _low);
        if (_low > _high || (_log && _low <= 0))
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-Minimum must be below -Maximum, and both above zero on a logarithmic scale."
            );
        }

        (Palette, HasNotPositive) = (
            style.Scale == MapScale.Diverging ? Palette.Diverging : Palette.Sequential,
            placed.Count < values.Count
        );
    }

    public Palette Palette { get; }

    public bool HasNotPositive { get; }

    public byte ShadeOf(double value) => _log && value <= 0 ? Palette.NotPositive : Palette.ShadeAt(ShareOf(value));

    /// <summary>Where cells crowd into a pixel, the one that stands out most is shown: the highest, or the farthest from the middle.</summary>
    public double ProminenceOf(double value) =>
        Palette == Palette.Diverging ? Math.Abs(value - _low / 2 - _high / 2) : value;

    /// <summary>Ticks along a bar of so many characters, as many as have room for their text.</summary>
    public List<(double Share, string Text)> TicksFor(int width)
    {
        var ticks =
            _log && _high / _low >= 10
                ? Ticks.Logarithmic(_low, _high)
                : Ticks.Linear(_low, _high, 8, _whole && _high - _low >= 1 ? 1 : 0);
        var marks = (ticks.Count == 0 ? [_low] : ticks).ConvertAll(tick =>
            (Share: ShareOf(tick), Text: Ticks.Text(tick))
        );
        for (int stride = 1, zero = Math.Max(0, ticks.IndexOf(0)); ; stride++)
        {
            var kept = marks.Where((_, i) => (i - zero) % stride == 0).ToList();
            if (
                kept.Zip(kept.Skip(1), (a, b) =>
                        (b.Share - a.Share) * width >= (a.Text.Length + b.Text.Length) / 2.0 + 2
                    )
                    .All(fits => fits)
            )
            {
                return kept;
            }
        }
    }

    /// <summary>Halved first, so that the widest range of doubles does not overflow.</summary>
    private double ShareOf(double value) =>
        _low == _high ? 0.5 + Math.Sign(value - _low) / 2.0
        : _log ? (Math.Log(value) - Math.Log(_low)) / (Math.Log(_high) - Math.Log(_low))
        : (value / 2 - _low / 2) / (_high / 2 - _low / 2);
}
