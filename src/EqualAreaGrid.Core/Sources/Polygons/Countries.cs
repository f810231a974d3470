using System.Globalization;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Sources;

/// <summary>Looks up the countries of the base map, and gives their outlines for use as regions.</summary>
internal static class Countries
{
    public static List<Country> All => Atlas.Fine.Countries;

    /// <summary>
    /// Finds the countries with a name or an ISO code, ignoring case. There may be several, since a territory can have
    /// its country's code.
    /// </summary>
    public static List<Country> Find(string name) =>
        All.FindAll(country =>
            Text.SameName(country.Name, name)
            || Text.SameName(country.Alpha2, name)
            || Text.SameName(country.Alpha3, name)
        );

    /// <summary>Suggests names for an unknown one: those spelled similarly, then those sharing a word.</summary>
    public static string[] FindSimilarNames(string name)
    {
        var comparer = CultureInfo.InvariantCulture.CompareInfo;
        const CompareOptions Loosely = CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace;
        string[] words = Array.FindAll(name.Split(' '), word => word.Length > 3);
        var names = All.ConvertAll(country => country.Name);
        var near = names.Where(countryName => Spelling.IsNear(name.Trim(), countryName));
        var withWord = names.Where(countryName => words.Any(word => comparer.IndexOf(countryName, word, Loosely) >= 0));
        return [.. near.Union(withWord)];
    }

    /// <summary>A country's rings, each with the inside on its left.</summary>
    public static Vertex[][] RingsOf(Country country)
    {
        var rings = Array.ConvertAll(country.Rings, RingOf);
        double area = rings.Sum(Outline.SignedAreaOf);
        foreach (var ring in area < 0 ? rings : [])
        {
            Array.Reverse(ring);
        }

        return rings;
    }

    /// <summary>
    /// Groups rings into polygons. Each outer ring gets every hole that might be in it: any that is smaller and starts
    /// within its latitudes.
    /// </summary>
    public static IEnumerable<Vertex[][]> PolygonsOf(Vertex[][] rings)
    {
        var holes = Array.FindAll(rings, ring => Outline.SignedAreaOf(ring) < 0);
        foreach (var outer in rings.Except(holes))
        {
            yield return [outer, .. holes.Where(hole => MayLieIn(hole, outer))];
        }
    }

    private static bool MayLieIn(Vertex[] hole, Vertex[] outer)
    {
        double latitude = hole[0].Y;
        bool isWithinLatitudes = outer.Any(point => point.Y <= latitude) && outer.Any(point => point.Y >= latitude);
        return isWithinLatitudes && -Outline.SignedAreaOf(hole) < Outline.SignedAreaOf(outer);
    }

    private static Vertex[] RingOf(EarthLine line)
    {
        var ring = new Vertex[line.Longitudes.Length];
        for (int i = 0; i < ring.Length; i++)
        {
            ring[i] = new Vertex(RoundToAtlasPrecision(line.Longitudes[i]), RoundToAtlasPrecision(line.Latitudes[i]));
        }

        return ring;
    }

    /// <summary>
    /// Restores the atlas's exact thousandths of a degree. As floats, longitudes of one meridian that are 360° apart
    /// would round differently.
    /// </summary>
    private static double RoundToAtlasPrecision(float degrees) => Math.Round(degrees * 1000.0) / 1000;
}
