namespace EqualAreaGrid.Maps;

/// <summary>A point in a plane: of a map, of longitude and latitude, or of a cell's own parameters.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double DistanceTo(Point other) => Math.Sqrt((X - other.X) * (X - other.X) + (Y - other.Y) * (Y - other.Y));

    public Point HalfwayTo(Point other) => new((X + other.X) / 2, (Y + other.Y) / 2);
}
