namespace EqualAreaGrid.Neighborhoods;

/// <summary>Totals the estimated work of all groups in advance, and throws if it would take many minutes.</summary>
internal sealed class WorkLimit(Neighborhood neighborhood)
{
    /// <summary>A step is one addition.</summary>
    private const double MaxSteps = 4e10;

    /// <summary>The cost, in steps, of searching a ring or computing a Gaussian weight.</summary>
    private const double SlowStepCost = 20;

    private const string Advice = "Use a smaller neighbourhood, or a coarser grid.";

    private double _steps;

    /// <summary>Throws if too many rings are in reach, as estimated from the mean width of a ring.</summary>
    public static void CheckRingLimit(RingOrder order, IEnumerable<CellsByRing> groups)
    {
        var grid = order.Grid;
        double ringWidth = order.Neighborhood.DistanceFromPole(grid.Surface.Rim) / grid.Rings;
        double ringsPerNeighborhood = 2 * order.Neighborhood.MaxDistance / ringWidth;
        if (groups.Sum(cells => EstimateRingsInReach(cells, ringsPerNeighborhood)) > GridLimits.MaxCellsMade)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"The neighbourhoods would cross more than {GridLimits.MaxCellsMade:N0} rings of {grid}. {Advice}"
            );
        }
    }

    public static void CheckRowLimit(double cells, string what, string remedy)
    {
        if (cells > GridLimits.MaxCellsMade)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{what} would make more than {GridLimits.MaxCellsMade:N0} rows. Use {remedy}, or a coarser grid."
            );
        }
    }

    /// <summary>Adds the work for some cells, given the rings searched and neighbours visited for each.</summary>
    public void Add(double cells, double rings, double neighbors)
    {
        double stepsPerNeighbor = neighborhood.IsGaussian ? SlowStepCost : 1;
        _steps += cells * (rings * SlowStepCost + neighbors * stepsPerNeighbor);
        if (_steps > MaxSteps)
        {
            double max = MaxSteps / stepsPerNeighbor;
            throw new GridException(
                ErrorId.LimitExceeded,
                $"The work is past the limit of {max:N0} pairs of a cell and a neighbour. {Advice}"
            );
        }
    }

    private static double EstimateRingsInReach(CellsByRing cells, double ringsPerNeighborhood)
    {
        double rings = ringsPerNeighborhood;
        for (int i = 1; i < cells.Slices.Length; i++)
        {
            rings += Math.Min(ringsPerNeighborhood, cells.Slices[i].Ring.Number - cells.Slices[i - 1].Ring.Number - 1);
        }

        return Math.Min(rings, cells.Order.Grid.Rings);
    }
}
