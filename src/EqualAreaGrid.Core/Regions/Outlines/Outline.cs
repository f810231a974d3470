using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regions;

/// <summary>
/// The boundary of a region, as polygon rings in longitude and latitude. Each ring repeats its first point last, and
/// has the inside on its left. Longitudes are unwrapped: they go on past ±180 instead of jumping at the antimeridian.
/// </summary>
internal sealed class Outline(IReadOnlyList<Vertex[]> rings)
{
    public IReadOnlyList<Vertex[]> Rings => rings;

    /// <summary>The approximate total length of the rings, in degrees of arc.</summary>
    public double Length => rings.Sum(LengthOf);

    /// <summary>Returns the side of a square with the mean cell's area, in degrees of arc.</summary>
    public static double CellWidthOf(Grid grid) => Math.Sqrt(grid.SolidAngleOf(grid.MeanCellArea)) * Degrees.PerRadian;

    /// <summary>
    /// Returns the share of a cell that lies within <see cref="SurfaceRegion.Tolerance"/> of one side. A share that
    /// small is only rounding error.
    /// </summary>
    public static double ShareToleranceOn(Grid grid) => SurfaceRegion.Tolerance / CellWidthOf(grid);

    /// <summary>
    /// Returns a ring's area on the longitude-latitude plane, in square degrees; negative if it runs clockwise.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static double SignedAreaOf(Vertex[] ring)
    {
        double twiceArea = 0;
        for (int i = 1; i < ring.Length; i++)
        {
            twiceArea += (ring[i - 1].X - ring[i].X) * (ring[i - 1].Y - ring[0].Y + (ring[i].Y - ring[0].Y));
        }

        return twiceArea / 2;
    }

    /// <summary>
    /// Returns the edges between two meridians, with the rings repeated every 360°. The parts beyond are clamped onto
    /// the meridians, which keeps the rings closed and leaves the area between the meridians unchanged.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public List<OutlineEdge> ClipToLongitudes(double west, double east)
    {
        List<OutlineEdge> edges = [];
        foreach (var ring in rings)
        {
            double min = double.MaxValue;
            double max = double.MinValue;
            foreach (var vertex in ring)
            {
                min = Math.Min(min, vertex.X);
                max = Math.Max(max, vertex.X);
            }

            for (double shift = 360 * Math.Ceiling((west - max) / 360); min + shift <= east; shift += 360)
            {
                for (int i = 1; i < ring.Length; i++)
                {
                    var from = new Vertex(ring[i - 1].X + shift, ring[i - 1].Y);
                    var to = new Vertex(ring[i].X + shift, ring[i].Y);
                    AddClamped(edges, new OutlineEdge(from, to), west, east);
                }
            }
        }

        return edges;
    }

    [MethodImpl(Hot.Loop)]
    private static void AddClamped(List<OutlineEdge> edges, OutlineEdge edge, double west, double east)
    {
        var (from, to, _) = edge;
        var start = new Vertex(Math.Clamp(from.X, west, east), from.Y);
        var end = new Vertex(Math.Clamp(to.X, west, east), to.Y);
        if (edge.East < west || edge.West > east)
        {
            edges.Add(new OutlineEdge(start, end, IsClamped: true));
            return;
        }

        var entry = start == from ? from : start with { Y = edge.YAt(start.X) };
        var exit = end == to ? to : end with { Y = edge.YAt(end.X) };
        if (entry != start)
        {
            edges.Add(new OutlineEdge(start, entry, IsClamped: true));
        }

        edges.Add(new OutlineEdge(entry, exit));
        if (exit != end)
        {
            edges.Add(new OutlineEdge(exit, end, IsClamped: true));
        }
    }

    [MethodImpl(Hot.Loop)]
    private static double LengthOf(Vertex[] ring)
    {
        double length = 0;
        for (int i = 1; i < ring.Length; i++)
        {
            double eastward = (ring[i].X - ring[i - 1].X) * Degrees.Cos((ring[i].Y + ring[i - 1].Y) / 2);
            length += Math.Sqrt(Numbers.Square(eastward) + Numbers.Square(ring[i].Y - ring[i - 1].Y));
        }

        return length;
    }
}
