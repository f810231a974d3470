using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>
/// A layer's cells as an image of shades. A pixel shows the cell at the pixel's centre. If that is empty, it may show a
/// cell whose centre lies in the pixel, so that small isolated cells are not lost.
/// </summary>
internal sealed class CellRaster
{
    private const int RowsPerBand = 32;

    private readonly CellMap _map;
    private readonly CellShades _cellShades;

    /// <summary>True if a cell with data may fall between pixel centres, and so not be drawn.</summary>
    private readonly bool _mayLoseCells;

    /// <param name="map">The map.</param>
    /// <param name="cellShades">The shades of the layer to draw.</param>
    /// <param name="width">The width in pixels.</param>
    /// <param name="height">The height in pixels.</param>
    /// <param name="showPeaks">
    /// True to let a more prominent cell replace the cell at a pixel's centre. That suits a terminal's few pixels. At
    /// high resolution it draws stripes, since some rows of pixels contain more cell centres than others.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    public CellRaster(
        CellMap map,
        CellShades cellShades,
        int width,
        int height,
        bool showPeaks,
        CancellationToken cancellation
    )
    {
        _map = map;
        _cellShades = cellShades;
        _mayLoseCells =
            cellShades.ColoredFraction < 0.9 && (map.Projection.CellWidth * width / 2 < 3 || !map.Grid.IsEqualArea);
        Width = width;
        Height = height;
        Shades = new byte[width * height];
        int bands = (height + RowsPerBand - 1) / RowsPerBand;
        Parallel.For(0, bands, new ParallelOptions { CancellationToken = cancellation }, PaintFromPixelCenters);
        if (showPeaks || _mayLoseCells)
        {
            PaintFromCellCenters(showPeaks, cancellation);
        }
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The shade of each pixel, in row-major order.</summary>
    public byte[] Shades { get; }

    /// <summary>Returns a pixel's centre in map units.</summary>
    public Point PixelCenter(int column, int row) =>
        new((2 * column + 1.0) / Width - 1, ((2 * row + 1.0) / Height - 1) * _map.Projection.Aspect);

    /// <summary>Enlarges each isolated pixel to a dot, so that it survives when the image is scaled down.</summary>
    [MethodImpl(Hot.Loop)]
    public void EnlargeIsolatedPixels()
    {
        List<int> isolated = [];
        for (int pixel = 0; _mayLoseCells && pixel < Shades.Length; pixel++)
        {
            if (IsColored(pixel) && IsIsolated(pixel))
            {
                isolated.Add(pixel);
            }
        }

        bool areFew = isolated.Count < Shades.Length / 1000;
        foreach (int pixel in isolated)
        {
            foreach (int neighbor in Neighborhood(pixel, radius: areFew ? 2 : 1))
            {
                Shades[neighbor] = IsColored(neighbor) ? Shades[neighbor] : Shades[pixel];
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void PaintFromPixelCenters(int band)
    {
        long[] cells = new long[Width];
        double[] latitudes = new double[Width];
        double[] longitudes = new double[Width];
        for (int row = band * RowsPerBand; row < Math.Min(Height, (band + 1) * RowsPerBand); row++)
        {
            _map.Projection.LocateScanline(PixelCenter(0, row).Y, cells, latitudes, longitudes);
            for (int column = 0; column < cells.Length; column++)
            {
                Shades[row * Width + column] = _cellShades[cells[column]];
            }
        }
    }

    /// <summary>Paints each cell on the pixel that contains its centre. The most prominent cell wins.</summary>
    [MethodImpl(Hot.Loop)]
    private void PaintFromCellCenters(bool showPeaks, CancellationToken cancellation)
    {
        long[] cells = _cellShades.Cells;
        int[] pixels = new int[cells.Length];
        var options = new ParallelOptions { CancellationToken = cancellation };
        Parallel.For(0, cells.Length, options, i => pixels[i] = PixelAt(_map.Projection.CenterOf(cells[i])));

        byte[] atPixelCenters = [.. Shades];
        var scale = _map.Scale;
        for (int i = 0; i < cells.Length; i++)
        {
            int pixel = pixels[i];
            byte shade = _cellShades[cells[i]];
            if (pixel < 0 || shade == Palette.Empty || (atPixelCenters[pixel] != Palette.Empty && !showPeaks))
            {
                continue;
            }

            if (!IsColored(pixel) || scale?.ProminenceOf(shade) > scale?.ProminenceOf(Shades[pixel]))
            {
                Shades[pixel] = shade;
            }
        }
    }

    /// <summary>Returns the index of the pixel that contains a point in map units; −1 if it is out of view.</summary>
    private int PixelAt(Point point)
    {
        double y = point.Y / _map.Projection.Aspect;
        if (Math.Abs(point.X) > 1 || Math.Abs(y) > 1)
        {
            return -1;
        }

        int column = (int)((point.X + 1) / 2 * Width);
        int row = (int)((y + 1) / 2 * Height);
        return Math.Min(row, Height - 1) * Width + Math.Min(column, Width - 1);
    }

    private bool IsColored(int pixel) => Shades[pixel] != Palette.Empty;

    /// <summary>True if at most one of a coloured pixel's eight neighbours is coloured too.</summary>
    private bool IsIsolated(int pixel)
    {
        bool isInRun = pixel > 0 && pixel < Shades.Length - 1 && IsColored(pixel - 1) && IsColored(pixel + 1);
        return !isInRun && Neighborhood(pixel, radius: 1).Count(IsColored) <= 2;
    }

    /// <summary>Returns a pixel and all pixels within <paramref name="radius"/> rows and columns of it.</summary>
    private IEnumerable<int> Neighborhood(int pixel, int radius)
    {
        int top = Math.Max(0, pixel / Width - radius);
        int bottom = Math.Min(Height - 1, pixel / Width + radius);
        int left = Math.Max(0, pixel % Width - radius);
        int right = Math.Min(Width - 1, pixel % Width + radius);
        for (int row = top; row <= bottom; row++)
        {
            for (int column = left; column <= right; column++)
            {
                yield return row * Width + column;
            }
        }
    }
}
