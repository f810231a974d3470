using System.Collections;
using System.Data;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Shows what is piped to Core: objects, hashtables and DataRows as rows, and files by their paths.</summary>
internal sealed class PipedObjects(IReporter reporter)
{
    private readonly Shortcuts _shortcuts = new();

    /// <summary>Hands on a row or a file; or each of a collection that was given as an argument instead of being piped.</summary>
    [MethodImpl(Hot.Loop)]
    public void Feed(PSObject? item, IRowTaker taker)
    {
        switch (item?.BaseObject)
        {
            case null:
                break;
            case PSCustomObject:
                taker.Add(new ObjectRow(item, _shortcuts));
                break;
            case FileInfo file:
                taker.AddFile(file.FullName);
                break;
            case DirectoryInfo folder:
                reporter.Explain($"{folder.FullName} is a folder, and is passed over.");
                break;
            default:
                FeedOther(item, taker);
                break;
        }
    }

    [MethodImpl(Hot.Loop)]
    public INamedRow RowOf(PSObject item) =>
        item.BaseObject switch
        {
            PSCustomObject => new ObjectRow(item, _shortcuts),
            ResultRow result when _shortcuts.IsPlain(item, result) => result.AsNamedRow(item),
            IDictionary table => FieldsOf(table, item),
            DataRow row => FieldsOf(row, item),
            DataRowView view => FieldsOf(view.Row, item),
            IConvertible => throw NotARow(item),
            _ => new ObjectRow(item, _shortcuts),
        };

    [MethodImpl(Hot.Loop)]
    private void FeedOther(PSObject item, IRowTaker taker)
    {
        if (item.Items() is not { } items)
        {
            taker.Add(RowOf(item));
            return;
        }

        foreach (var inner in items)
        {
            Feed(inner, taker);
        }
    }

    private static GridException NotARow(PSObject item) =>
        new(
            ErrorId.NotARow,
            $"{Text.Quoted(item.ToString())} is no row. Give a file with -Path or from Get-ChildItem, and lines of text through ConvertFrom-Csv."
        );

    private static FieldRow FieldsOf(IDictionary table, PSObject origin)
    {
        string[] names = [.. table.Keys.Cast<object>().Select(Text.Of)];
        return FieldRow.Of(names, table.Values.Cast<object?>().Select(Wrappers.Unwrapped), origin);
    }

    private static FieldRow FieldsOf(DataRow row, PSObject origin)
    {
        string[] names = [.. row.Table.Columns.Cast<DataColumn>().Select(column => column.ColumnName)];
        return FieldRow.Of(names, row.ItemArray.Select(value => value is DBNull ? null : value), origin);
    }
}
