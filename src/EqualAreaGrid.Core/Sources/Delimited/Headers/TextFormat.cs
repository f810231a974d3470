namespace EqualAreaGrid.Sources;

/// <summary>The kinds of text table that say more about themselves than a header does.</summary>
internal enum TextFormat
{
    Plain,

    /// <summary>A log with a #Fields line, as web servers and Zeek write.</summary>
    Log,
    Ecsv,
    Ipac,
}
