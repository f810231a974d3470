using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>One piped object as a batch. Only the wanted properties are fetched, and each of them once.</summary>
/// <param name="columns">The columns of the first such object.</param>
/// <param name="paths">The names that lead to each.</param>
/// <param name="keyColumns">Those without which an object does not fit.</param>
/// <param name="otherColumns">The others that are wanted.</param>
internal sealed class SingleRowBatch(Column[] columns, string[][] paths, int[] keyColumns, int[] otherColumns)
    : ObjectBatch(columns)
{
    private readonly object?[] _values = new object?[columns.Length];
    private INamedRow _row = new FieldRow();

    public override int Count => 1;

    public bool IsNested => paths.Any(path => path.Length > 1);

    /// <summary>A wanted column that the row does not have, if there is one.</summary>
    public string? AbsentColumn { get; private set; }

    /// <summary>Moves on to a row, and says whether it has the key columns.</summary>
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
