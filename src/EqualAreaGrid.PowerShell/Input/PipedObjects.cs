using System.Collections;
using System.Data;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Adapts pipeline input for Core: objects, hashtables and DataRows as rows, and files as paths.</summary>
internal sealed class PipedObjects(IReporter reporter)
{
    public Shortcuts Shortcuts { get; } = new();

    /// <summary>
    /// Passes a row or a file to the consumer. A collection, as given to -InputObject, is passed item by item.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Feed(PSObject? item, IRowConsumer taker)
    {
        if (item is null)
        {
            return;
        }

        if (item.BaseObject is PSCustomObject && !PipedFile.MayBeSerialized(item))
        {
            taker.Add(new ObjectRow(item, this));
        }
        else if (item.BaseObject is not ResultRow && PipedFile.Of(item, taker) is { } file)
        {
            Feed(file, taker);
        }
        else
        {
            FeedOther(item, taker);
        }
    }

    [MethodImpl(Hot.Loop)]
    public INamedRow RowOf(PSObject item) =>
        item.BaseObject switch
        {
            PSCustomObject => new ObjectRow(item, this),
            ResultRow result when Shortcuts.IsPlain(item, result) => result.AsNamedRow(item),
            IDictionary table => new CopiedRow(FieldsOf(table, item), this),
            DataRow row => FieldsOf(row, item),
            DataRowView view => FieldsOf(view.Row, item),
            IDataRecord record => FieldsOf(record, item),
            IConvertible => throw NotARow(item),
            _ => new ObjectRow(item, this),
        };

    /// <summary>
    /// A field's value as a nested row; null for text, a number, a list or anything else without named properties.
    /// </summary>
    public INamedRow? Inside(object? value)
    {
        bool hasParts = value is IDictionary or not (null or ValueType or IEnumerable or Type or Delegate or DBNull);
        return hasParts ? RowOf(PSObject.AsPSObject(value)) : null;
    }

    private static GridException NotARow(PSObject item) =>
        new(
            ErrorId.NotARow,
            $"{Text.Quoted(item.ToString())} is no row.",
            "Give a file with -Path or from Get-ChildItem, and lines of text through ConvertFrom-Csv."
        );

    private static FieldRow FieldsOf(IDictionary table, PSObject origin)
    {
        string[] names = [.. table.Keys.Cast<object>().Select(Text.Of)];
        return FieldRow.Of(names, table.Values.Cast<object?>().Select(Wrappers.Unwrapped), origin);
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
            columns.Select(record.GetValue).Select(NullForDbNull),
            origin
        );
    }

    private static object? NullForDbNull(object? value) => value is DBNull ? null : value;

    private void Feed(PipedFile file, IRowConsumer taker)
    {
        if (file.IsFolder)
        {
            reporter.Verbose($"{file.Path} is a folder, and is passed over.");
        }
        else
        {
            taker.AddFile(file.Path);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FeedOther(PSObject item, IRowConsumer taker)
    {
        if (item.BaseObject is DataTable table)
        {
            using var rows = table.CreateDataReader();
            Feed(rows, taker);
        }
        else if (item.BaseObject is IDataReader rows)
        {
            Feed(rows, taker);
        }
        else if (item.Items() is { } items)
        {
            foreach (var inner in items)
            {
                Feed(inner, taker);
            }
        }
        else
        {
            taker.Add(RowOf(item));
        }
    }

    private void Feed(IDataReader rows, IRowConsumer taker)
    {
        if (taker is IDataReaderConsumer batchConsumer)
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
            taker.Add(row);
        }
    }

    /// <summary>A row copied from a hashtable, whose values may be nested hashtables or objects.</summary>
    private sealed class CopiedRow(FieldRow fields, PipedObjects objects) : INestedRow
    {
        public object? Origin => fields.Origin;

        public void AddFieldsTo(List<Field> list) => fields.AddFieldsTo(list);

        public bool TryGet(string name, out object? value) => fields.TryGet(name, out value);

        public INamedRow? AsRow(object? value) => objects.Inside(value);
    }
}
