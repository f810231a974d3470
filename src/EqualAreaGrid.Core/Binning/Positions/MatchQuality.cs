namespace EqualAreaGrid.Binning;

/// <summary>How well a column matches an axis, from the worst to the best.</summary>
internal enum MatchQuality
{
    /// <summary>The axis is part of the name, as in USA_LAT or reclat.</summary>
    Partial = 1,

    /// <summary>The column has the degrees, and others have the minutes and seconds.</summary>
    Split,

    Exact,

    /// <summary>VizieR's _RAJ2000 and _DEJ2000, which it computes for every catalogue.</summary>
    Computed,

    /// <summary>The file states the axis, by a geometry or in its metadata.</summary>
    Declared,

    /// <summary>The user named the column.</summary>
    Chosen,
}
