using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Detects decimal commas that appear only after a value such as 1.234 has been read as a fraction.</summary>
internal sealed class DecimalMarkCheck
{
    /// <summary>
    /// After this many rows without a sign of either mark, only the first few of each batch are checked.
    /// </summary>
    private const int FullyCheckedRows = 20_000;
    private const int RowsCheckedPerLaterBatch = 8;

    private DecimalMark _marksSeen;
    private string? _firstAmbiguousField;
    private long _rows;

    /// <summary>Null if there is no conflict.</summary>
    public Doubt? Doubt =>
        _firstAmbiguousField is null || _marksSeen != DecimalMark.CommaSeen
            ? null
            : new Doubt(
                DoubtId.UnstatedDecimalMark,
                $"{_firstAmbiguousField} was read as a fraction, but other rows have decimal commas, "
                    + "so its point may mark thousands. "
                    + "Say which with -Culture, such as de-DE or en-US."
            );

    public void Add(RowBatch batch)
    {
        var bound = batch.BoundPlan;
        bool isSettled = (bound.DecimalMark | _marksSeen) is not (DecimalMark.Unknown or DecimalMark.CommaSeen);
        if (isSettled || bound.Values.Length == 0 || batch.Rows is IArrayBatch)
        {
            _marksSeen |= bound.DecimalMark;
            return;
        }

        int count = _rows < FullyCheckedRows ? batch.Count : Math.Min(batch.Count, RowsCheckedPerLaterBatch);
        _rows += count;
        _marksSeen |= bound.DecimalMark;
        for (int row = 0; row < count && bound.DecimalMark == DecimalMark.Unknown; row++)
        {
            if (batch.Cells[row] >= 0)
            {
                CheckRow(batch, row);
            }
        }
    }

    private void CheckRow(RowBatch batch, int row)
    {
        _marksSeen |= batch.BoundPlan.MarkShownBy(column => batch.Rows.ValueOf(row, column) as string);
        foreach (var value in batch.BoundPlan.Values)
        {
            if (
                _firstAmbiguousField is null
                && batch.Rows.ValueOf(row, value.Index) is string text
                && IsFractionOnlyByDefault(text)
            )
            {
                _firstAmbiguousField = $"{Text.Printable(value.Name)} {Text.Quoted(text)}";
            }
        }

        static bool IsFractionOnlyByDefault(string text) =>
            text.Contains('.')
            && NumberParser.Parse(text.AsSpan(), DecimalMark.CommaSeen).Error == ParseError.AmbiguousDecimalMark;
    }
}
