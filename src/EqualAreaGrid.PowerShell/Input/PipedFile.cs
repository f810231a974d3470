using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// A file or a folder in the pipeline: from Get-ChildItem or Resolve-Path, directly or through a job.
/// </summary>
internal sealed record PipedFile(string Path, bool IsFolder)
{
    private const string DeserializedPrefix = "Deserialized.";

    [MethodImpl(Hot.Inline)]
    public static bool IsDeserialized(PSObject item) =>
        TypeNames.Of(item) is [var first, ..] && first.StartsWith(DeserializedPrefix, StringComparison.Ordinal);

    /// <summary>
    /// Returns null if the item is not a file or folder. Also returns null if position or cell-number properties were
    /// added to it, as to a photo: such a file is a row.
    /// </summary>
    public static PipedFile? TryCreate(PSObject item, IRowConsumer consumer)
    {
        string? path = item.BaseObject switch
        {
            FileSystemInfo entry => entry.FullName,
            PathInfo resolved => resolved.ProviderPath,
            PSCustomObject when IsDeserializedAs(item, typeof(FileSystemInfo)) => item.Properties["FullName"]?.Value
                as string,
            PSCustomObject when IsDeserializedAs(item, typeof(PathInfo)) => item.Properties["ProviderPath"]?.Value
                as string,
            _ => null,
        };
        return path is null || IsRow(item, consumer) ? null : new PipedFile(path, Directory.Exists(path));
    }

    private static bool IsDeserializedAs(PSObject item, Type type) =>
        TypeNames.Of(item).Contains(DeserializedPrefix + type.FullName);

    private static bool IsRow(PSObject item, IRowConsumer consumer)
    {
        var added = item.Properties.Where(property => property is not PSProperty);
        Column[] columns = [.. added.Select(property => new Column(property.Name))];
        bool hasPosition = consumer is IPositionConsumer positions && positions.HasPositionIn(columns);
        return hasPosition || columns.Any(column => Text.SameName(column.Name, ResultNames.CellNumber));
    }
}
