using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Consecutive rows of a data reader. A field that the driver cannot fetch is an error only if it is read.
/// </summary>
/// <param name="columns">The columns. One that has a refusal is not fetched.</param>
/// <param name="needsAllColumns">Whether a copy of a row must have every field.</param>
internal sealed class DataReaderBatch(Column[] columns, bool needsAllColumns) : ObjectBatch(columns)
{
    private const int MaxValues = 1 << 13;

    /// <summary>A field that could not be fetched holds the error of its column.</summary>
    private readonly List<object[]> _rows = [];

    private readonly Dictionary<int, GridException> _failures = [];
    private readonly List<GridException> _newFailures = [];
    private int _count;

    public override int Count => _count;

    /// <summary>Drivers have no common exception for a value that does not fit its .NET type.</summary>
    public static bool IsFailureOfField(Exception error) =>
        error is not (DbException or OperationCanceledException or OutOfMemoryException);

    [MethodImpl(Hot.Loop)]
    public void Load(IDataReader reader)
    {
        var header = Header;
        int maxRows = Math.Max(Sample.MaxRows, MaxValues / Math.Max(1, header.Length));
        try
        {
            for (_count = 0; _count < maxRows && reader.Read(); _count++)
            {
                if (_count == _rows.Count)
                {
                    _rows.Add(new object[header.Length]);
                }

                object[] values = _rows[_count];
                for (int column = 0; column < header.Length; column++)
                {
                    values[column] = header[column].Refusal ?? Fetch(reader, column, header[column].Type);
                }
            }
        }
        catch (Exception error) when (error is DbException or InvalidOperationException or IOException)
        {
            throw new GridException(ErrorId.UnreadableFile, $"The data reader failed: {error.Message}", error);
        }
    }

    /// <summary>A column with what these rows show of it. In Oracle, a DATE may have a time of day.</summary>
    public Column Describe(int index)
    {
        var column = Header[index];
        bool hasHours =
            column.Type == ColumnType.Date && _rows.Exists(row => row[index] is DateTime { TimeOfDay.Ticks: > 0 });
        return column with
        {
            Type = hasHours ? ColumnType.WallClock : column.Type,
            Refusal = _failures.GetValueOrDefault(index),
        };
    }

    /// <summary>The error of each column that has failed for the first time since the last call.</summary>
    public GridException[] TakeNewFailures()
    {
        GridException[] failures = [.. _newFailures];
        _newFailures.Clear();
        return failures;
    }

    [MethodImpl(Hot.Loop)]
    public override object? ValueOf(int row, int column) =>
        _rows[row][column] switch
        {
            DBNull => null,
            GridException failure => throw failure,
            var value => value,
        };

    public override INamedRow CopyRow(int row)
    {
        if (_failures.Count == 0 || needsAllColumns)
        {
            return base.CopyRow(row);
        }

        var fetched = Enumerable
            .Range(0, Header.Length)
            .Where(column => Header[column].Refusal is null && _rows[row][column] is not GridException);
        return new FieldRow([.. fetched.Select(column => new Field(Header[column].Name, ValueOf(row, column)))]);
    }

    [MethodImpl(Hot.Loop)]
    private object Fetch(IDataReader reader, int column, ColumnType type)
    {
        try
        {
            return type is ColumnType.Unstated or ColumnType.Number
                ? reader.GetValue(column)
                : DataRecordFields.TimeOf(reader, column, type);
        }
        catch (Exception error) when (IsFailureOfField(error))
        {
            return FailureOf(column, error);
        }
    }

    private GridException FailureOf(int column, Exception cause)
    {
        if (!_failures.TryGetValue(column, out var failure))
        {
            failure = new GridException(
                ErrorId.UnsupportedFormat,
                $"The data reader cannot fetch {Text.Quoted(Header[column].Name)}: {cause.Message.TrimEnd('.')}.",
                "Cast it in the query, to text or a double.",
                cause
            );
            _failures.Add(column, failure);
            _newFailures.Add(failure);
        }

        return failure;
    }
}
