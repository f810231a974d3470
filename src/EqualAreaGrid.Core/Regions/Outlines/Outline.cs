using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regions;

/// <summary>
/// Rings in longitude and latitude. Each repeats its first point last, and has the inside on its left. No step leaps
/// at the antimeridian: the longitudes go on past ±180 instead.
/// </summary>
internal sealed class Outline(IReadOnlyList<Vertex[]> rings)
{
    public IReadOnlyList<Vertex[]> Rings => rings;

    /// <summary>Roughly, in degrees of arc.</summary>
    public double Length => rings.Sum(LengthOf);

    /// <summary>The side of a square with a cell's area, in degrees of arc.</summary>
    public static double CellWidthOf(Grid grid) => Math.Sqrt(grid.SolidAngleOf(grid.MeanCellArea)) * Degrees.PerRadian;

    /// <summary>The share of a cell that lies within a hair of one of its sides, and so is only rounding.</summary>
    public static double NoiseOn(Grid grid) => Region.Hair / CellWidthOf(grid);

    /// <summary>In square degrees of the plane; negative if the ring runs clockwise.</summary>
    [MethodImpl(Hot.Loop)]
    public static double SignedAreaOf(Vertex[] ring)
    {
        double twice = 0;
        for (int i = 1; i < ring.Length; i++)
        {
            twice += (ring[i - 1].X - ring[i].X) * (ring[i - 1].Y - ring[0].Y + (ring[i].Y - ring[0].Y));
        }

        return twice / 2;
    }

    /// <summary>
    /// The edges of what lies between two meridians. What lies beyond is pressed onto them, which closes the rings
    /// and leaves the area between them as it is.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public List<Edge> EdgesBetween(double west, double east)
    {
        List<Edge> edges = [];
        foreach (var ring in rings)
        {
            double min = double.MaxValue;
            double max = double.MinValue;
            foreach (var vertex in ring)
            {
                min = Math.Min(min, vertex.X);
                max = Math.Max(max, vertex.X);
            }

            for (double turn = 360 * Math.Ceiling((west - max) / 360); min + turn <= east; turn += 360)
            {
                for (int i = 1; i < ring.Length; i++)
                {
                    var from = new Vertex(ring[i - 1].X + turn, ring[i - 1].Y);
                    var to = new Vertex(ring[i].X + turn, ring[i].Y);
                    AddPressed(edges, new Edge(from, to), west, east);
                }
            }
        }

        return edges;
    }

    [MethodImpl(Hot.Loop)]
    private static void AddPressed(List<Edge> edges, Edge edge, double west, double east)
    {
        var (from, to, _) = edge;
        var start = new Vertex(Math.Clamp(from.X, west, east), from.Y);
        var end = new Vertex(Math.Clamp(to.X, west, east), to.Y);
        if (edge.East < west || edge.West > east)
        {
            edges.Add(new Edge(start, end, IsPressed: true));
            return;
        }

        var entry = start == from ? from : start with { Y = edge.YAt(start.X) };
        var exit = end == to ? to : end with { Y = edge.YAt(end.X) };
        if (entry != start)
        {
            edges.Add(new Edge(start, entry, IsPressed: true));
        }

        edges.Add(new Edge(entry, exit));
        if (exit != end)
        {
            edges.Add(new Edge(exit, end, IsPressed: true));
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
