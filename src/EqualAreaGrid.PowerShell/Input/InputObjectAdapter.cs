using System.Collections;
using System.Data;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Adapts pipeline input for Core: objects, hashtables and DataRows as rows, and files as paths.</summary>
internal sealed class InputObjectAdapter(IReporter reporter)
{
    public PropertyFastPath FastPath { get; } = new();

    /// <summary>
    /// Passes a row or a file to the consumer. A collection, as given to -InputObject, is passed item by item.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Feed(PSObject? item, IRowConsumer consumer)
    {
        if (item is null)
        {
            return;
        }

        if (item.BaseObject is PSCustomObject && !PipedFile.IsDeserialized(item))
        {
            consumer.Add(new PSObjectRow(item, this));
        }
        else if (item.BaseObject is not ResultRow && PipedFile.TryCreate(item, consumer) is { } file)
        {
            Feed(file, consumer);
        }
        else
        {
            FeedOther(item, consumer);
        }
    }

    [MethodImpl(Hot.Loop)]
    public INamedRow ToRow(PSObject item) =>
        item.BaseObject switch
        {
            PSCustomObject => new PSObjectRow(item, this),
            ResultRow result when FastPath.HasNoAddedMembers(item, result) => result.AsNamedRow(item),
            IDictionary table => new DictionaryRow(FieldsOf(table, item), this),
            DataRow row => FieldsOf(row, item),
            DataRowView view => FieldsOf(view.Row, item),
            IDataRecord record => FieldsOf(record, item),
            IConvertible => throw NotARowError(item),
            _ => new PSObjectRow(item, this),
        };

    /// <summary>
    /// A field's value as a nested row; null for text, a number, a list or anything else without named properties.
    /// </summary>
    public INamedRow? ToNestedRow(object? value)
    {
        bool isRow = value is IDictionary or not (null or ValueType or IEnumerable or Type or Delegate or DBNull);
        return isRow ? ToRow(PSObject.AsPSObject(value)) : null;
    }

    private static GridException NotARowError(PSObject item) =>
        new(
            ErrorId.NotARow,
            $"{Text.Quoted(item.ToString())} is no row.",
            "Give a file with -Path or from Get-ChildItem, and lines of text through ConvertFrom-Csv."
        );

    private static FieldRow FieldsOf(IDictionary table, PSObject origin)
    {
        string[] names = [.. table.Keys.Cast<object>().Select(Text.Of)];
        return FieldRow.Of(names, table.Values.Cast<object?>().Select(PSObjectExtensions.Unwrap), origin);
    }

    private static FieldRow FieldsOf(DataRow row, PSObject origin)
    {
        string[] names = [.. row.Table.Columns.Cast<DataColumn>().Select(column => column.ColumnName)];
        return FieldRow.Of(names, row.ItemArray.Select(NullForDbNull), origin);
    }

    private static FieldRow FieldsOf(IDataRecord record, PSObject origin)
    {
        var columns = Enumerable.Range(0, record.FieldCount);
        return FieldRow.Of(
            [.. columns.Select(record.GetName)],
            columns.Select(column => DataRecordFields.ValueOf(record, column)),
            origin
        );
    }

    private static object? NullForDbNull(object? value) => value is DBNull ? null : value;

    private void Feed(PipedFile file, IRowConsumer consumer)
    {
        if (file.IsFolder)
        {
            reporter.Verbose($"{file.Path} is a folder, and is passed over.");
        }
        else
        {
            consumer.AddFile(file.Path);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FeedOther(PSObject item, IRowConsumer consumer)
    {
        if (item.BaseObject is DataTable table)
        {
            using var rows = table.CreateDataReader();
            Feed(rows, consumer);
        }
        else if (item.BaseObject is IDataReader rows)
        {
            Feed(rows, consumer);
        }
        else if (item.AsItems() is { } items)
        {
            foreach (var inner in items)
            {
                Feed(inner, consumer);
            }
        }
        else
        {
            consumer.Add(ToRow(item));
        }
    }

    private void Feed(IDataReader rows, IRowConsumer consumer)
    {
        if (consumer is IDataReaderConsumer batchConsumer)
        {
            batchConsumer.Add(rows);
            return;
        }

        using var source = new DataReaderSource(
            new SourceRequest("", new TableOptions(), new CellColumnFinder(), reporter),
            rows
        );
        foreach (var row in source.EnumerateRows())
        {
            reporter.Cancellation.ThrowIfCancellationRequested();
            consumer.Add(row);
        }
    }

    /// <summary>A row copied from a hashtable, whose values may be nested hashtables or objects.</summary>
    private sealed class DictionaryRow(FieldRow fields, InputObjectAdapter adapter) : INestedRow
    {
        public object? Origin => fields.Origin;

        public void AddFieldsTo(List<Field> list) => fields.AddFieldsTo(list);

        public bool TryGet(string name, out object? value) => fields.TryGet(name, out value);

        public INamedRow? AsRow(object? value) => adapter.ToNestedRow(value);
    }
}
