using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>A batch that also puts its rows, with their cell numbers, on a page of a typed file.</summary>
/// <param name="bound">How to read the rows.</param>
/// <param name="header">The file's columns.</param>
/// <param name="newColumn">The column of cell numbers.</param>
/// <param name="numbers">Which text stands for numbers.</param>
/// <param name="page">Takes the fields.</param>
internal sealed class TypedRowBatch(
    BoundPlan bound,
    JoinedHeader header,
    CellNumberColumn newColumn,
    TextNumbers numbers,
    TypedPage page
) : RowBatch(bound)
{
    private readonly object?[] _values = new object?[header.Titles.Count];
    private readonly bool[] _holdsNumbers = new bool[header.Titles.Count];
    private readonly List<Field> _fields = [];

    /// <summary>The names of the last row's fields, and their places in the file.</summary>
    private string[] _names = [];
    private int[] _places = [];

    public TypedPage Page => page;

    [MethodImpl(Hot.Loop)]
    public override void Consume(IBatch rows)
    {
        base.Consume(rows);
        page.Clear();
        for (int row = 0; row < Count; row++)
        {
            if (!IsKept(row))
            {
                continue;
            }

            PlaceFields(row);
            for (int place = 0; place < _values.Length; place++)
            {
                AddField(place);
            }

            AddCell(Cells[row]);
            page.EndRow();
        }
    }

    [MethodImpl(Hot.Inline)]
    private void AddCell(long cell)
    {
        if (cell < 0)
        {
            page.AddMissing();
        }
        else
        {
            page.Add(cell);
        }

        foreach (var field in newColumn.ExtraFields)
        {
            page.AddValue(field.Value);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void AddField(int place)
    {
        if (_holdsNumbers[place] && _values[place] is string text && numbers.Read(text) is { } number)
        {
            page.AddRead(number, text);
        }
        else
        {
            page.AddValue(_values[place]);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void PlaceFields(int row)
    {
        _fields.Clear();
        Rows.CopyRow(row).AddFieldsTo(_fields);
        if (Rows.RaggedRowError(row) is not null)
        {
            FitToColumns();
        }

        if (!_fields.HaveNames(_names))
        {
            FindPlaces();
        }

        for (int i = 0; i < _places.Length; i++)
        {
            _values[_places[i]] = newColumn.WithNewGridId(_fields[i]).Value;
        }
    }

    private void FindPlaces()
    {
        _names = [.. _fields.Select(field => field.Name)];
        _places = Array.ConvertAll(_names, header.PlaceOf);
        Array.Clear(_values, 0, _values.Length);
        for (int i = 0; i < _names.Length; i++)
        {
            _holdsNumbers[_places[i]] = numbers.Has(_names[i]);
        }
    }

    /// <summary>The fields of a long row that have no column join the last one that has.</summary>
    private void FitToColumns()
    {
        var columns = BoundPlan.Columns;
        var values = _fields.ConvertAll(field => field.Value);
        if (values.Count > columns.Length)
        {
            values[columns.Length - 1] = string.Join(", ", values.Skip(columns.Length - 1).Select(Text.Of));
        }

        _fields.Clear();
        _fields.AddRange(columns.Zip(values, (column, value) => new Field(column.Name, value)));
    }
}
