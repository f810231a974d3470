namespace EqualAreaGrid.Maps;

/// <summary>The colours that a terminal supports: none, the 256 indexed colours, or 24-bit RGB.</summary>
internal enum TerminalColors
{
    None,
    Indexed,
    Full,
}

/// <summary>The escape sequences that set a terminal's colours.</summary>
internal static class AnsiCodes
{
    public const string Reset = "\e[0m";

    private const int ForegroundCode = 38;
    private const int BackgroundCode = 48;

    /// <summary>The first of the 216 indexed colours that form a 6×6×6 RGB cube.</summary>
    private const int FirstCubeIndex = 16;

    /// <summary>The last 24 indexed colours are greys, from 8 upward in steps of 10.</summary>
    private const int FirstGreyIndex = 232;

    public static string Foreground(Rgb color, TerminalColors colors) => SetColor(ForegroundCode, color, colors);

    public static string Background(Rgb color, TerminalColors colors) => SetColor(BackgroundCode, color, colors);

    private static string SetColor(int code, Rgb color, TerminalColors colors)
    {
        if (colors == TerminalColors.Full)
        {
            return Invariant($"\e[{code};2;{color.Red};{color.Green};{color.Blue}m");
        }

        return Invariant($"\e[{code};5;{IndexOf(color)}m");
    }

    private static int IndexOf(Rgb color)
    {
        if (color.IsGrey)
        {
            return FirstGreyIndex + (color.Red - 8) / 10;
        }

        return FirstCubeIndex + 36 * CubeLevelOf(color.Red) + 6 * CubeLevelOf(color.Green) + CubeLevelOf(color.Blue);
    }

    /// <summary>Returns the index of the nearest of the cube's levels: 0, 95, 135, 175, 215 and 255.</summary>
    private static int CubeLevelOf(int channel) => channel < 48 ? 0 : Math.Max(1, (channel - 35) / 40);
}
