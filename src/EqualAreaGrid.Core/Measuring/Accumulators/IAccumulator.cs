using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>One statistic, kept for every slot. All its methods are called on one thread.</summary>
internal interface IAccumulator
{
    /// <summary>Takes rows, in the order of the input. Those in slot 0 have no cell, and are passed over.</summary>
    void Add(SlottedRows rows);

    /// <summary>Its columns of the result. It is given no more rows after this.</summary>
    IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter);
}

/// <summary>A statistic that can also be added up from its own columns.</summary>
internal interface IMergingAccumulator : IAccumulator
{
    /// <summary>Takes the statistics of another run, with the slot of each of their rows.</summary>
    void Merge(CellTable statistics, SlottedRows rows);
}
