using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Writers;

/// <summary>Writes a batch's rows, with their cell numbers, for a format whose fields have types.</summary>
/// <param name="bound">How to read the rows.</param>
/// <param name="header">The output's columns, other than the new ones.</param>
/// <param name="newColumn">The column of cell numbers.</param>
/// <param name="numbers">Says which text is written as numbers.</param>
/// <param name="buffer">Receives the fields.</param>
internal sealed class TypedRowBatch(
    BoundPlan bound,
    UnionHeader header,
    CellNumberColumn newColumn,
    NumericTextColumns numbers,
    RowBuffer buffer
) : NumberedRowBatch<RowBuffer>(bound, header, newColumn, buffer)
{
    private readonly bool[] _holdsNumbers = new bool[header.Titles.Count];
    private readonly MissingValues?[] _statedMissing = new MissingValues?[header.Titles.Count];

    [MethodImpl(Hot.Loop)]
    protected override void AddRow(int row)
    {
        LoadValues(row);
        for (int column = 0; column < Values.Length; column++)
        {
            string? text = Values[column] as string;
            if (text is not null && NumericTextColumns.IsStatedMissing(text, _statedMissing[column]))
            {
                Buffer.AddMissing();
            }
            else if (text is not null && _holdsNumbers[column] && numbers.Parse(text) is { } number)
            {
                Buffer.AddParsed(number, text);
            }
            else
            {
                Buffer.AddValue(Values[column]);
            }
        }

        AddCellNumber(row);
    }

    /// <summary>Joins the extra fields to the last column's field, with commas.</summary>
    protected override void SaveExtraFields(List<object?> values, int columnCount) =>
        values[columnCount - 1] = string.Join(", ", values.Skip(columnCount - 1).Select(Text.Of));

    protected override void OnNewNames(string[] names, int[] outputColumns)
    {
        for (int i = 0; i < names.Length; i++)
        {
            _holdsNumbers[outputColumns[i]] = numbers.Contains(names[i]);
            var column = BoundPlan.Columns.ElementAtOrDefault(i);
            _statedMissing[outputColumns[i]] = column?.Name == names[i] ? column.Missing : null;
        }
    }
}
