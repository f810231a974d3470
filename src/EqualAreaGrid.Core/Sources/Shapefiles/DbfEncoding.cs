#if NET
using System.Text;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Finds the encoding that a shapefile states for its text: in the .cpg, or in the header of the .dbf.
/// </summary>
internal static class DbfEncoding
{
    /// <summary>
    /// Whether a language driver means Windows-1252 or the writer's own Windows code page. Many programs state one of
    /// these whatever they write, even UTF-8.
    /// </summary>
    public static bool IsAnsi(byte languageDriver) => languageDriver is 0x03 or 0x57;

    /// <summary>Returns null if the driver is unknown, or tells no more than <see cref="IsAnsi"/>.</summary>
    public static int? CodePageOf(byte languageDriver) =>
        languageDriver switch
        {
            0x01 or 0x09 or 0x0B or 0x0D or 0x0F or 0x11 or 0x15 or 0x18 or 0x19 or 0x1B => 437,
            0x6A or 0x86 => 737,
            0x02 or 0x0A or 0x0E or 0x10 or 0x12 or 0x14 or 0x16 or 0x1A or 0x1D or 0x25 or 0x37 => 850,
            0x1F or 0x22 or 0x23 or 0x40 or 0x64 or 0x87 => 852,
            0x6B or 0x88 => 857,
            0x24 => 860,
            0x67 => 861,
            0x1C or 0x6C => 863,
            0x08 or 0x17 or 0x66 => 865,
            0x26 or 0x65 => 866,
            0x50 or 0x7C => 874,
            0x13 or 0x7B => 932,
            0x4D or 0x7A => 936,
            0x4E or 0x79 => 949,
            0x4F or 0x78 => 950,
            0xC8 => 1250,
            0xC9 => 1251,
            0x58 or 0x59 => 1252,
            0xCB => 1253,
            0xCA => 1254,
            0x7D => 1255,
            0x7E => 1256,
            0xCC => 1257,
            0x04 => 10000,
            0x98 => 10006,
            0x96 => 10007,
            0x97 => 10029,
            _ => null,
        };

    /// <summary>
    /// Parses a .cpg, such as UTF-8, 1252, CP1251, ANSI 1251, ISO 88591 or LDID/38. Returns null if it is empty, or
    /// only refers to the writer's own system.
    /// </summary>
    public static int? ParseCpg(string text, string path)
    {
        string name = Regex.Replace(text.ToUpperInvariant(), "[^A-Z0-9]", "");
        if (name is "" or "SYSTEM" or "ANSI" or "OEM")
        {
            return null;
        }

        if (name.StartsWith("LDID", StringComparison.Ordinal) && byte.TryParse(name.AsSpan(4), out byte driver))
        {
            return CodePageOf(driver);
        }

        string plain = Regex.Replace(name, "^(CP|ANSI|OEM|WINDOWS|WIN|ISO)(?=[0-9])", "");
        return FindCodePage(Regex.Replace(plain, "^8859", "ISO-8859-").Replace("UTF8", "UTF-8"))
            ?? FindCodePage(text.Split(' ')[^1])
            ?? throw new GridException(
                ErrorId.WrongEncoding,
                $"The .cpg of {path} names the unknown encoding {Text.Quoted(text)}. Name one with -Encoding."
            );
    }

    private static int? FindCodePage(string name)
    {
        try
        {
            return (
                int.TryParse(name, out int number) ? Encoding.GetEncoding(number) : Encoding.GetEncoding(name)
            ).CodePage;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
#endif
