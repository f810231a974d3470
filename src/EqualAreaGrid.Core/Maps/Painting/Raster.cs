using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>
/// A layer's cells as pixels. A pixel shows the cell at its middle, or else a cell whose centre it holds, so that no
/// lone cell is lost.
/// </summary>
internal sealed class Raster
{
    private const int RowsPerBand = 32;

    private readonly CellMap _map;
    private readonly Shading _shading;

    /// <summary>Whether a cell with data may fall between the middles of pixels, and leave a blank.</summary>
    private readonly bool _mayLoseCells;

    /// <param name="map">The map.</param>
    /// <param name="shading">The layer.</param>
    /// <param name="width">Pixels across.</param>
    /// <param name="height">Pixels down.</param>
    /// <param name="showPeaks">
    /// Whether a cell that stands out takes its pixel even from the cell at the middle. That suits a terminal's few
    /// pixels; in a fine picture it draws stripes, since some rows of pixels hold more centres than others.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    public Raster(CellMap map, Shading shading, int width, int height, bool showPeaks, CancellationToken cancellation)
    {
        _map = map;
        _shading = shading;
        _mayLoseCells =
            shading.ShareOfGrid < 0.9 && (map.Projection.CellWidth * width / 2 < 3 || !map.Grid.IsEqualArea);
        Width = width;
        Height = height;
        Shades = new byte[width * height];
        int bands = (height + RowsPerBand - 1) / RowsPerBand;
        Parallel.For(0, bands, new ParallelOptions { CancellationToken = cancellation }, PaintFromPixelMiddles);
        if (showPeaks || _mayLoseCells)
        {
            PaintFromCellCenters(showPeaks, cancellation);
        }
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Row by row.</summary>
    public byte[] Shades { get; }

    public Point MiddleOf(int column, int row) =>
        new((2 * column + 1.0) / Width - 1, ((2 * row + 1.0) / Height - 1) * _map.Projection.Aspect);

    /// <summary>Makes a dot of each lone pixel, which would be lost when the picture is scaled down.</summary>
    [MethodImpl(Hot.Loop)]
    public void EnlargeLonePixels()
    {
        List<int> lonePixels = [];
        for (int pixel = 0; _mayLoseCells && pixel < Shades.Length; pixel++)
        {
            if (IsColored(pixel) && IsLone(pixel))
            {
                lonePixels.Add(pixel);
            }
        }

        bool areFew = lonePixels.Count < Shades.Length / 1000;
        foreach (int pixel in lonePixels)
        {
            foreach (int near in SquareAround(pixel, reach: areFew ? 2 : 1))
            {
                Shades[near] = IsColored(near) ? Shades[near] : Shades[pixel];
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void PaintFromPixelMiddles(int band)
    {
        long[] cells = new long[Width];
        double[] latitudes = new double[Width];
        double[] longitudes = new double[Width];
        for (int row = band * RowsPerBand; row < Math.Min(Height, (band + 1) * RowsPerBand); row++)
        {
            _map.Projection.CellsAcross(MiddleOf(0, row).Y, cells, latitudes, longitudes);
            for (int column = 0; column < cells.Length; column++)
            {
                Shades[row * Width + column] = _shading[cells[column]];
            }
        }
    }

    /// <summary>Offers each cell the pixel that holds its centre. Of several, the most prominent gets it.</summary>
    [MethodImpl(Hot.Loop)]
    private void PaintFromCellCenters(bool showPeaks, CancellationToken cancellation)
    {
        long[] cells = _shading.Cells;
        int[] pixels = new int[cells.Length];
        var options = new ParallelOptions { CancellationToken = cancellation };
        Parallel.For(0, cells.Length, options, i => pixels[i] = PixelAt(_map.Projection.CenterOf(cells[i])));

        byte[] atMiddles = [.. Shades];
        var scale = _map.Scale;
        for (int i = 0; i < cells.Length; i++)
        {
            int pixel = pixels[i];
            byte shade = _shading[cells[i]];
            if (pixel < 0 || shade == Palette.Empty || (atMiddles[pixel] != Palette.Empty && !showPeaks))
            {
                continue;
            }

            if (!IsColored(pixel) || scale?.ProminenceOf(shade) > scale?.ProminenceOf(Shades[pixel]))
            {
                Shades[pixel] = shade;
            }
        }
    }

    /// <summary>The index of the pixel that holds a point of the map; −1 if it is out of view.</summary>
    private int PixelAt(Point point)
    {
        double down = point.Y / _map.Projection.Aspect;
        if (Math.Abs(point.X) > 1 || Math.Abs(down) > 1)
        {
            return -1;
        }

        int column = (int)((point.X + 1) / 2 * Width);
        int row = (int)((down + 1) / 2 * Height);
        return Math.Min(row, Height - 1) * Width + Math.Min(column, Width - 1);
    }

    private bool IsColored(int pixel) => Shades[pixel] != Palette.Empty;

    /// <summary>Whether at most one of a coloured pixel's neighbours is coloured too.</summary>
    private bool IsLone(int pixel)
    {
        bool isInRun = pixel > 0 && pixel < Shades.Length - 1 && IsColored(pixel - 1) && IsColored(pixel + 1);
        return !isInRun && SquareAround(pixel, reach: 1).Count(IsColored) <= 2;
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
