namespace EqualAreaGrid.Regions;

/// <summary>
/// A part of a cell: a rectangle in the unit square that <see cref="Grid.PatchOf"/> maps onto the cell.
/// </summary>
/// <param name="U">The start on the u axis.</param>
/// <param name="V">The start on the v axis.</param>
/// <param name="SizeU">The extent on the u axis.</param>
/// <param name="SizeV">The extent on the v axis.</param>
internal readonly record struct CellTile(double U, double V, double SizeU, double SizeV)
{
    public static CellTile Whole => new(0, 0, 1, 1);

    /// <summary>The tile's fraction of the cell's area.</summary>
    public double AreaFraction => SizeU * SizeV;

    /// <summary>Cuts the tile in half across its longer side.</summary>
    public (CellTile First, CellTile Second) Bisect()
    {
        if (SizeU >= SizeV)
        {
            var shorter = this with { SizeU = SizeU / 2 };
            return (shorter, shorter with { U = U + shorter.SizeU });
        }

        var narrower = this with { SizeV = SizeV / 2 };
        return (narrower, narrower with { V = V + narrower.SizeV });
    }

    /// <summary>
    /// Returns the sector that encloses the tile. Level and angle are monotonic along each side, so their extremes are
    /// at the corners.
    /// </summary>
    public Sector BoundsOn(Func<double, double, Position> patch)
    {
        var a = patch(U, V);
        var b = patch(U + SizeU, V);
        var c = patch(U + SizeU, V + SizeV);
        var d = patch(U, V + SizeV);
        double low = Min(a.Level, b.Level, c.Level, d.Level);
        double high = Max(a.Level, b.Level, c.Level, d.Level);
        double west = Min(a.Angle, b.Angle, c.Angle, d.Angle);
        double east = Max(a.Angle, b.Angle, c.Angle, d.Angle);
        return new Sector(low, high, west, east);
    }

    private static double Min(double a, double b, double c, double d) => Math.Min(Math.Min(a, b), Math.Min(c, d));

    private static double Max(double a, double b, double c, double d) => Math.Max(Math.Max(a, b), Math.Max(c, d));
}
