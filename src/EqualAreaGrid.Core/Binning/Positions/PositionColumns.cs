using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>Two columns that may hold a position, and the axes that they stand for.</summary>
internal sealed record PositionColumns(AxisPair Axes, ColumnMatch First, ColumnMatch Second);
