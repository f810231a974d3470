namespace EqualAreaGrid.Sources;

/// <summary>
/// Notes the cells of a sheet that may not hold what their author meant. For each column it keeps the last such row, so
/// that a title above the table raises no doubt.
/// </summary>
internal sealed class SheetCaveats(string path)
{
    private const string Recalculate = "Open it in a spreadsheet program, recalculate it, and save it.";

    private readonly Dictionary<int, int> _lastMissingResults = [];
    private readonly Dictionary<int, int> _lastPlaceholders = [];
    private readonly Dictionary<int, int> _lastUndecodedTexts = [];
    private readonly HashSet<int> _calculatedColumns = [];

    public void AddFormulaWithoutResult(int row, int column) => _lastMissingResults[column] = row;

    /// <summary>
    /// A placeholder is what a program that cannot calculate stores as a result. It may also be a true result, so it is
    /// doubted only if the column has no other.
    /// </summary>
    public void AddFormula(int row, int column, bool mayBePlaceholder)
    {
        if (mayBePlaceholder)
        {
            _lastPlaceholders[column] = row;
        }
        else
        {
            _calculatedColumns.Add(column);
        }
    }

    public void AddUndecodedText(int row, int column) => _lastUndecodedTexts[column] = row;

    /// <summary>The doubt about a column's cells from a row on; null if there is none.</summary>
    public Doubt? About(int column, string name, int firstRow)
    {
        string subject = $"{path}: {Text.Quoted(name)}";
        if (OccursIn(_lastMissingResults))
        {
            return new Doubt(
                DoubtId.UncalculatedFormula,
                $"{subject} has formulas without stored results, which count as missing. {Recalculate}"
            );
        }

        if (OccursIn(_lastPlaceholders) && !_calculatedColumns.Contains(column))
        {
            return new Doubt(
                DoubtId.UncalculatedFormula,
                $"{subject} has formulas that may never have been calculated, since every stored result is 0 or "
                    + $"empty. Those results were used. {Recalculate}"
            );
        }

        if (OccursIn(_lastUndecodedTexts))
        {
            return new Doubt(
                DoubtId.UnstatedEncoding,
                $"{subject} has text that may be garbled, since the file states no code page that fits it. "
                    + "If it states none, give -Encoding; or else save it as .xlsx."
            );
        }

        return null;

        bool OccursIn(Dictionary<int, int> lastRows) => lastRows.TryGetValue(column, out int row) && row >= firstRow;
    }
}
