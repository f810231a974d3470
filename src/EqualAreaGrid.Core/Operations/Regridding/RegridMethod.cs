namespace EqualAreaGrid.Regridding;

/// <summary>The quantity that regridding conserves.</summary>
public enum RegridMethod
{
    /// <summary>The area-weighted mean: for temperatures, densities and the like.</summary>
    Mean,

    /// <summary>The total: for counts and amounts.</summary>
    Sum,
}
