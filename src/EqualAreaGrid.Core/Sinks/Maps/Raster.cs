namespace EqualAreaGrid.Maps;

/// <summary>A map as pixels. A pixel shows the cell at its middle, or else one whose centre it holds, so no lone cell is lost.</summary>
internal sealed class Raster
{
    /// <param name="map">The map.</param>
    /// <param name="width">Pixels across.</param>
    /// <param name="height">Pixels down.</param>
    /// <param name="showPeaks">
    /// Whether a cell that stands out takes its pixel even from the cell at the middle. That suits a terminal's few pixels;
    /// in a fine picture it draws stripes, since some rows of pixels hold more centres than others.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    public Raster(CellMap map, int width, int height, bool showPeaks, CancellationToken cancellation)
    {
        (Map, Width, Height) = (map, width, height);
        (Cells, Shades) = (new long[width * height], new byte[width * height]);
        for (int i = 0; i < Cells.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Cells[i] = map.Projection.CellAt(
                new((2 * (i % width) + 1.0) / width - 1, ((2 * (i / width) + 1.0) / height - 1) * map.Projection.Aspect)
            );
            Shades[i] = map.ShadeOf(Cells[i]);
        }

        bool[] settled = Array.ConvertAll(Shades, shade => shade != Palette.Empty && !showPeaks);
        foreach (long cell in map.Values.Cells)
        {
            cancellation.ThrowIfCancellationRequested();
            int i = PixelAt(map.Projection.PointOf(map.Grid.ShapeOf(cell).Center));
            if (
                !settled[i]
                && map.ShadeOf(cell) is not Palette.Empty and var shade
                && (Shades[i] == Palette.Empty || ProminenceOf(cell) > ProminenceOf(Cells[i]))
            )
            {
                (Cells[i], Shades[i]) = (cell, shade);
            }
        }
    }

    public CellMap Map { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The cell that each pixel shows, row by row; negative where there is none.</summary>
    public long[] Cells { get; }

    public byte[] Shades { get; }

    public int PixelAt(Point point) =>
        Math.Clamp((int)((point.Y / Map.Projection.Aspect + 1) / 2 * Height), 0, Height - 1) * Width
        + Math.Clamp((int)((point.X + 1) / 2 * Width), 0, Width - 1);

    /// <summary>Makes a dot of each pixel that has at most one coloured neighbour: a single pixel is lost when the picture is scaled down.</summary>
    public void EnlargeLonePixels()
    {
        int[] lone =
        [
            .. Enumerable
                .Range(0, Shades.Length)
                .Where(i =>
                    Shades[i] != Palette.Empty
                    && !Around(i, 1).Where(near => Shades[near] != Palette.Empty).Skip(2).Any()
                ),
        ];
        foreach (int i in lone)
        {
            foreach (
                int near in Around(i, lone.Length < Shades.Length / 1000 ? 2 : 1)
                    .Where(near => Shades[near] == Palette.Empty)
            )
            {
                (Cells[near], Shades[near]) = (Cells[i], Shades[i]);
            }
        }
    }

    private double ProminenceOf(long cell) => Map.Scale?.ProminenceOf(Map.Values[cell]!.Value) ?? 0;

    private IEnumerable<int> Around(int pixel, int reach)
    {
        for (int y = Math.Max(0, pixel / Width - reach); y <= Math.Min(Height - 1, pixel / Width + reach); y++)
        {
            for (int x = Math.Max(0, pixel % Width - reach); x <= Math.Min(Width - 1, pixel % Width + reach); x++)
            {
                yield return y * Width + x;
            }
        }
    }
}
