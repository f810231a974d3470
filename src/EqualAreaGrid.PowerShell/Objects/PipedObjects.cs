using System.Collections;
using System.Data;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Shows objects, hashtables and DataRows to Core as rows.</summary>
internal static class PipedObjects
{
    [MethodImpl(Hot.Inline)]
    public static object? Unwrapped(this object? value) =>
        value is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : value;

    [MethodImpl(Hot.Loop)]
    public static INamedRow AsRow(this PSObject item) =>
        item.BaseObject is PSCustomObject ? new ObjectRow(item) : OtherRow(item);

    /// <summary>The items of a collection that was given to -InputObject instead of being piped; null for anything else.</summary>
    [MethodImpl(Hot.Inline)]
    public static IEnumerable<PSObject>? Items(this PSObject item) =>
        item.BaseObject is PSCustomObject or IDictionary ? null : OtherItems(item.BaseObject);

    private static IEnumerable<PSObject>? OtherItems(object value) =>
        (value is DataTable table ? table.Rows : value as ICollection)?.OfType<object>().Select(PSObject.AsPSObject);

    private static INamedRow OtherRow(PSObject item) =>
        item.BaseObject switch
        {
            IDictionary table => FieldsOf(table),
            DataRow row => FieldsOf(row),
            DataRowView view => FieldsOf(view.Row),
            string or IConvertible => throw new GridException(
                ErrorId.NotARow,
                $"{Text.Quoted(item.ToString())} is no row. Give a file with -Path or from Get-ChildItem, and lines of text through ConvertFrom-Csv."
            ),
            _ => new ObjectRow(item),
        };

    private static FieldRow FieldsOf(IDictionary table) =>
        FieldRow.Of([.. table.Keys.Cast<object>().Select(Text.Of)], table.Values.Cast<object?>().Select(Unwrapped));

    private static FieldRow FieldsOf(DataRow row) =>
        FieldRow.Of(
            [.. row.Table.Columns.Cast<DataColumn>().Select(column => column.ColumnName)],
            row.ItemArray.Select(value => value is DBNull ? null : value)
        );
}

internal sealed class ObjectRow(PSObject item) : INamedRow
{
    public IEnumerable<Field> Fields =>
        item
            .Properties.Where(property => property.IsGettable)
            .Select(property => new Field(property.Name, property.Value.Unwrapped()));

    [MethodImpl(Hot.Loop)]
    public bool TryGet(string name, out object? value)
    {
        var property = item.Properties[name];
        value = property?.Value.Unwrapped();
        return property is not null;
    }
}
