namespace EqualAreaGrid.Maps;

/// <summary>
/// A map's colours, by shade. A shade fits in a byte: three special ones, then a ramp whose lightness changes evenly.
/// </summary>
internal sealed class Palette(int[] ramp)
{
    /// <summary>The shade of a cell with no data.</summary>
    public const byte Empty = 0;

    /// <summary>The shade of a value that a logarithmic scale cannot place.</summary>
    public const byte NotPositive = 1;

    /// <summary>The shade of a cell that is shown without a value.</summary>
    public const byte Plain = 2;

    /// <summary>The first shade of the ramp.</summary>
    public const byte Lowest = 3;

    /// <summary>The last shade of the ramp.</summary>
    public const byte Highest = 255;

    private static readonly int[] Specials = [0xDDE0E3, 0x8A8076, 0x8FBBDD];

    /// <summary>Viridis, by Stéfan van der Walt and Nathaniel Smith (CC0).</summary>
    public static Palette Sequential { get; } =
        new([
            0x440154,
            0x48186A,
            0x472D7B,
            0x424086,
            0x3B528B,
            0x33638D,
            0x2C728E,
            0x26828E,
            0x21918C,
            0x1FA088,
            0x28AE80,
            0x3FBC73,
            0x5EC962,
            0x84D44B,
            0xADDC30,
            0xD8E219,
            0xFDE725,
        ]);

    /// <summary>Blue to red, with Oklab lightness falling at the same rate on both sides of the middle.</summary>
    public static Palette Diverging { get; } =
        new([
            0x1C479B,
            0x2D6CBE,
            0x4E92D8,
            0x84B7E3,
            0xBDD9EE,
            0xFCFAF1,
            0xECCEBB,
            0xDEA183,
            0xCE7151,
            0xB14533,
            0x8B1D22,
        ]);

    public Rgb this[int shade]
    {
        get
        {
            if (shade < Lowest)
            {
                return new Rgb(Specials[shade]);
            }

            double place = ShareOf(shade) * (ramp.Length - 1);
            int below = Math.Min((int)place, ramp.Length - 2);
            var from = new Rgb(ramp[below]);
            var to = new Rgb(ramp[below + 1]);
            return from.MixedWith(to, place - below);
        }
    }

    public static byte ShadeAt(double share) => (byte)Math.Round(Lowest + (Highest - Lowest) * Math.Clamp(share, 0, 1));

    public static double ShareOf(int shade) => (double)(shade - Lowest) / (Highest - Lowest);
}
