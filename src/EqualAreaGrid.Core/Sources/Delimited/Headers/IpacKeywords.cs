using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>Reads the keyword lines of an IPAC table, of which only \EQUINOX bears on a position.</summary>
internal static class IpacKeywords
{
    private const string EquinoxPattern = @"^\\EQUINOX *=[ '""]*([BJ]?[0-9]{4}(\.[0-9]+)?)";

    /// <summary>States the equinox on the columns ra and dec. Returns null if none is given.</summary>
    public static Func<Column, int, Column>? ReadFacts(FileHead head)
    {
        var equinox = head.ReadLines()
            .TakeWhile(line => line.Text[0] == '\\')
            .Select(line => Regex.Match(line.Text.ToUpperInvariant(), EquinoxPattern))
            .FirstOrDefault(match => match.Success);
        if (equinox is null)
        {
            return null;
        }

        var frame = StatedFrame.Parse(name: "", equinox.Groups[1].Value);
        return (column, _) => column.LastName is "ra" or "dec" ? frame.DescribeByDefault(column) : column;
    }
}
