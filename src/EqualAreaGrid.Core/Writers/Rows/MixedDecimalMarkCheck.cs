using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Warns if the inputs of one text file have different decimal marks, since fields are copied as they are.
/// </summary>
internal sealed class MixedDecimalMarkCheck(IReporter reporter)
{
    private string? _firstWithCommas;
    private string? _firstWithPoints;

    private bool HasBoth => _firstWithCommas is not null && _firstWithPoints is not null;

    /// <summary>Call it before the source is read.</summary>
    public void Add(Source source)
    {
        if (HasBoth)
        {
            return;
        }

        var mark = SampledDecimalMark.Of(source.Sample, source.Columns.Length);
        _firstWithCommas ??= mark == DecimalMark.CommaSeen ? source.Path : null;
        _firstWithPoints ??= mark == DecimalMark.PointSeen ? source.Path : null;
        if (HasBoth)
        {
            reporter.Warn(
                DoubtId.UnstatedDecimalMark,
                $"{_firstWithCommas} has decimal commas and {_firstWithPoints} has decimal points. Both are copied as "
                    + "they are, so 1,250 and 1.250 cannot be told from thousands later. "
                    + "Give each its own -OutFile, or write .parquet, .xlsx or .jsonl."
            );
        }
    }
}
