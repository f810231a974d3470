using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The errors and lost rows of one batch. A worker thread records them here, and <see cref="RowDiagnostics"/> later
/// reports them in the order of the input.
/// </summary>
internal sealed class BatchLog
{
    private readonly List<RowError> _errors = [];
    private readonly HashSet<(int Row, int Column)> _badFields = [];
    private bool _mayReadFieldsTwice;

    /// <summary>The counts that <see cref="RowDiagnostics"/> has not yet collected.</summary>
    public LostRowCounts LostRows { get; } = new();

    /// <summary>In the order in which they were found, which is column by column.</summary>
    public IReadOnlyList<RowError> Errors => _errors;

    /// <param name="mayReadFieldsTwice">
    /// True with -Where, which may test a field twice, or one that is also measured. A bad field is still one error.
    /// </param>
    [MethodImpl(Hot.Inline)]
    public void StartBatch(bool mayReadFieldsTwice)
    {
        _errors.Clear();
        _badFields.Clear();
        _mayReadFieldsTwice = mayReadFieldsTwice;
    }

    public void AddError(RowError error)
    {
        LostRows.Errors++;
        _errors.Add(error);
    }

    /// <summary>Records a value that cannot be read, and returns NaN, since it then counts as missing.</summary>
    public double AddBadValue(int row, NumberColumn column, ParseError error)
    {
        if (!_mayReadFieldsTwice || _badFields.Add((row, column.Index)))
        {
            LostRows.BadValues++;
            AddError(new RowError(row, column, error));
        }

        return double.NaN;
    }
}
