namespace EqualAreaGrid;

/// <summary>Limits on the size of grids and results, which are checked before any memory is allocated.</summary>
internal static class GridLimits
{
    public const int MaxRings = 10_000_000;

    /// <summary>
    /// The most cells that a command may generate by itself: by listing empty cells, drawing or regridding.
    /// </summary>
    public const int MaxCellsMade = 20_000_000;

    // Within these bounds, the squares of lengths, and their ratios, stay far from overflow.
    private const double MinPositive = 1e-30;
    private const double MaxPositive = 1e30;

    public static int RequireInRange(long value, int min, int max, string what)
    {
        if (value < min || value > max)
        {
            throw new GridException(
                ErrorId.InvalidGridSize,
                $"{what} must be from {min:N0} to {max:N0}, not {value:N0}."
            );
        }

        return (int)value;
    }

    public static void RequireCellLimit(double cells, string what, string advice, int max = MaxCellsMade)
    {
        if (cells > max)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{what} would make {cells:N0} cells; the most is {max:N0}. {advice}"
            );
        }
    }

    public static double RequirePositive(double value, string what)
    {
        if (value is not (>= MinPositive and <= MaxPositive))
        {
            throw new GridException(
                ErrorId.InvalidGridSize,
                $"{what} must be a positive number from {MinPositive} to {MaxPositive}, not {value}."
            );
        }

        return value;
    }
}
