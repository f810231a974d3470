using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>Rasterises one filled or stroked path at a time, as the fraction of each pixel that it covers.</summary>
internal sealed class CoverageMask
{
    /// <summary>Strokes are split into segments of at most this many pixels, to keep each bounding box small.</summary>
    private const double MaxSegmentLength = 6;

    private readonly int _width;
    private readonly int _height;

    public CoverageMask(int width, int height)
    {
        _width = width;
        _height = height;
        Stride = width + 2;
        Fractions = new float[Stride * height];
        SpanStarts = new int[height];
        SpanEnds = new int[height];
        Top = height;
    }

    /// <summary>Each pixel's coverage, from 0 to 1, in rows that are <see cref="Stride"/> apart.</summary>
    public float[] Fractions { get; }

    public int Stride { get; }

    /// <summary>The first row that the path touches.</summary>
    public int Top { get; private set; }

    /// <summary>The row after the last one that the path touches.</summary>
    public int Bottom { get; private set; }

    /// <summary>For each row, the first column that the path touches.</summary>
    public int[] SpanStarts { get; }

    /// <summary>For each row, the column after the last one that the path touches; 0 if it touches none.</summary>
    public int[] SpanEnds { get; }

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
                AddEdge(ToPixels(ring[i == 0 ? ring.Count - 1 : i - 1]), ToPixels(ring[i]));
            }
        }

        float[] fractions = Fractions;
        for (int row = Top; row < Bottom; row++)
        {
            float sum = 0;
            int end = row * Stride + SpanEnds[row];
            for (int i = row * Stride + SpanStarts[row]; i < end; i++)
            {
                sum += fractions[i];
                float fraction = Math.Abs(sum);
                fractions[i] = fraction < 1 ? fraction : 1;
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
                var from = ToPixels(line[i - 1]);
                var to = ToPixels(line[i]);
                int segments = 1 + (int)(from.DistanceTo(to) / MaxSegmentLength);
                var step = new Point((to.X - from.X) / segments, (to.Y - from.Y) / segments);
                for (int segment = 0; segment < segments; segment++)
                {
                    AddSegment(from.Offset(segment * step.X, segment * step.Y), step, width * Scale);
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private Point ToPixels(Point point) => Origin.Offset(point.X * Scale, point.Y * Scale);

    private void Clear()
    {
        for (int row = Top; row < Bottom; row++)
        {
            Array.Clear(Fractions, row * Stride + SpanStarts[row], SpanEnds[row] - SpanStarts[row]);
            SpanStarts[row] = 0;
            SpanEnds[row] = 0;
        }

        Top = _height;
        Bottom = 0;
    }

    [MethodImpl(Hot.Inline)]
    private void ExtendSpan(int row, int start, int end)
    {
        Top = Math.Min(Top, row);
        Bottom = Math.Max(Bottom, row + 1);
        SpanStarts[row] = SpanEnds[row] == 0 ? start : Math.Min(SpanStarts[row], start);
        SpanEnds[row] = Math.Max(SpanEnds[row], end);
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
            double entryY = Math.Max(top, row);
            double exitY = Math.Min(bottom, row + 1);
            double entryX = Math.Clamp(from.X + (entryY - from.Y) * slope, 0, _width);
            double exitX = Math.Clamp(from.X + (exitY - from.Y) * slope, 0, _width);
            double left = Math.Min(entryX, exitX);
            double right = Math.Max(entryX, exitX);
            ExtendSpan(row, (int)left, (int)right + 2);
            for (int column = (int)left; column <= (int)right; column++)
            {
                // The part of the edge in this pixel covers what lies to its right, and all of the next pixel.
                double start = Math.Max(left, column);
                double end = Math.Min(right, column + 1);
                double part = right > left ? (end - start) / (right - left) : 1;
                double height = winding * (exitY - entryY) * part;
                double uncovered = (start + end) / 2 - column;
                Fractions[row * Stride + column] += (float)(height * (1 - uncovered));
                Fractions[row * Stride + column + 1] += (float)(height * uncovered);
            }
        }
    }

    /// <summary>
    /// Strokes one segment. Coverage falls off with the distance from it. A line thinner than a pixel is drawn one
    /// pixel wide, but fainter.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void AddSegment(Point from, Point step, double width)
    {
        double radius = Math.Max(1, width) / 2 + 0.5;
        double opacity = Math.Min(1, width);
        int left = (int)Math.Max(0, from.X + Math.Min(0, step.X) - radius + 0.5);
        int right = (int)Math.Min(_width, from.X + Math.Max(0, step.X) + radius + 0.5);
        int top = (int)Math.Max(0, from.Y + Math.Min(0, step.Y) - radius + 0.5);
        int bottom = (int)Math.Min(_height, from.Y + Math.Max(0, step.Y) + radius + 0.5);
        double inverseLengthSquared = 1 / (step.X * step.X + step.Y * step.Y + 1e-12);
        for (int row = top; row < bottom && left < right; row++)
        {
            ExtendSpan(row, left, right);
            double y = row + 0.5 - from.Y;
            for (int column = left; column < right; column++)
            {
                double x = column + 0.5 - from.X;
                double along = Math.Clamp((x * step.X + y * step.Y) * inverseLengthSquared, 0, 1);
                double distance = new Point(x, y).DistanceTo(new Point(along * step.X, along * step.Y));
                float fraction = (float)(opacity * Math.Clamp(radius - distance, 0, 1));
                ref float current = ref Fractions[row * Stride + column];
                current = fraction > current ? fraction : current;
            }
        }
    }
}
