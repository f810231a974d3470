using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>A batch that also turns its rows, with their cell numbers, into the text of a CSV file.</summary>
/// <param name="bound">How to read the rows.</param>
/// <param name="header">The file's columns.</param>
/// <param name="newColumn">The column of cell numbers.</param>
/// <param name="csv">Takes the text.</param>
/// <param name="asWritten">Whether a sound record may be copied as it stands.</param>
internal sealed class CsvRowBatch(
    BoundPlan bound,
    JoinedHeader header,
    CellNumberColumn newColumn,
    CsvText csv,
    bool asWritten
) : RowBatch(bound)
{
    private readonly object?[] _places = new object?[header.Titles.Count];
    private readonly List<Field> _fields = [];

    public CsvText Csv => csv;

    [MethodImpl(Hot.Loop)]
    public override void Consume(IBatch rows)
    {
        base.Consume(rows);
        csv.Clear();
        var records = asWritten ? rows as FileRows : null;
        for (int row = 0; row < Count; row++)
        {
            if (!IsKept(row))
            {
                continue;
            }

            if (records is not null && TryCopy(records, row))
            {
                AddCell(Cells[row]);
            }
            else
            {
                AddFieldByField(row);
            }

            csv.EndRow();
        }
    }

    [MethodImpl(Hot.Inline)]
    private bool TryCopy(FileRows records, int row)
    {
        var record = records.Written(row);
        for (int column = 0; !record.IsEmpty && column < _places.Length; column++)
        {
            if (FormulaText.IsFormula(records.WrittenField(row, column)))
            {
                return false;
            }
        }

        return csv.TryCopy(record);
    }

    [MethodImpl(Hot.Inline)]
    private void AddCell(long cell)
    {
        if (cell < 0)
        {
            csv.AddMissing();
        }
        else
        {
            csv.Add(cell);
        }

        foreach (var field in newColumn.ExtraFields)
        {
            AddValue(field.Value);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AddValue(object? value)
    {
        if (value is double number && double.IsFinite(number))
        {
            csv.Add(number);
        }
        else
        {
            csv.Add(Text.Of(value));
        }
    }

    /// <summary>
    /// Writes each field under its name. Those of a long row that have none go after the cell number.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void AddFieldByField(int row)
    {
        _fields.Clear();
        Rows.CopyRow(row).AddFieldsTo(_fields);
        bool fits = Rows.RaggedRowError(row) is null;
        int named = fits ? _fields.Count : Math.Min(_fields.Count, BoundPlan.Columns.Length);

        Array.Clear(_places, 0, _places.Length);
        for (int i = 0; i < named; i++)
        {
            string name = fits ? _fields[i].Name : BoundPlan.Columns[i].Name;
            _places[header.PlaceOf(name)] = newColumn.WithNewGridId(_fields[i]).Value;
        }

        foreach (object? value in _places)
        {
            AddValue(value);
        }

        AddCell(Cells[row]);
        for (int i = named; i < _fields.Count; i++)
        {
            AddValue(_fields[i].Value);
        }
    }
}
