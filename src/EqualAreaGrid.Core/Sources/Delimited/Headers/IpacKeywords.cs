using System.Text.RegularExpressions;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Reads the keyword lines of an IPAC table, of which only \EQUINOX bears on a position.</summary>
internal static class IpacKeywords
{
    private const string EquinoxPattern = @"^\\EQUINOX *=[ '""]*([BJ]?(?<year>[0-9]{4}(\.[0-9]+)?))";

    /// <summary>States the equinox on the columns ra and dec. Returns null if it is J2000, or is not given.</summary>
    public static Func<Column, int, Column>? ReadFacts(FileHead head)
    {
        var equinox = head.ReadLines()
            .TakeWhile(line => line.Text[0] == '\\')
            .Select(line => Regex.Match(line.Text, EquinoxPattern, RegexOptions.IgnoreCase))
            .FirstOrDefault(match => match.Success);
        if (equinox is null || Regex.IsMatch(equinox.Groups["year"].Value, @"^2000(\.0+)?$"))
        {
            return null;
        }

        var frame = new CoordinateSystem(equinox.Groups[1].Value, CoordinateSystemKind.OtherSkyFrame);
        return (column, _) => column.LastName is "ra" or "dec" ? column with { CoordinateSystem = frame } : column;
    }
}
