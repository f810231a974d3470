using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regions;

/// <summary>A point of an outline: longitude and latitude, or x and y on a projection plane.</summary>
internal readonly record struct Vertex(double X, double Y);

/// <summary>A directed line segment of an outline, with the inside on its left.</summary>
/// <param name="From">The start point.</param>
/// <param name="To">The end point.</param>
/// <param name="IsClamped">True if the edge lay beyond a clipping meridian, and was moved onto it.</param>
internal readonly record struct OutlineEdge(Vertex From, Vertex To, bool IsClamped = false)
{
    public double Low => Math.Min(From.Y, To.Y);

    public double High => Math.Max(From.Y, To.Y);

    public double West => Math.Min(From.X, To.X);

    public double East => Math.Max(From.X, To.X);

    /// <summary>Returns the x at which the edge reaches a y. The edge must not be horizontal.</summary>
    [MethodImpl(Hot.Inline)]
    public double XAt(double y) => y == To.Y ? To.X : From.X + (To.X - From.X) * ((y - From.Y) / (To.Y - From.Y));

    /// <summary>Returns the y at which the edge reaches an x. The edge must not be vertical.</summary>
    [MethodImpl(Hot.Inline)]
    public double YAt(double x) => x == To.X ? To.Y : From.Y + (To.Y - From.Y) * ((x - From.X) / (To.X - From.X));

    /// <summary>Returns the part of the edge within a range of y, which the edge must reach.</summary>
    [MethodImpl(Hot.Inline)]
    public OutlineEdge ClipY(double low, double high) =>
        new(ClipEnd(From, low, high), ClipEnd(To, low, high), IsClamped);

    [MethodImpl(Hot.Inline)]
    private Vertex ClipEnd(Vertex end, double low, double high)
    {
        double y = Math.Clamp(end.Y, low, high);
        return y == end.Y || From.Y == To.Y ? end : new Vertex(XAt(y), y);
    }
}
