using System.Collections;
using System.Data;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Shows what is piped to Core: objects, hashtables and DataRows as rows, and files by their paths.</summary>
internal static class PipedObjects
{
    [MethodImpl(Hot.Inline)]
    public static object? Unwrapped(this object? value) =>
        value is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : value;

    /// <summary>Hands on a row or a file; or each of a collection that was given as an argument instead of being piped.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Feed(this IRowTaker taker, PSObject? item, IReporter reporter)
    {
        switch (item?.BaseObject)
        {
            case null:
                break;
            case PSCustomObject:
                taker.Add(new ObjectRow(item));
                break;
            case FileInfo file:
                taker.AddFile(file.FullName);
                break;
            case DirectoryInfo folder:
                reporter.Explain($"{folder.FullName} is a folder, and is passed over.");
                break;
            default:
                FeedOther(taker, item, reporter);
                break;
        }
    }

    public static INamedRow AsRow(this PSObject item) =>
        item.BaseObject switch
        {
            PSCustomObject => new ObjectRow(item),
            ResultRow result when AddedMembers.AreNoneOn(item, result) => result.AsNamedRow(item),
            IDictionary table => FieldsOf(table, item),
            DataRow row => FieldsOf(row, item),
            DataRowView view => FieldsOf(view.Row, item),
            IConvertible => throw NotARow(item),
            _ => new ObjectRow(item),
        };

    /// <summary>The items of a collection; null for anything else.</summary>
    public static IEnumerable<PSObject>? Items(this PSObject item)
    {
        var items = item.BaseObject switch
        {
            DataTable table => table.Rows,
            IDictionary => null,
            var other => other as ICollection,
        };
        return items?.OfType<object>().Select(PSObject.AsPSObject);
    }

    private static void FeedOther(IRowTaker taker, PSObject item, IReporter reporter)
    {
        if (item.Items() is not { } items)
        {
            taker.Add(item.AsRow());
            return;
        }

        foreach (var inner in items)
        {
            taker.Feed(inner, reporter);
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
        return FieldRow.Of(names, table.Values.Cast<object?>().Select(Unwrapped), origin);
    }

    private static FieldRow FieldsOf(DataRow row, PSObject origin)
    {
        string[] names = [.. row.Table.Columns.Cast<DataColumn>().Select(column => column.ColumnName)];
        return FieldRow.Of(names, row.ItemArray.Select(value => value is DBNull ? null : value), origin);
    }
}
