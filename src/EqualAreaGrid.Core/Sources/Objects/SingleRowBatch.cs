using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>One piped object as a batch. Only the needed properties are fetched, and each of them once.</summary>
/// <param name="columns">The columns that the plan was bound to.</param>
/// <param name="paths">For each column, the path of property names that leads to it.</param>
/// <param name="keyColumns">The columns that an object must have for this binding to apply.</param>
/// <param name="otherColumns">The other columns that are needed.</param>
internal sealed class SingleRowBatch(Column[] columns, string[][] paths, int[] keyColumns, int[] otherColumns)
    : ObjectBatch(columns)
{
    private readonly object?[] _values = new object?[columns.Length];
    private INamedRow _row = new FieldRow();

    public override int Count => 1;

    public bool IsNested => paths.Any(path => path.Length > 1);

    /// <summary>The name of a needed column that the current row lacks, if any.</summary>
    public string? AbsentColumn { get; private set; }

    /// <summary>Moves to a row. Returns false if it lacks a key column.</summary>
    [MethodImpl(Hot.Loop)]
    public bool MoveTo(INamedRow row)
    {
        _row = row;
        AbsentColumn = null;
        foreach (int column in otherColumns)
        {
            if (!Fetch(column))
            {
                AbsentColumn = Header[column].Name;
            }
        }

        bool hasKeys = true;
        foreach (int column in keyColumns)
        {
            hasKeys &= Fetch(column);
        }

        return hasKeys;
    }

    [MethodImpl(Hot.Loop)]
    public override object? ValueOf(int row, int column) => _values[column];

    public override INamedRow CopyRow(int row) => _row;

    [MethodImpl(Hot.Inline)]
    private bool Fetch(int column) =>
        paths[column] is [var name]
            ? _row.TryGet(name, out _values[column])
            : NestedColumns.TryGet(_row, paths[column], out _values[column]);
}
