namespace EqualAreaGrid.CellOutlines;

/// <summary>A point in a plane: on a map, in a cell's unit square, or a longitude (X) and latitude (Y).</summary>
internal readonly record struct Point(double X, double Y)
{
    public double DistanceTo(Point other)
    {
        double dx = X - other.X;
        double dy = Y - other.Y;
        return Math.Sqrt(dx * dx + dy * dy);
    }

    public Point MidpointTo(Point other) => new((X + other.X) / 2, (Y + other.Y) / 2);

    /// <summary>Adds degrees to the longitude, without wrapping it.</summary>
    public Point OffsetEast(double degrees) => new(X + degrees, Y);

    public Point Offset(double dx, double dy) => new(X + dx, Y + dy);

    public Point Round(int decimals) => new(Math.Round(X, decimals), Math.Round(Y, decimals));
}
