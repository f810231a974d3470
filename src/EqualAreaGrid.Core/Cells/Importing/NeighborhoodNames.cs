namespace EqualAreaGrid.Cells;

/// <summary>The columns that follow a smoothed value, and those that follow a value tested for hot spots.</summary>
internal static class NeighborhoodNames
{
    public const string NeighborCount = nameof(NeighborCount);

    public const string ZScore = nameof(ZScore);
    public const string PValue = nameof(PValue);
    public const string AdjustedPValue = nameof(AdjustedPValue);
    public const string Spot = nameof(Spot);

    public static readonly string[] HotSpotColumns = [ZScore, PValue, AdjustedPValue, Spot];
}
