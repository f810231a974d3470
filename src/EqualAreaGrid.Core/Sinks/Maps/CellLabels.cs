namespace EqualAreaGrid.Maps;

/// <summary>Fits a cell's number inside the cell, so that no two numbers can overlap.</summary>
internal static class CellLabels
{
    /// <summary>Of the font size, with a margin: half a digit's width, and half its height.</summary>
    private const double HalfWidth = 0.34,
        HalfHeight = 0.46;

    /// <summary>Places to try, in the cell's unit square. The middle comes first, and another must do clearly better.</summary>
    private static readonly double[] Places = [0.5, 0.35, 0.65, 0.2, 0.8];

    public static (Point At, double Size) Fit(Projection projection, long cell, int digits, double largest)
    {
        var patch = projection.Grid.PatchOf(cell);
        var best = (At: projection.PointOf(projection.Grid.ShapeOf(cell).Center), Size: 0.0);
        foreach (var at in Places.SelectMany(u => Places.Select(v => projection.PointOf(patch(u, v)))).Prepend(best.At))
        {
            for (double size = largest; size > Math.Max(1.2 * best.Size, largest / 40); size *= 0.9)
            {
                best = Fits(at, size) ? (at, size) : best;
            }
        }

        return best;

        bool Fits(Point at, double size) =>
            Enumerable
                .Range(0, 15)
                .All(i =>
                    projection.CellAt(
                        new(
                            at.X + (i % 5 - 2) / 2.0 * HalfWidth * digits * size,
                            at.Y + (i / 5 - 1) * HalfHeight * size
                        )
                    ) == cell
                );
    }
}
