using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>A batch without the fields that its file marks as missing. A column that has a refusal throws it.</summary>
internal sealed class MaskedBatch(IBatch stored, Column[] columns) : ObjectBatch(columns)
{
    public override int Count => stored.Count;

    /// <summary>False for most files, whose batches can be used as they are.</summary>
    public static bool IsNeededFor(Column[] columns) =>
        columns.Any(column => column.Missing is not null || column.Refusal is not null);

    public override object? ValueOf(int row, int column)
    {
        Header[column].RequireReadable();
        object? value = stored.ValueOf(row, column);
        bool isMissing =
            Header[column].Missing is { } markers && MissingValues.IsMissing(Text.Of(value).Trim(), markers);
        return isMissing ? null : value;
    }
}
