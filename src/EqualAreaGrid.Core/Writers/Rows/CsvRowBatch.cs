using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>Writes a batch's rows, with their cell numbers, as the text of a CSV file.</summary>
/// <param name="bound">How to read the rows.</param>
/// <param name="header">The output's columns, other than the new ones.</param>
/// <param name="newColumn">The column of cell numbers.</param>
/// <param name="csv">Receives the text.</param>
/// <param name="mayCopyRecords">Whether the input has the output's dialect and columns.</param>
internal sealed class CsvRowBatch(
    BoundPlan bound,
    UnionHeader header,
    CellNumberColumn newColumn,
    CsvRowBuffer csv,
    bool mayCopyRecords
) : NumberedRowBatch<CsvRowBuffer>(bound, header, newColumn, csv)
{
    private readonly List<object?> _extraFields = [];

    [MethodImpl(Hot.Loop)]
    protected override void AddRow(int row)
    {
        if (mayCopyRecords && TryCopyRecord(row))
        {
            AddCellNumber(row);
            return;
        }

        LoadValues(row);
        foreach (object? value in Values)
        {
            Buffer.AddValue(value);
        }

        AddCellNumber(row);
        foreach (object? value in _extraFields)
        {
            Buffer.AddValue(value);
        }

        _extraFields.Clear();
    }

    /// <summary>Keeps the extra fields, to be written after the cell number.</summary>
    protected override void SaveExtraFields(List<object?> values, int columnCount) =>
        _extraFields.AddRange(values.Skip(columnCount));

    /// <summary>Copies a row's original text, unless the row is ragged or has a formula.</summary>
    [MethodImpl(Hot.Inline)]
    private bool TryCopyRecord(int row)
    {
        if (Rows is not DelimitedBatch records || records.RawRow(row) is not { IsEmpty: false } record)
        {
            return false;
        }

        for (int column = 0; column < Values.Length; column++)
        {
            if (FormulaDetector.IsFormula(records.RawField(row, column)))
            {
                return false;
            }
        }

        Buffer.AddVerbatim(record);
        return true;
    }
}
