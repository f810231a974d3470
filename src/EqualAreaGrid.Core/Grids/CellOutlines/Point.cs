namespace EqualAreaGrid.CellOutlines;

/// <summary>A point in a plane: of a map, of longitude and latitude, or of a cell's own parameters.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double DistanceTo(Point other)
    {
        double across = X - other.X;
        double down = Y - other.Y;
        return Math.Sqrt(across * across + down * down);
    }

    public Point HalfwayTo(Point other) => new((X + other.X) / 2, (Y + other.Y) / 2);

    /// <summary>For a point of longitude and latitude. The longitude is not wrapped.</summary>
    public Point MovedEast(double degrees) => new(X + degrees, Y);

    public Point Moved(double across, double down) => new(X + across, Y + down);

    public Point Rounded(int decimals) => new(Math.Round(X, decimals), Math.Round(Y, decimals));
}
