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
    private const string Serialized = "Deserialized.";

    [MethodImpl(Hot.Inline)]
    public static bool MayBeSerialized(PSObject item) =>
        TypeNames.Of(item) is [var first, ..] && first.StartsWith(Serialized, StringComparison.Ordinal);

    /// <summary>
    /// Returns null if the item is not a file or folder. Also returns null if position or cell-number properties were
    /// added to it, as to a photo: such a file is a row.
    /// </summary>
    public static PipedFile? Of(PSObject item, IRowConsumer taker)
    {
        string? path = item.BaseObject switch
        {
            FileSystemInfo entry => entry.FullName,
            PathInfo resolved => resolved.ProviderPath,
            PSCustomObject when IsSerialized(item, typeof(FileSystemInfo)) => item.Properties["FullName"]?.Value
                as string,
            PSCustomObject when IsSerialized(item, typeof(PathInfo)) => item.Properties["ProviderPath"]?.Value
                as string,
            _ => null,
        };
        return path is null || IsRow(item, taker) ? null : new PipedFile(path, Directory.Exists(path));
    }

    private static bool IsSerialized(PSObject item, Type type) =>
        TypeNames.Of(item).Contains(Serialized + type.FullName);

    private static bool IsRow(PSObject item, IRowConsumer taker)
    {
        var added = item.Properties.Where(property => property is not PSProperty);
        Column[] columns = [.. added.Select(property => new Column(property.Name))];
        bool hasPosition = taker is IPositionConsumer positions && positions.HasPositionIn(columns);
        return hasPosition || columns.Any(column => Text.SameName(column.Name, ResultNames.CellNumber));
    }
}
