using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>A batch of piped objects that have the same columns, with all their values copied.</summary>
internal sealed class PipedRowBatch() : ObjectBatch(columns: [])
{
    /// <summary>Few, since the garbage collector must move whatever is still held when it runs.</summary>
    private const int MaxRows = 64;

    private readonly List<Field> _fields = [];

    /// <summary>In row-major order.</summary>
    private object?[] _values = [];
    private int _count;

    /// <summary>The column names. The array is the same instance for as long as they do not change.</summary>
    public string[] Names { get; private set; } = [];

    public override int Count => _count;

    protected override Column[] Header => Column.FromNames(Names);

    /// <summary>Adds a row, unless the batch is full or has other columns. An empty batch accepts any row.</summary>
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
