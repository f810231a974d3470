namespace EqualAreaGrid.Regridding;

/// <summary>What regridding keeps.</summary>
public enum RegridMethod
{
    /// <summary>The mean over area: for temperatures, densities and the like.</summary>
    Mean,

    /// <summary>The total: for counts and amounts.</summary>
    Sum,
}
