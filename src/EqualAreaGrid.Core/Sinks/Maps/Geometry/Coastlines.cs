using System.Globalization;

namespace EqualAreaGrid.Maps;

internal static class Coastlines
{
    /// <summary>Lines of longitude and latitude, none of which crosses the antimeridian.</summary>
    public static IEnumerable<List<Point>> All =>
        Resources
            .Read("coastlines.txt")
            .Split('\n')
            .Where(line => line is [not '#', ..])
            .Select(line =>
            {
                int[] steps = Array.ConvertAll(line.Split(' '), step => int.Parse(step, CultureInfo.InvariantCulture));
                List<Point> points = [];
                for (int i = 0, x = 0, y = 0; i < steps.Length; i += 2)
                {
                    points.Add(new((x += steps[i]) / 100.0, (y += steps[i + 1]) / 100.0));
                }

                return points;
            });
}
