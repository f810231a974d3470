using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regions;

/// <summary>A point of an outline: its longitude and latitude, or its place on some other plane.</summary>
internal readonly record struct Vertex(double X, double Y);

/// <summary>A straight step of an outline, which has the inside on its left.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="IsPressed">Whether it lay beyond a meridian, and was pressed onto that.</param>
internal readonly record struct Edge(Vertex From, Vertex To, bool IsPressed = false)
{
    public double Low => Math.Min(From.Y, To.Y);

    public double High => Math.Max(From.Y, To.Y);

    public double West => Math.Min(From.X, To.X);

    public double East => Math.Max(From.X, To.X);

    /// <summary>Where an edge that is not level has a height.</summary>
    [MethodImpl(Hot.Inline)]
    public double XAt(double y) => y == To.Y ? To.X : From.X + (To.X - From.X) * ((y - From.Y) / (To.Y - From.Y));

    /// <summary>The height of an edge that is not upright.</summary>
    [MethodImpl(Hot.Inline)]
    public double YAt(double x) => x == To.X ? To.Y : From.Y + (To.Y - From.Y) * ((x - From.X) / (To.X - From.X));

    /// <summary>The part between two heights, which it must reach.</summary>
    [MethodImpl(Hot.Inline)]
    public Edge Between(double low, double high) => new(Within(From, low, high), Within(To, low, high), IsPressed);

    [MethodImpl(Hot.Inline)]
    private Vertex Within(Vertex end, double low, double high)
    {
        double y = Math.Clamp(end.Y, low, high);
        return y == end.Y || From.Y == To.Y ? end : new Vertex(XAt(y), y);
    }
}
