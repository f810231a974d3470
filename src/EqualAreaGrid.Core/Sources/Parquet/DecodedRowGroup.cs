#if NET
using Parquet;

namespace EqualAreaGrid.Sources;

/// <summary>A row group, with the columns that have been decoded. It is reused for later row groups.</summary>
/// <param name="layout">The file's columns.</param>
/// <param name="openReader">Opens a reader for this object's own use.</param>
/// <param name="errors">Creates the errors about the file.</param>
internal sealed class DecodedRowGroup(ParquetLayout layout, Func<ParquetReader> openReader, FormatErrors errors)
{
    private readonly Lazy<ParquetReader> _reader = new(openReader);
    private readonly ParquetColumn?[] _columns = new ParquetColumn?[layout.Columns.Length];
    private readonly bool[] _isDecoded = new bool[layout.Columns.Length];

    private readonly HashSet<int> _undecodable = [];

    public int Index { get; private set; } = -1;

    public int RowCount { get; private set; }

    /// <summary>The number of geometries that are not points; 0 if the geometry was never decoded.</summary>
    public int OtherShapeCount => _columns.OfType<WkbPointColumn>().Sum(points => points.OtherShapeCount);

    /// <inheritdoc cref="WkbPointColumn.OtherSrid"/>
    public long? OtherSrid => _columns.OfType<WkbPointColumn>().FirstOrDefault()?.OtherSrid;

    /// <summary>The name of a column whose text had bytes that are not UTF-8, if any.</summary>
    public string? GarbledColumn =>
        layout.Columns.Where((_, index) => _columns[index] is { HasReplacedBytes: true }).FirstOrDefault()?.Name;

    public void MoveTo(int index, int rowCount)
    {
        if (index != Index)
        {
            Index = index;
            RowCount = rowCount;
            Array.Clear(_isDecoded);
        }
    }

    /// <summary>A field; null if its column cannot be decoded, which is an error only if the column is used.</summary>
    public object? TryGetValue(int row, int column)
    {
        try
        {
            return _undecodable.Contains(column) ? null : GetColumn(column).ValueOf(row);
        }
        catch (GridException)
        {
            _undecodable.Add(column);
            return null;
        }
    }

    /// <summary>Returns a column. The first thread to ask decodes it.</summary>
    public ParquetColumn GetColumn(int column)
    {
        int source = layout.DecodedWith(column);
        if (!Volatile.Read(ref _isDecoded[source]))
        {
            DecodeOnce(source);
        }

        return _columns[column]!;
    }

    private void DecodeOnce(int column)
    {
        lock (_columns)
        {
            if (!_isDecoded[column])
            {
                errors.Call(() => Decode(column));
                Volatile.Write(ref _isDecoded[column], true);
            }
        }
    }

    private ParquetColumn Decode(int column)
    {
        layout.Columns[column].RequireReadable();
        var group = _reader.Value.OpenRowGroupReader(Index);
        var field = layout.FieldOf(column);
        var values = _columns[column] ?? layout.CreateColumn(column, _columns);
        return ParquetErrors.Call(errors, DecodeValues, field, group.GetMetadata(field)?.MetaData?.Codec);

        ParquetColumn DecodeValues()
        {
            values.Decode(group);
            return values;
        }
    }
}
#endif
