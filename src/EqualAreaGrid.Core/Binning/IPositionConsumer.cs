using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Receives rows that have positions, and files of them.</summary>
internal interface IPositionConsumer : IRowConsumer
{
    /// <summary>
    /// Whether the columns name a position. A piped file object with such properties is a row, not a file to read.
    /// </summary>
    bool HasPositionIn(Column[] columns);
}
