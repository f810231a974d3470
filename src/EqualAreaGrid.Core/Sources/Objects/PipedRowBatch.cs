using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>Piped objects that have the same columns, gathered whole into a batch.</summary>
internal sealed class PipedRowBatch() : ObjectBatch(columns: [])
{
    /// <summary>Few, since whatever is still held when the collector runs must be moved.</summary>
    private const int MaxRows = 64;

    private readonly List<Field> _fields = [];

    /// <summary>Row after row.</summary>
    private object?[] _values = [];
    private int _count;

    /// <summary>The same array for as long as the columns stay the same.</summary>
    public string[] Names { get; private set; } = [];

    public override int Count => _count;

    protected override Column[] Header => Column.FromNames(Names);

    /// <summary>Adds a row, unless the batch is full or has other columns. An empty batch takes any.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryAdd(INamedRow row)
    {
        if (_count == MaxRows)
        {
            return false;
        }

        _fields.Clear();
        row.AddFieldsTo(_fields);
        if (!_fields.HaveNames(Names))
        {
            if (_count > 0)
            {
                return false;
            }

            Names = [.. _fields.Select(field => field.Name)];
        }

        int start = _count++ * Names.Length;
        Buffers.Reserve(ref _values, start + Names.Length);
        for (int i = 0; i < Names.Length; i++)
        {
            _values[start + i] = _fields[i].Value;
        }

        return true;
    }

    public void Clear() => _count = 0;

    [MethodImpl(Hot.Loop)]
    public override object? ValueOf(int row, int column) => _values[row * Names.Length + column];
}
