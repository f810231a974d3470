using System.Globalization;

namespace EqualAreaGrid.Maps;

internal static class Coastlines
{
    /// <summary>Lines of longitude and latitude, none of which crosses the antimeridian.</summary>
    public static IEnumerable<List<Point>> All =>
        Resources.Read("coastlines.txt").Split('\n').Where(HoldsCoast).Select(ParseCoast);

    private static bool HoldsCoast(string line) => line.Length > 0 && line[0] != '#';

    /// <summary>A line holds steps east and north in turn, in hundredths of a degree, starting from 0, 0.</summary>
    private static List<Point> ParseCoast(string line)
    {
        string[] steps = line.Split(' ');
        List<Point> points = [];
        int east = 0;
        int north = 0;
        for (int i = 0; i < steps.Length; i += 2)
        {
            east += int.Parse(steps[i], CultureInfo.InvariantCulture);
            north += int.Parse(steps[i + 1], CultureInfo.InvariantCulture);
            points.Add(new Point(east / 100.0, north / 100.0));
        }

        return points;
    }
}
