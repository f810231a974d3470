using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// Finds the key columns as the inner finder does. Failing that, it finds the columns that locate a value on the file's
/// grid: a bin number, or a latitude and a longitude.
/// </summary>
internal sealed class GridKeyFinder(IKeyFinder inner) : IKeyFinder
{
    public IKeyFinder? Stricter => null;

    public int[] FindKeys(Column[] columns)
    {
        if (inner.FindKeys(columns) is [_, ..] keys)
        {
            return keys;
        }

        int bin = Array.FindIndex(columns, column => column.Name == BinnedProducts.BinNumberName);
        if (bin >= 0)
        {
            return [bin];
        }

        int[] position = [IndexOf(Axis.Latitude, columns), IndexOf(Axis.Longitude, columns)];
        return position.Contains(-1) ? [] : position;
    }

    private static int IndexOf(Axis axis, Column[] columns)
    {
        int declared = Array.FindIndex(columns, column => column.DeclaredAxis == axis);
        return declared >= 0 ? declared : Array.FindIndex(columns, column => IsNamedInDegrees(column, axis));
    }

    private static bool IsNamedInDegrees(Column column, Axis axis) =>
        axis.ColumnNames.Contains(Column.NormalizeName(column.Name))
        && Units.ScaleOf(Column.NormalizeName(column.Unit), axis) == 1;
}
