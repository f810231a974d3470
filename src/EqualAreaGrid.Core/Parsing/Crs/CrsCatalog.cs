using System.Globalization;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// The geographic systems of EPSG and Esri, from the lists that build/make_crs_lists.py makes. Each line there has a
/// list's title, and then some of its items.
/// </summary>
internal static class CrsCatalog
{
    private static readonly string[][] Lines = ReadLines();
    private static readonly HashSet<long> StandardCodes = [.. ItemsOf("standard").SelectMany(CodesIn)];
    private static readonly HashSet<long> OtherDatumCodes = [.. ItemsOf("other").SelectMany(CodesIn)];

    public static CoordinateSystemKind KindOf(long code)
    {
        if (StandardCodes.Contains(code))
        {
            return CoordinateSystemKind.Standard;
        }

        return OtherDatumCodes.Contains(code) ? CoordinateSystemKind.OtherDatum : CoordinateSystemKind.NotDegrees;
    }

    /// <summary>
    /// True for the few datums, such as GGRS87, that have the ellipsoid of WGS 84 but not its centre.
    /// </summary>
    public static bool IsShiftedDatum(string name) =>
        ItemsOf("shifted").Contains(Regex.Replace(name.ToLowerInvariant(), "^d_|[^a-z0-9]", ""));

    private static string[][] ReadLines()
    {
        using var text = new StreamReader(typeof(CrsCatalog).Assembly.GetManifestResourceStream("crs-lists.txt")!);
        return Array.ConvertAll(text.ReadToEnd().Split('\n'), line => line.Split(' '));
    }

    private static IEnumerable<string> ItemsOf(string title) =>
        Lines.Where(words => words[0] == title).SelectMany(words => words.Skip(1));

    private static IEnumerable<long> CodesIn(string range)
    {
        int[] ends = Array.ConvertAll(range.Split('-'), code => int.Parse(code, CultureInfo.InvariantCulture));
        return Enumerable.Range(ends[0], ends[^1] - ends[0] + 1).Select(code => (long)code);
    }
}
