using EqualAreaGrid.Neighborhoods;

namespace EqualAreaGrid.Tests;

/// <summary>Smoothing by its definition, from the straight line between each two centres that cells report.</summary>
/// <param name="Grid">The grid.</param>
/// <param name="All">In order: every cell that could take part.</param>
/// <param name="Name">The value's name.</param>
/// <param name="Given">The cells that have rows.</param>
/// <param name="Values">Their values.</param>
/// <param name="Size">The radius, or the full width at half maximum.</param>
internal sealed record EveryPair(Grid Grid, long[] All, string Name, long[] Given, double[] Values, double Size)
{
    public IEnumerable<(long Cell, double Mean, int Neighbors)> Smoothed(Kernel kernel, bool fill)
    {
        double reach = kernel == Kernel.Flat ? Size : 1.5 * Size;
        var cells = Array.ConvertAll(All, Describe);
        foreach (var cell in cells)
        {
            var near = Array.FindAll(cells, other => !double.IsNaN(other.Value) && Distance(cell, other) <= reach);
            if (cell.IsGiven || (fill && near.Any(other => other.IsGiven)))
            {
                double mean = near.Sum(other => WeightOf(other) * other.Value) / near.Sum(WeightOf);
                yield return (cell.Number, fill || !double.IsNaN(cell.Value) ? mean : double.NaN, near.Length);
            }

            double WeightOf(Cell other) =>
                kernel == Kernel.Flat
                    ? other.Area
                    : other.Area * Math.Pow(0.5, Math.Pow(2 * Distance(cell, other) / Size, 2));
        }
    }

    private static (double X, double Y, double Z) Direction(double latitude, double longitude)
    {
        var (z, fromAxis) = double.SinCosPi(latitude / 180);
        var (y, x) = double.SinCosPi(longitude / 180);
        return (x * fromAxis, y * fromAxis, z);
    }

    private Cell Describe(long number)
    {
        int row = Array.IndexOf(Given, number);
        double value = row < 0 ? double.NaN : Values[row];
        var cell = Grid.GetCell(number);
        var (x, y, z) = cell switch
        {
            CapCell cap => Direction(cap.Latitude, cap.Longitude),
            DomeCell dome => Direction(dome.Elevation, dome.Azimuth),
            DiscCell disc => (
                disc.Range * double.SinPi(disc.Azimuth / 180),
                disc.Range * double.CosPi(disc.Azimuth / 180),
                0
            ),
            _ => Direction(((SphereCell)cell).Latitude, ((SphereCell)cell).Longitude),
        };
        return new Cell(number, row >= 0, Name == "Count" && double.IsNaN(value) ? 0 : value, cell.Area, x, y, z);
    }

    private double Distance(Cell cell, Cell other)
    {
        double x = cell.X - other.X;
        double y = cell.Y - other.Y;
        double z = cell.Z - other.Z;
        double chord = Math.Sqrt(x * x + y * y + z * z);
        return Grid.Surface.SphereRadius is { } radius ? 2 * radius * Math.Asin(Math.Min(1, chord / 2)) : chord;
    }

    private sealed record Cell(long Number, bool IsGiven, double Value, double Area, double X, double Y, double Z);
}
