using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>A batch that also writes its rows, each with its cell number, into a buffer of the output file.</summary>
/// <param name="bound">How to read the rows.</param>
/// <param name="header">The output's columns, other than the new ones.</param>
/// <param name="newColumn">The column of cell numbers.</param>
/// <param name="buffer">Receives the fields.</param>
internal abstract class NumberedRowBatch<TBuffer>(
    BoundPlan bound,
    UnionHeader header,
    CellNumberColumn newColumn,
    TBuffer buffer
) : RowBatch(bound)
    where TBuffer : RowBuffer
{
    private readonly List<Field> _fields = [];

    /// <summary>The names of the last row's fields, and the output column of each.</summary>
    private string[] _names = [];
    private int[] _outputColumns = [];

    public TBuffer Buffer => buffer;

    /// <summary>
    /// The row that <see cref="LoadValues"/> loaded, by output column. A column that it lacks is null.
    /// </summary>
    protected object?[] Values { get; } = new object?[header.Titles.Count];

    [MethodImpl(Hot.Loop)]
    public sealed override void Consume(IBatch rows)
    {
        base.Consume(rows);
        buffer.Clear();
        for (int row = 0; row < Count; row++)
        {
            if (IsKept(row))
            {
                AddRow(row);
                buffer.EndRow();
            }
        }
    }

    protected abstract void AddRow(int row);

    /// <summary>Called for a row with more fields than its header, before the extra values are dropped.</summary>
    protected abstract void SaveExtraFields(List<object?> values, int columnCount);

    /// <summary>Called when a row's fields have other names than those of the row before.</summary>
    protected virtual void OnNewNames(string[] names, int[] outputColumns) { }

    [MethodImpl(Hot.Loop)]
    protected void LoadValues(int row)
    {
        _fields.Clear();
        Rows.CopyRow(row).AddFieldsTo(_fields);
        if (Rows.RaggedRowError(row) is not null)
        {
            FitToColumns();
        }

        if (!_fields.HaveNames(_names))
        {
            MapNames();
        }

        for (int i = 0; i < _outputColumns.Length; i++)
        {
            Values[_outputColumns[i]] = newColumn.WithNewGridId(_fields[i]).Value;
        }
    }

    [MethodImpl(Hot.Inline)]
    protected void AddCellNumber(int row)
    {
        long cell = Cells[row];
        if (cell < 0)
        {
            buffer.AddMissing();
        }
        else
        {
            buffer.Add(cell);
        }

        foreach (var field in newColumn.ExtraFields)
        {
            buffer.AddValue(field.Value);
        }
    }

    private void MapNames()
    {
        _names = [.. _fields.Select(field => field.Name)];
        _outputColumns = Array.ConvertAll(_names, header.IndexOf);
        Array.Clear(Values, 0, Values.Length);
        OnNewNames(_names, _outputColumns);
    }

    private void FitToColumns()
    {
        var columns = BoundPlan.Columns;
        var values = _fields.ConvertAll(field => field.Value);
        if (values.Count > columns.Length)
        {
            SaveExtraFields(values, columns.Length);
        }

        _fields.Clear();
        _fields.AddRange(columns.Zip(values, (column, value) => new Field(column.Name, value)));
    }
}
