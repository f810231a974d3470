using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>Rasterises one filled or stroked path at a time, as the fraction of each pixel that it covers.</summary>
internal sealed class Coverage
{
    /// <summary>Strokes are split into segments of at most this many pixels, to keep each bounding box small.</summary>
    private const double LongestPiece = 6;

    private readonly int _width;
    private readonly int _height;

    public Coverage(int width, int height)
    {
        _width = width;
        _height = height;
        Stride = width + 2;
        Shares = new float[Stride * height];
        Starts = new int[height];
        Ends = new int[height];
        Top = height;
    }

    /// <summary>Each pixel's coverage, from 0 to 1, in rows that are <see cref="Stride"/> apart.</summary>
    public float[] Shares { get; }

    public int Stride { get; }

    /// <summary>The first row that the path touches.</summary>
    public int Top { get; private set; }

    /// <summary>The row after the last one that the path touches.</summary>
    public int Bottom { get; private set; }

    /// <summary>For each row, the first column that the path touches.</summary>
    public int[] Starts { get; }

    /// <summary>For each row, the column after the last one that the path touches; 0 if it touches none.</summary>
    public int[] Ends { get; }

    /// <summary>Pixels per point.</summary>
    public double Scale { get; set; } = 1;

    /// <summary>The position of the path's origin, in pixels.</summary>
    public Point Origin { get; set; }

    /// <summary>
    /// Fills polygons by signed-area accumulation: each edge records how it changes the coverage to its right, and a
    /// running sum along each row then gives the coverage.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Fill(List<List<Point>> rings)
    {
        Clear();
        foreach (var ring in rings)
        {
            for (int i = 0; i < ring.Count; i++)
            {
                AddEdge(PixelOf(ring[i == 0 ? ring.Count - 1 : i - 1]), PixelOf(ring[i]));
            }
        }

        float[] shares = Shares;
        for (int row = Top; row < Bottom; row++)
        {
            float sum = 0;
            int end = row * Stride + Ends[row];
            for (int i = row * Stride + Starts[row]; i < end; i++)
            {
                sum += shares[i];
                float share = Math.Abs(sum);
                shares[i] = share < 1 ? share : 1;
            }
        }
    }

    /// <summary>Strokes polylines, with round caps and joins.</summary>
    [MethodImpl(Hot.Loop)]
    public void Stroke(List<List<Point>> lines, double width)
    {
        Clear();
        foreach (var line in lines)
        {
            for (int i = 1; i < line.Count; i++)
            {
                var from = PixelOf(line[i - 1]);
                var to = PixelOf(line[i]);
                int pieces = 1 + (int)(from.DistanceTo(to) / LongestPiece);
                var step = new Point((to.X - from.X) / pieces, (to.Y - from.Y) / pieces);
                for (int piece = 0; piece < pieces; piece++)
                {
                    AddPiece(from.Moved(piece * step.X, piece * step.Y), step, width * Scale);
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private Point PixelOf(Point point) => Origin.Moved(point.X * Scale, point.Y * Scale);

    private void Clear()
    {
        for (int row = Top; row < Bottom; row++)
        {
            Array.Clear(Shares, row * Stride + Starts[row], Ends[row] - Starts[row]);
            Starts[row] = 0;
            Ends[row] = 0;
        }

        Top = _height;
        Bottom = 0;
    }

    [MethodImpl(Hot.Inline)]
    private void Touch(int row, int start, int end)
    {
        Top = Math.Min(Top, row);
        Bottom = Math.Max(Bottom, row + 1);
        Starts[row] = Ends[row] == 0 ? start : Math.Min(Starts[row], start);
        Ends[row] = Math.Max(Ends[row], end);
    }

    [MethodImpl(Hot.Loop)]
    private void AddEdge(Point from, Point to)
    {
        double top = Math.Max(0, Math.Min(from.Y, to.Y));
        double bottom = Math.Min(_height, Math.Max(from.Y, to.Y));
        if (top >= bottom)
        {
            return;
        }

        double winding = to.Y > from.Y ? 1 : -1;
        double slope = (to.X - from.X) / (to.Y - from.Y);
        for (int row = (int)top; row < bottom; row++)
        {
            double enters = Math.Max(top, row);
            double leaves = Math.Min(bottom, row + 1);
            double one = Math.Clamp(from.X + (enters - from.Y) * slope, 0, _width);
            double other = Math.Clamp(from.X + (leaves - from.Y) * slope, 0, _width);
            double left = Math.Min(one, other);
            double right = Math.Max(one, other);
            Touch(row, (int)left, (int)right + 2);
            for (int column = (int)left; column <= (int)right; column++)
            {
                // The part of the edge in this pixel covers what lies to its right, and all of the next pixel.
                double start = Math.Max(left, column);
                double end = Math.Min(right, column + 1);
                double part = right > left ? (end - start) / (right - left) : 1;
                double height = winding * (leaves - enters) * part;
                double uncovered = (start + end) / 2 - column;
                Shares[row * Stride + column] += (float)(height * (1 - uncovered));
                Shares[row * Stride + column + 1] += (float)(height * uncovered);
            }
        }
    }

    /// <summary>
    /// Strokes one segment. Coverage falls off with the distance from it. A line thinner than a pixel is drawn one
    /// pixel wide, but fainter.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void AddPiece(Point from, Point step, double width)
    {
        double reach = Math.Max(1, width) / 2 + 0.5;
        double strength = Math.Min(1, width);
        int left = (int)Math.Max(0, from.X + Math.Min(0, step.X) - reach + 0.5);
        int right = (int)Math.Min(_width, from.X + Math.Max(0, step.X) + reach + 0.5);
        int top = (int)Math.Max(0, from.Y + Math.Min(0, step.Y) - reach + 0.5);
        int bottom = (int)Math.Min(_height, from.Y + Math.Max(0, step.Y) + reach + 0.5);
        double perSquare = 1 / (step.X * step.X + step.Y * step.Y + 1e-12);
        for (int row = top; row < bottom && left < right; row++)
        {
            Touch(row, left, right);
            double y = row + 0.5 - from.Y;
            for (int column = left; column < right; column++)
            {
                double x = column + 0.5 - from.X;
                double along = Math.Clamp((x * step.X + y * step.Y) * perSquare, 0, 1);
                double distance = new Point(x, y).DistanceTo(new Point(along * step.X, along * step.Y));
                float share = (float)(strength * Math.Clamp(reach - distance, 0, 1));
                ref float held = ref Shares[row * Stride + column];
                held = share > held ? share : held;
            }
        }
    }
}
