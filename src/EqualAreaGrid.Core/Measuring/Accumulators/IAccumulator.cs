using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>One statistic, kept for every slot. All its methods are called on one thread.</summary>
internal interface IStatistic
{
    /// <summary>Returns the statistic's result columns. No more rows are added after this.</summary>
    IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter);
}

/// <summary>A statistic that is computed from rows.</summary>
internal interface IAccumulator : IStatistic
{
    /// <summary>Adds rows, in the order of the input. Rows in slot 0 have no cell, and are skipped.</summary>
    void Add(SlottedRows rows);
}

/// <summary>A statistic that can be merged from the results of several runs.</summary>
internal interface IMerger : IStatistic
{
    /// <summary>Adds the statistics of another run, given the slot of each of their rows.</summary>
    void Merge(CellTable statistics, SlottedRows rows);
}

/// <summary>An accumulator that can add all the rows of a cell at once, with the same result.</summary>
internal interface IRowsByCellAccumulator : IAccumulator
{
    /// <param name="slots">The slot of each cell of <paramref name="rowsByCell"/>.</param>
    /// <param name="rowsByCell">The rows, grouped by cell.</param>
    /// <param name="values">The columns, as <see cref="RowsByCell.Interleave"/> leaves them.</param>
    void Add(SlottedRows slots, RowsByCell rowsByCell, double[][] values);
}
