using System.Collections;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.Harmonics;

/// <summary>
/// Fits spherical harmonics to a column, and gives the coefficients or power spectrum of each group and property.
/// </summary>
internal sealed class HarmonicAnalysis
{
    private readonly CellTable _table;
    private readonly CellColumn _column;
    private readonly CellColumn[] _labels;

    /// <summary>The value of a cell that has no row: 0 for Count and Density, otherwise NaN.</summary>
    private readonly double _emptyValue;

    /// <param name="table">A table with at least one row.</param>
    /// <param name="property">The column to fit; by default the main column.</param>
    /// <param name="isSpectrum">True to give the power of each degree instead of its coefficients.</param>
    public HarmonicAnalysis(CellTable table, string? property, bool isSpectrum)
    {
        HarmonicTransform.RequireSupportedGrid(table.Grid);
        _table = table;
        _column = table.Require(CellValues.OfFirstRow(table, property).RequireProperty());
        _labels = CellGroup.FindLabelColumns(table);
        IsSpectrum = isSpectrum;
        _emptyValue = EmptyCells.AreZero(table, _column.Name) ? 0 : double.NaN;

        string[] ownNames = isSpectrum ? HarmonicNames.SpectrumColumns : HarmonicNames.CoefficientColumns;
        LabelNames = Array.ConvertAll(_labels, label => label.Name);
        ColumnNames = [.. LabelNames, .. ownNames, ResultNames.Grid];
        if (Array.Find(LabelNames, ownNames.ContainsName) is { } clash)
        {
            throw new GridException(
                ErrorId.ColumnExists,
                $"The result has its own {Text.Quoted(clash)}. Rename that group with Select-Object."
            );
        }
    }

    public bool IsSpectrum { get; }

    public string[] LabelNames { get; }

    public string[] ColumnNames { get; }

    /// <summary>
    /// Returns rows by group, then by degree. If one of several groups cannot be fitted, the others continue.
    /// </summary>
    public IEnumerable<object?[]> Rows(int maxDegree, IReporter reporter)
    {
        if (!_table.Grid.IsEqualArea && Text.SameName(_column.Name, ResultNames.Count))
        {
            reporter.Warn($"The cells of {_table.Grid} differ in area, so Count shows their size too. Fit Density.");
        }

        var fit = new HarmonicFit(_table.Grid, maxDegree, reporter.Cancellation);
        var groups = GroupsToFit();
        foreach (var (labels, rows) in groups)
        {
            double[] values = ValuesOf(rows);
            Coefficients coefficients;
            try
            {
                coefficients = fit.Fit(values);
            }
            catch (GridException error) when (groups.Count > 1 && error.Id == ErrorId.InvalidArgument)
            {
                reporter.RowError(error.WithLocation(Describe(labels)));
                continue;
            }

            foreach (object[] fields in IsSpectrum ? SpectrumRows(coefficients) : CoefficientRows(coefficients))
            {
                yield return [.. labels, .. fields, _table.Grid.Id];
            }
        }
    }

    private static IEnumerable<object[]> SpectrumRows(Coefficients coefficients)
    {
        for (int degree = 0; degree <= coefficients.MaxDegree; degree++)
        {
            yield return [degree, coefficients.PowerAt(degree)];
        }
    }

    private static IEnumerable<object[]> CoefficientRows(Coefficients coefficients)
    {
        for (int degree = 0; degree <= coefficients.MaxDegree; degree++)
        {
            for (int order = 0; order <= degree; order++)
            {
                var term = coefficients[degree, order];
                yield return [degree, order, term.Real, term.Imaginary];
            }
        }
    }

    private string Describe(object?[] labels) =>
        string.Join(", ", LabelNames.Zip(labels, (name, label) => $"{name} {Text.Quoted(Text.Of(label))}"));

    /// <summary>Skips a group that only lists empty cells, as stored results do under a blank label.</summary>
    private List<CellGroup> GroupsToFit()
    {
        var groups = CellGroup.Split(_labels, Enumerable.Range(0, _table.RowCount));
        var listsEmptyCell = EmptyCells.CreateRowTest(_table, _column);
        return _labels.Length == 0 ? groups : groups.FindAll(group => !group.Rows.All(listsEmptyCell));
    }

    [MethodImpl(Hot.Loop)]
    private double[] ValuesOf(List<int> rows)
    {
        double[] values = [.. Enumerable.Repeat(_emptyValue, (int)_table.Grid.CellCount)];
        var hasRow = new BitArray(values.Length);
        foreach (int row in rows)
        {
            long cell = _table.CellAt(row);
            int index = (int)(cell - _table.Grid.FirstCell);
            if (hasRow[index])
            {
                throw RepeatedCell.Error(_table, cell);
            }

            hasRow[index] = true;
            values[index] = _column.NumberAt(row);
            if (double.IsInfinity(values[index]))
            {
                throw new GridException(ErrorId.MalformedValue, $"The {_column.Name} of cell {cell} is infinite.");
            }
        }

        return values;
    }
}
