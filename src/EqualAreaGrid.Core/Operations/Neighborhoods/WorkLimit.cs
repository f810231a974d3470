namespace EqualAreaGrid.Neighborhoods;

/// <summary>Totals the estimated work of all groups in advance, and throws if it would take many minutes.</summary>
internal sealed class WorkLimit(Reach reach)
{
    /// <summary>A step is one addition.</summary>
    private const double MostSteps = 4e10;

    /// <summary>The cost, in steps, of searching a ring or computing a Gaussian weight.</summary>
    private const double SlowStep = 20;

    private const string Advice = "Use a smaller neighbourhood, or a coarser grid.";

    private double _steps;

    /// <summary>Throws if too many rings are in reach, as estimated from the mean width of a ring.</summary>
    public static void RequireFewRings(RingOrder order, IEnumerable<RingCells> groups)
    {
        var grid = order.Grid;
        double ringWidth = order.Reach.FromPole(grid.Surface.Rim) / grid.Rings;
        double beside = 2 * order.Reach.Distance / ringWidth;
        if (groups.Sum(cells => RingsNear(cells, beside)) > Size.MaxCellsMade)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"The neighbourhoods would cross more than {Size.MaxCellsMade:N0} rings of {grid}. {Advice}"
            );
        }
    }

    public static void RequireFewCells(double cells, string what, string remedy)
    {
        if (cells > Size.MaxCellsMade)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{what} would make more than {Size.MaxCellsMade:N0} rows. Use {remedy}, or a coarser grid."
            );
        }
    }

    /// <summary>Adds the work for some cells, given the rings searched and neighbours visited for each.</summary>
    public void Add(double cells, double rings, double neighbors)
    {
        double stepsPerNeighbor = reach.IsGaussian ? SlowStep : 1;
        _steps += cells * (rings * SlowStep + neighbors * stepsPerNeighbor);
        if (_steps > MostSteps)
        {
            double max = MostSteps / stepsPerNeighbor;
            throw new GridException(
                ErrorId.LimitExceeded,
                $"The work is past the limit of {max:N0} pairs of a cell and a neighbour. {Advice}"
            );
        }
    }

    private static double RingsNear(RingCells cells, double beside)
    {
        double rings = beside;
        for (int i = 1; i < cells.Parts.Length; i++)
        {
            rings += Math.Min(beside, cells.Parts[i].Ring.Number - cells.Parts[i - 1].Ring.Number - 1);
        }

        return Math.Min(rings, cells.Order.Grid.Rings);
    }
}
