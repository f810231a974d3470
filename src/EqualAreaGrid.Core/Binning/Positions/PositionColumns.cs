using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>
/// How a position was found, from the most reliable method to the least. A method is tried only if those before it find
/// nothing.
/// </summary>
internal enum DetectionMethod
{
    /// <summary>Two columns that have the usual names, or that the user or the file identifies.</summary>
    Names,

    /// <summary>
    /// Names in another language, which may also mean width and length; or a column marked west or south.
    /// </summary>
    TranslatedNames,

    /// <summary>One column that holds both coordinates.</summary>
    PointColumn,

    /// <summary>X and Y, taken for longitude and latitude.</summary>
    XAndY,

    /// <summary>The usual names with an X and a Y before or after them, as in X_Long and Y_Lat.</summary>
    NamesWithAxes,
}

/// <summary>The columns that may hold a position, and the axes that they stand for.</summary>
internal sealed record PositionColumns(
    AxisPair Axes,
    ColumnMatch First,
    ColumnMatch Second,
    DetectionMethod FoundBy = DetectionMethod.Names
)
{
    public bool IsInOneColumn => First.Index == Second.Index;

    public int[] Indexes => IsInOneColumn ? [First.Index] : [First.Index, Second.Index];
}
