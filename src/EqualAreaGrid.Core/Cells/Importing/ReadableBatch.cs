using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>The columns of a batch that can be decoded, with null for each field that the file marks as missing.</summary>
/// <param name="stored">The batch as the file has it.</param>
/// <param name="readable">The columns to keep.</param>
/// <param name="indexes">The index of each of them in the file.</param>
internal sealed class ReadableBatch(IBatch stored, Column[] readable, int[] indexes) : ObjectBatch(readable)
{
    public override int Count => stored.Count;

    /// <summary>False for most files, whose batches can be used as they are.</summary>
    public static bool IsNeededFor(Column[] columns) =>
        columns.Any(column => column.Missing is not null || column.Refusal is not null);

    public override object? ValueOf(int row, int column)
    {
        object? value = stored.ValueOf(row, indexes[column]);
        bool isMissing =
            Header[column].Missing is { } markers && MissingValues.IsMissing(Text.Of(value).Trim(), markers);
        return isMissing ? null : value;
    }
}
