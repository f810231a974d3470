namespace EqualAreaGrid.Regions;

/// <summary>A part of a cell: a rectangle in the unit square that <see cref="Grid.PatchOf"/> maps onto it.</summary>
internal readonly record struct Patch(
    Func<double, double, Position> Map,
    double U = 0,
    double V = 0,
    double Length = 1,
    double Breadth = 1
)
{
    /// <summary>Its share of the cell's area.</summary>
    public double Share => Length * Breadth;

    /// <summary>Level and angle change one way along each side, so the corners have the extremes.</summary>
    public Sector Bounds
    {
        get
        {
            Position a = At(0, 0),
                b = At(1, 0),
                c = At(1, 1),
                d = At(0, 1);
            return new(
                Math.Min(Math.Min(a.Level, b.Level), Math.Min(c.Level, d.Level)),
                Math.Max(Math.Max(a.Level, b.Level), Math.Max(c.Level, d.Level)),
                Math.Min(Math.Min(a.Angle, b.Angle), Math.Min(c.Angle, d.Angle)),
                Math.Max(Math.Max(a.Angle, b.Angle), Math.Max(c.Angle, d.Angle))
            );
        }
    }

    public Position At(double u, double v) => Map(U + u * Length, V + v * Breadth);

    public Patch[] Halves() =>
        Length >= Breadth
            ? [this with { Length = Length / 2 }, this with { U = U + Length / 2, Length = Length / 2 }]
            : [this with { Breadth = Breadth / 2 }, this with { V = V + Breadth / 2, Breadth = Breadth / 2 }];
}
