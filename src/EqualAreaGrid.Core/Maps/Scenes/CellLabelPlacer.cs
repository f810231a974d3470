using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>Fits a cell's number inside the cell, so that no two numbers can overlap.</summary>
internal static class CellLabelPlacer
{
    /// <summary>Half a digit's width with a margin, as a fraction of the font size.</summary>
    private const double DigitHalfWidth = 0.34;

    /// <summary>Half a digit's height with a margin, as a fraction of the font size.</summary>
    private const double DigitHalfHeight = 0.46;

    /// <summary>A candidate replaces an earlier one only if it allows a font larger by this factor.</summary>
    private const double MinSizeGain = 1.2;

    /// <summary>The candidate coordinates along each side of the cell's unit square, from the middle outward.</summary>
    private static readonly double[] Fractions = [0.5, 0.35, 0.65, 0.2, 0.8];

    /// <summary>Returns the position and font size of a cell's number, in map units; size 0 if it cannot fit.</summary>
    public static (Point Position, double FontSize) Fit(Projection projection, long cell, int digits, double maxSize)
    {
        var candidates = CandidatesIn(projection, cell);
        var bestPosition = candidates[0];
        double bestSize = 0;
        foreach (var candidate in candidates)
        {
            double minSize = Math.Max(MinSizeGain * bestSize, maxSize / 40);
            for (double size = maxSize; size > minSize; size *= 0.9)
            {
                if (Fits(projection, cell, candidate, digits, size))
                {
                    bestPosition = candidate;
                    bestSize = size;
                    break;
                }
            }
        }

        return (bestPosition, bestSize);
    }

    /// <summary>Returns the positions to try, in map units, starting with the cell's centre.</summary>
    private static List<Point> CandidatesIn(Projection projection, long cell)
    {
        var center = projection.Grid.ShapeOf(cell).Center;
        var patch = projection.Grid.PatchOf(cell);
        List<Point> candidates = [projection.PointOf(center)];
        foreach (double u in Fractions)
        {
            foreach (double v in Fractions)
            {
                candidates.Add(projection.PointOf(patch(u, v)));
            }
        }

        return candidates;
    }

    /// <summary>True if 5 × 3 points, spread over the number's bounding box, all lie in the cell.</summary>
    private static bool Fits(Projection projection, long cell, Point center, int digits, double size)
    {
        for (int row = -1; row <= 1; row++)
        {
            for (int column = -2; column <= 2; column++)
            {
                double x = center.X + column / 2.0 * DigitHalfWidth * digits * size;
                double y = center.Y + row * DigitHalfHeight * size;
                if (projection.CellAt(new Point(x, y)) != cell)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
