namespace EqualAreaGrid.Maps;

/// <summary>A colour, as 0xRRGGBB.</summary>
internal readonly record struct Rgb(int Value)
{
    public static Rgb White => new(0xFFFFFF);

    public int Red => Value >> 16;

    public int Green => (Value >> 8) & 0xFF;

    public int Blue => Value & 0xFF;

    public bool IsGrey => Red == Green && Red == Blue;

    /// <summary>Whether white text reads better on this colour than black does.</summary>
    public bool IsDark => 0.3 * Red + 0.6 * Green + 0.1 * Blue < 125;

    /// <summary>Interpolates each channel linearly: 0 gives this colour, and 1 the other.</summary>
    public Rgb Interpolate(Rgb other, double fraction)
    {
        int red = InterpolateChannel(Red, other.Red, fraction);
        int green = InterpolateChannel(Green, other.Green, fraction);
        int blue = InterpolateChannel(Blue, other.Blue, fraction);
        return new Rgb((red << 16) | (green << 8) | blue);
    }

    public override string ToString() => Invariant($"#{Value:x6}");

    private static int InterpolateChannel(int from, int to, double fraction) =>
        (int)Math.Round(from + (to - from) * fraction);
}
