namespace EqualAreaGrid.CellOutlines;

/// <summary>A point in a plane: on a map, in a cell's unit square, or a longitude (X) and latitude (Y).</summary>
internal readonly record struct Point(double X, double Y)
{
    public double DistanceTo(Point other)
    {
        double across = X - other.X;
        double down = Y - other.Y;
        return Math.Sqrt(across * across + down * down);
    }

    public Point HalfwayTo(Point other) => new((X + other.X) / 2, (Y + other.Y) / 2);

    /// <summary>Adds degrees to the longitude, without wrapping it.</summary>
    public Point MovedEast(double degrees) => new(X + degrees, Y);

    public Point Moved(double across, double down) => new(X + across, Y + down);

    public Point Rounded(int decimals) => new(Math.Round(X, decimals), Math.Round(Y, decimals));
}
