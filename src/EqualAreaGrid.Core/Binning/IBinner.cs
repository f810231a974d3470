namespace EqualAreaGrid.Binning;

/// <summary>Receives rows with positions, finds their cells, and does one command's work with them.</summary>
internal interface IBinner : IPositionConsumer
{
    /// <summary>Processes the piped rows that are still buffered. Call it after the last row.</summary>
    void EndInput();

    /// <summary>Writes the remaining output and the closing warnings. Call it after <see cref="EndInput"/>.</summary>
    void Complete();
}
