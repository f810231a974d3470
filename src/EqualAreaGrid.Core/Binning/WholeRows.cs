using EqualAreaGrid.Columns;

namespace EqualAreaGrid.Binning;

/// <summary>A batch that keeps its rows as they are.</summary>
internal class WholeRows : RowBatch
{
    public List<INamedRow> Rows { get; } = [];

    public override void Clear()
    {
        base.Clear();
        Rows.Clear();
    }

    protected override void Keep(IRow row, bool placed) => Rows.Add(row.Keep());
}
