using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Takes rows that have positions, and files of them.</summary>
internal interface IPositionConsumer : IRowConsumer
{
    /// <summary>Whether some columns name a position. A file that has been given such properties is a row.</summary>
    bool HasPositionIn(Column[] columns);
}
