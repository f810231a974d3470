namespace EqualAreaGrid.Maps;

/// <summary>
/// A map as pixels. A pixel shows the cell at its middle, or else a cell whose centre it holds, so that no lone cell is
/// lost.
/// </summary>
internal sealed class Raster
{
    /// <param name="map">The map.</param>
    /// <param name="width">Pixels across.</param>
    /// <param name="height">Pixels down.</param>
    /// <param name="showPeaks">
    /// Whether a cell that stands out takes its pixel even from the cell at the middle. That suits a terminal's few
    /// pixels; in a fine picture it draws stripes, since some rows of pixels hold more centres than others.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    public Raster(CellMap map, int width, int height, bool showPeaks, CancellationToken cancellation)
    {
        Map = map;
        Width = width;
        Height = height;
        Cells = new long[width * height];
        Shades = new byte[width * height];
        PaintFromPixelMiddles(cancellation);
        PaintFromCellCenters(showPeaks, cancellation);
    }

    public CellMap Map { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The cell that each pixel shows, row by row; negative where there is none.</summary>
    public long[] Cells { get; }

    public byte[] Shades { get; }

    /// <summary>The index of the pixel that holds a point of the map, or of the nearest one.</summary>
    public int PixelAt(Point point)
    {
        int column = (int)((point.X + 1) / 2 * Width);
        int row = (int)((point.Y / Map.Projection.Aspect + 1) / 2 * Height);
        return Math.Clamp(row, 0, Height - 1) * Width + Math.Clamp(column, 0, Width - 1);
    }

    /// <summary>Makes a dot of each lone pixel, which would be lost when the picture is scaled down.</summary>
    public void EnlargeLonePixels()
    {
        var lonePixels = Enumerable.Range(0, Shades.Length).Where(IsLone).ToList();
        bool areFew = lonePixels.Count < Shades.Length / 1000;
        int reach = areFew ? 2 : 1;
        foreach (int pixel in lonePixels)
        {
            foreach (int near in SquareAround(pixel, reach))
            {
                if (!IsColored(near))
                {
                    Paint(near, Cells[pixel], Shades[pixel]);
                }
            }
        }
    }

    /// <summary>Gives each pixel the cell at its middle.</summary>
    private void PaintFromPixelMiddles(CancellationToken cancellation)
    {
        var projection = Map.Projection;
        for (int row = 0; row < Height; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            double y = ((2 * row + 1.0) / Height - 1) * projection.Aspect;
            for (int column = 0; column < Width; column++)
            {
                double x = (2 * column + 1.0) / Width - 1;
                long cell = projection.CellAt(new Point(x, y));
                Paint(row * Width + column, cell, Map.ShadeOf(cell));
            }
        }
    }

    /// <summary>Offers each cell the pixel that holds its centre. Of several, the most prominent gets it.</summary>
    private void PaintFromCellCenters(bool showPeaks, CancellationToken cancellation)
    {
        bool[] isSettled = Array.ConvertAll(Shades, shade => shade != Palette.Empty && !showPeaks);
        foreach (long cell in Map.Values.Cells)
        {
            cancellation.ThrowIfCancellationRequested();
            var center = Map.Projection.PointOf(Map.Grid.ShapeOf(cell).Center);
            int pixel = PixelAt(center);
            if (isSettled[pixel])
            {
                continue;
            }

            byte shade = Map.ShadeOf(cell);
            if (shade == Palette.Empty)
            {
                continue;
            }

            if (!IsColored(pixel) || ProminenceOf(cell) > ProminenceOf(Cells[pixel]))
            {
                Paint(pixel, cell, shade);
            }
        }
    }

    private void Paint(int pixel, long cell, byte shade)
    {
        Cells[pixel] = cell;
        Shades[pixel] = shade;
    }

    private bool IsColored(int pixel) => Shades[pixel] != Palette.Empty;

    /// <summary>Whether a pixel is coloured, and at most one of its neighbours is.</summary>
    private bool IsLone(int pixel)
    {
        if (!IsColored(pixel))
        {
            return false;
        }

        int coloredNeighbors = 0;
        foreach (int near in SquareAround(pixel, reach: 1))
        {
            if (near != pixel && IsColored(near))
            {
                coloredNeighbors++;
            }

            if (coloredNeighbors > 1)
            {
                return false;
            }
        }

        return true;
    }

    private double ProminenceOf(long cell)
    {
        if (Map.Scale is not { } scale)
        {
            return 0;
        }

        return scale.ProminenceOf(Map.Values[cell]!.Value);
    }

    /// <summary>A pixel, and those within so many rows and columns of it.</summary>
    private IEnumerable<int> SquareAround(int pixel, int reach)
    {
        int top = Math.Max(0, pixel / Width - reach);
        int bottom = Math.Min(Height - 1, pixel / Width + reach);
        int left = Math.Max(0, pixel % Width - reach);
        int right = Math.Min(Width - 1, pixel % Width + reach);
        for (int row = top; row <= bottom; row++)
        {
            for (int column = left; column <= right; column++)
            {
                yield return row * Width + column;
            }
        }
    }
}
