namespace EqualAreaGrid.Regions;

/// <summary>
/// A part of a cell: a rectangle in the unit square that <see cref="Grid.PatchOf"/> maps onto the cell.
/// </summary>
/// <param name="U">The start on the u axis.</param>
/// <param name="V">The start on the v axis.</param>
/// <param name="Length">The extent on the u axis.</param>
/// <param name="Breadth">The extent on the v axis.</param>
internal readonly record struct Tile(double U, double V, double Length, double Breadth)
{
    public static Tile Whole => new(0, 0, 1, 1);

    /// <summary>The tile's fraction of the cell's area.</summary>
    public double Share => Length * Breadth;

    /// <summary>Cuts the tile in half across its longer side.</summary>
    public (Tile First, Tile Second) Halves()
    {
        if (Length >= Breadth)
        {
            var shorter = this with { Length = Length / 2 };
            return (shorter, shorter with { U = U + shorter.Length });
        }

        var narrower = this with { Breadth = Breadth / 2 };
        return (narrower, narrower with { V = V + narrower.Breadth });
    }

    /// <summary>
    /// Returns the sector that encloses the tile. Level and angle are monotonic along each side, so their extremes are
    /// at the corners.
    /// </summary>
    public Sector BoundsOn(Func<double, double, Position> patch)
    {
        var a = patch(U, V);
        var b = patch(U + Length, V);
        var c = patch(U + Length, V + Breadth);
        var d = patch(U, V + Breadth);
        double low = Least(a.Level, b.Level, c.Level, d.Level);
        double high = Greatest(a.Level, b.Level, c.Level, d.Level);
        double west = Least(a.Angle, b.Angle, c.Angle, d.Angle);
        double east = Greatest(a.Angle, b.Angle, c.Angle, d.Angle);
        return new Sector(low, high, west, east);
    }

    private static double Least(double a, double b, double c, double d) => Math.Min(Math.Min(a, b), Math.Min(c, d));

    private static double Greatest(double a, double b, double c, double d) => Math.Max(Math.Max(a, b), Math.Max(c, d));
}
