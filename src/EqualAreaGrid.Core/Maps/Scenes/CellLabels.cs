using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>Fits a cell's number inside the cell, so that no two numbers can overlap.</summary>
internal static class CellLabels
{
    /// <summary>Half a digit's width with a margin, as a fraction of the font size.</summary>
    private const double HalfWidth = 0.34;

    /// <summary>Half a digit's height with a margin, as a fraction of the font size.</summary>
    private const double HalfHeight = 0.46;

    /// <summary>A candidate replaces an earlier one only if it allows a font larger by this factor.</summary>
    private const double ClearGain = 1.2;

    /// <summary>The candidate coordinates along each side of the cell's unit square, from the middle outward.</summary>
    private static readonly double[] Fractions = [0.5, 0.35, 0.65, 0.2, 0.8];

    /// <summary>Returns the position and font size of a cell's number, in map units; size 0 if it cannot fit.</summary>
    public static (Point At, double Size) Fit(Projection projection, long cell, int digits, double largest)
    {
        var places = PlacesIn(projection, cell);
        var bestPlace = places[0];
        double bestSize = 0;
        foreach (var place in places)
        {
            double smallest = Math.Max(ClearGain * bestSize, largest / 40);
            for (double size = largest; size > smallest; size *= 0.9)
            {
                if (Fits(projection, cell, place, digits, size))
                {
                    bestPlace = place;
                    bestSize = size;
                    break;
                }
            }
        }

        return (bestPlace, bestSize);
    }

    /// <summary>Returns the positions to try, in map units, starting with the cell's centre.</summary>
    private static List<Point> PlacesIn(Projection projection, long cell)
    {
        var center = projection.Grid.ShapeOf(cell).Center;
        var patch = projection.Grid.PatchOf(cell);
        List<Point> places = [projection.PointOf(center)];
        foreach (double u in Fractions)
        {
            foreach (double v in Fractions)
            {
                places.Add(projection.PointOf(patch(u, v)));
            }
        }

        return places;
    }

    /// <summary>True if 5 × 3 points, spread over the number's bounding box, all lie in the cell.</summary>
    private static bool Fits(Projection projection, long cell, Point middle, int digits, double size)
    {
        for (int row = -1; row <= 1; row++)
        {
            for (int column = -2; column <= 2; column++)
            {
                double x = middle.X + column / 2.0 * HalfWidth * digits * size;
                double y = middle.Y + row * HalfHeight * size;
                if (projection.CellAt(new Point(x, y)) != cell)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
