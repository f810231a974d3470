namespace EqualAreaGrid.Binning;

/// <summary>How well a column's name fits an axis.</summary>
internal enum MatchQuality
{
    /// <summary>The axis is part of the name, as in USA_LAT or reclat.</summary>
    Partial = 1,

    /// <summary>It has the degrees, and other columns the minutes and seconds.</summary>
    Split,

    Exact,

    /// <summary>VizieR's _RAJ2000 and _DEJ2000, which it computes for every catalogue.</summary>
    Computed,

    /// <summary>The file says so, by a geometry or in its metadata.</summary>
    Declared,

    /// <summary>The user named it.</summary>
    Chosen,
}
