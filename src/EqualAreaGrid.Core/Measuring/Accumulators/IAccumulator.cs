using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>One statistic, kept for every slot. All its methods are called on one thread.</summary>
internal interface IStatistic
{
    /// <summary>Its columns of the result. It is given no more rows after this.</summary>
    IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter);
}

/// <summary>A statistic that is gathered from rows.</summary>
internal interface IAccumulator : IStatistic
{
    /// <summary>Takes rows, in the order of the input. Those in slot 0 have no cell, and are passed over.</summary>
    void Add(SlottedRows rows);
}

/// <summary>A statistic that is put together from its own columns.</summary>
internal interface IMerger : IStatistic
{
    /// <summary>Takes the statistics of another run, with the slot of each of their rows.</summary>
    void Merge(CellTable statistics, SlottedRows rows);
}

/// <summary>An accumulator that can take all the rows of a cell at once, with the same result.</summary>
internal interface IRowsByCellAccumulator : IAccumulator
{
    /// <param name="slots">A row for each bunch.</param>
    /// <param name="rowsByCell">The bunches.</param>
    /// <param name="values">The columns, as <see cref="RowsByCell.Interleave"/> leaves them.</param>
    void Add(SlottedRows slots, RowsByCell rowsByCell, double[][] values);
}
