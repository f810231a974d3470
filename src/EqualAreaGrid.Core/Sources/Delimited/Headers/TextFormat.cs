namespace EqualAreaGrid.Sources;

/// <summary>The kinds of text table. All but <see cref="Plain"/> declare metadata in a syntax of their own.</summary>
internal enum TextFormat
{
    Plain,

    /// <summary>A log with a #Fields line, as web servers write.</summary>
    Log,
    Zeek,
    Ecsv,
    Ipac,
}
