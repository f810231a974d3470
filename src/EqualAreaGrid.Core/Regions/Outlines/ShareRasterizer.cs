using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regions;

/// <summary>
/// A scanline rasteriser that finds each cell's share inside an outline, by Green's theorem. An edge that runs down
/// adds the area to the east of it, and an edge that runs up subtracts that area. Only the cells that edges cross cost
/// any work.
/// </summary>
/// <param name="tolerance">A share this close to 0 or 1 is rounded to it.</param>
internal sealed class ShareRasterizer(double tolerance)
{
    /// <summary>
    /// The longest step of integration, in degrees of latitude. Over this step, three-point Gaussian quadrature
    /// integrates a sine to 1e-14.
    /// </summary>
    private const double MaxStep = 3;

    /// <summary>√0.15: the distance of the quadrature's outer points from the middle of a step, in steps.</summary>
    private const double GaussOffset = 0.3872983346207417;

    private long[] _columns = [];
    private int[] _order = [];

    /// <summary>
    /// For each piece of an edge, the share that it adds to its own cell; and, in the next array, to each cell east of
    /// that.
    /// </summary>
    private double[] _ownShares = [];
    private double[] _eastwardShares = [];
    private int _count;

    /// <summary>Returns the cells of a scanline that have a share, from west to east.</summary>
    /// <param name="edges">The edges that reach the scanline.</param>
    /// <param name="line">The row of cells.</param>
    [MethodImpl(Hot.Loop)]
    public List<CellRun> FindRuns(List<OutlineEdge> edges, Scanline line)
    {
        _count = 0;
        foreach (var edge in edges)
        {
            if (edge.From.Y != edge.To.Y)
            {
                AddEdge(edge.ClipY(line.Low, line.High), line);
            }
        }

        Array.Sort(_columns, _order, 0, _count);
        List<CellRun> runs = [];
        double carried = 0;
        for (int next = 0; next < _count; )
        {
            long column = _columns[next];
            double share = carried;
            for (; next < _count && _columns[next] == column; next++)
            {
                share += _ownShares[_order[next]];
                carried += _eastwardShares[_order[next]];
            }

            long between = next < _count ? _columns[next] - column - 1 : 0;
            AddRun(runs, new CellRun(line.Ring, column, Count: 1, share));
            AddRun(runs, new CellRun(line.Ring, column + 1, between, carried));
        }

        return runs;
    }

    /// <summary>Returns the mean fraction of a cell's area below y, as y runs evenly between two values.</summary>
    [MethodImpl(Hot.Loop)]
    private static double MeanFractionBelow(Scanline line, double from, double to)
    {
        int steps = 1 + (int)(Math.Abs(to - from) / MaxStep);
        double step = (to - from) / steps;
        double sum = 0;
        for (int i = 0; i < steps; i++)
        {
            double middle = from + (i + 0.5) * step;
            double outer =
                line.FractionBelow(middle - GaussOffset * step) + line.FractionBelow(middle + GaussOffset * step);
            sum += (5 * outer + 8 * line.FractionBelow(middle)) / 18;
        }

        return sum / steps;
    }

    [MethodImpl(Hot.Inline)]
    private void AddRun(List<CellRun> runs, CellRun run)
    {
        if (run.Count > 0 && run.Share > tolerance)
        {
            runs.Add(run.Share < 1 - tolerance ? run : run with { Share = 1 });
        }
    }

    /// <summary>Splits an edge at the cells' sides, and adds each piece.</summary>
    [MethodImpl(Hot.Loop)]
    private void AddEdge(OutlineEdge part, Scanline line)
    {
        var from = part.From with { X = (part.From.X - line.West) * line.CellCount / line.Width };
        var to = part.To with { X = (part.To.X - line.West) * line.CellCount / line.Width };
        var edge = new OutlineEdge(from, to);
        long column = Math.Clamp((long)from.X, 0, line.CellCount - 1);
        long last = Math.Clamp((long)to.X, 0, line.CellCount - 1);
        int step = Math.Sign(last - column);
        for (; column != last; column += step)
        {
            double side = step > 0 ? column + 1 : column;
            var exit = new Vertex(side, edge.YAt(side));
            AddPiece(column, from, exit, line);
            from = exit;
        }

        AddPiece(last, from, to, line);
    }

    /// <summary>
    /// Adds a piece of an edge that lies in one cell. If u runs from 0 to 1 across the cell, and G is the fraction of
    /// its area below y, then the share east of the piece is −∫ (1 − u) dG.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void AddPiece(long column, Vertex from, Vertex to, Scanline line)
    {
        Buffers.Reserve(ref _columns, _count + 1);
        Buffers.Reserve(ref _order, _count + 1);
        Buffers.Reserve(ref _ownShares, _count + 1);
        Buffers.Reserve(ref _eastwardShares, _count + 1);

        double belowStart = line.FractionBelow(from.Y);
        double belowEnd = line.FractionBelow(to.Y);
        double atEnds = (column + 1 - from.X) * belowStart - (column + 1 - to.X) * belowEnd;
        _columns[_count] = column;
        _order[_count] = _count;
        _ownShares[_count] = atEnds - (to.X - from.X) * MeanFractionBelow(line, from.Y, to.Y);
        _eastwardShares[_count] = belowStart - belowEnd;
        _count++;
    }

    /// <summary>A row of equal cells side by side.</summary>
    /// <param name="Ring">The ring number to put in the resulting runs.</param>
    /// <param name="Low">The y of the bottom edge.</param>
    /// <param name="High">The y of the top edge.</param>
    /// <param name="CellCount">The number of cells.</param>
    /// <param name="Width">The total width of the cells.</param>
    /// <param name="FractionBelow">Returns the fraction of a cell's area that lies below a y.</param>
    internal sealed record Scanline(
        int Ring,
        double Low,
        double High,
        long CellCount,
        double Width,
        Func<double, double> FractionBelow
    )
    {
        /// <summary>The x at which the first cell starts.</summary>
        public double West { get; init; }
    }
}
