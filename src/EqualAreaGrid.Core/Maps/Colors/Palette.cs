using System.Globalization;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Maps;

/// <summary>
/// A table of 256 colours. An index into it is called a shade. Shades 0 to 2 are reserved; the rest are a ramp whose
/// lightness changes evenly, or the colours of categories.
/// </summary>
internal sealed class Palette
{
    /// <summary>The shade of a cell with no data.</summary>
    public const byte Empty = 0;

    /// <summary>The shade of a value of zero or less on a logarithmic scale.</summary>
    public const byte NonPositive = 1;

    /// <summary>The shade of every cell with a row, when no column is mapped.</summary>
    public const byte Uniform = 2;

    public const byte RampStart = 3;

    public const byte RampEnd = 255;

    /// <summary>By Stéfan van der Walt and Nathaniel Smith (CC0).</summary>
    private const string Viridis =
        "440154 48186A 472D7B 424086 3B528B 33638D 2C728E 26828E 21918C 1FA088 28AE80 3FBC73"
        + " 5EC962 84D44B ADDC30 D8E219 FDE725";

    /// <summary>By Stéfan van der Walt and Nathaniel Smith (CC0).</summary>
    private const string Magma =
        "000004 0A0822 1D1147 36106B 51127C 6A1C81 832681 9C2E7F B73779 D0416F E75263 F56B5C"
        + " FC8961 FEA772 FEC488 FDE2A3 FCFDBF";

    /// <summary>By Jamie Nuñez, Christopher Anderton and Ryan Renslow (CC0).</summary>
    private const string Cividis =
        "00224E 002E6A 1A386F 32436D 434E6C 535A6D 61656F 6F7073 7D7C78 8C8878 9B9476 ABA072"
        + " BCAE6C CDBB63 DEC958 F0D846 FEE838";

    /// <summary>Magma from light to dark, without its ends, so that high values stand out on a pale map.</summary>
    private const string Heat =
        "FDE7A9 FECD90 FEB67C FE9D6C FB8560 F56B5C EA5661 D9466B C43C75 AE347B 992D80 842681"
        + " 6E1E81 5A167E 451077 2F1163 1A1042";

    /// <summary>Oklab lightness falls at the same rate on both sides of the middle.</summary>
    private const string BlueRed = "1C479B 2D6CBE 4E92D8 84B7E3 BDD9EE FCFAF1 ECCEBB DEA183 CE7151 B14533 8B1D22";

    private static readonly int[] ReservedColors = [0xDDE0E3, 0x8A8076, 0x8FBBDD];

    private readonly Rgb[] _colors = new Rgb[RampEnd + 1];

    private Palette(Func<int, Rgb> colorOf)
    {
        for (int shade = 0; shade <= RampEnd; shade++)
        {
            _colors[shade] = shade < RampStart ? new Rgb(ReservedColors[shade]) : colorOf(shade);
        }
    }

    public static Rgb NoData => new(ReservedColors[Empty]);

    public static Palette Sequential => FromStops(Viridis);

    public static Palette Diverging => FromStops(BlueRed);

    public Rgb this[int shade] => _colors[shade];

    public static Palette FromName(string name) =>
        name.ToUpperInvariant() switch
        {
            "VIRIDIS" => Sequential,
            "MAGMA" => FromStops(Magma),
            "CIVIDIS" => FromStops(Cividis),
            "HEAT" => FromStops(Heat),
            "BLUERED" => Diverging,
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };

    /// <summary>Gives the colours to consecutive shades of the ramp. The last colour fills the rest.</summary>
    public static Palette FromCategoryColors(int[] colors) =>
        new(shade => new Rgb(colors[Math.Min(shade - RampStart, colors.Length - 1)]));

    [MethodImpl(Hot.Inline)]
    public static byte ShadeAt(double fraction) =>
        (byte)Math.Round(RampStart + (RampEnd - RampStart) * Math.Clamp(fraction, 0, 1));

    public static double FractionOf(int shade) => (double)(shade - RampStart) / (RampEnd - RampStart);

    private static Palette FromStops(string stops)
    {
        var ramp = Array.ConvertAll(stops.Split(' '), stop => new Rgb(
            int.Parse(stop, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
        ));
        return new Palette(shade =>
        {
            double position = FractionOf(shade) * (ramp.Length - 1);
            int below = Math.Min((int)position, ramp.Length - 2);
            return ramp[below].Interpolate(ramp[below + 1], position - below);
        });
    }
}
