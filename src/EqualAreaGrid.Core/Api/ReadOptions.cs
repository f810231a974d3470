using System.Globalization;
using System.Text;

namespace EqualAreaGrid;

/// <summary>Options for reading a file of positions. An option that is null is detected from the file.</summary>
public sealed class ReadOptions
{
    /// <summary>The column of latitudes.</summary>
    public string? LatitudeColumn { get; set; }

    /// <summary>The column of longitudes.</summary>
    public string? LongitudeColumn { get; set; }

    /// <summary>
    /// The column that holds both coordinates: a WKT, WKB or GeoJSON point, or a pair with the latitude first.
    /// </summary>
    public string? PositionColumn { get; set; }

    /// <summary>The order in a bare pair of numbers; by default the latitude comes first.</summary>
    public PositionOrder? PositionOrder { get; set; }

    /// <summary>
    /// The unit of coordinates that are plain numbers; by default the column's own unit, or else degrees.
    /// </summary>
    public AngleUnit? AngleUnit { get; set; }

    /// <summary>
    /// More texts that mean "missing", for values and coordinates. Numbers match as numbers, so -999 is also -999.0.
    /// </summary>
    public IReadOnlyList<string> MissingValues { get; set; } = [];

    /// <summary>Whether a row at exactly 0, 0 counts as having no position.</summary>
    public bool SkipNullIsland { get; set; }

    /// <summary>
    /// The time zone in which periods start and end; UTC by default. A time without an offset is taken as it stands.
    /// </summary>
    public TimeZoneInfo? TimeZone { get; set; }

    /// <summary>
    /// How times are written: a .NET format, units such as "days since 1950-01-01", or an epoch's name, such as Excel,
    /// FileTime or UnixMilliseconds.
    /// </summary>
    public string? TimeFormat { get; set; }

    /// <summary>Which sheet, table or archive entry to read, by name or counting from 1.</summary>
    public string? Table { get; set; }

    /// <summary>The field separator. A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; set; }

    /// <summary>The encoding, where the file has no byte-order mark.</summary>
    public Encoding? Encoding { get; set; }

    /// <summary>The names of the columns, for a file that has no header line.</summary>
    public IReadOnlyList<string>? Header { get; set; }

    /// <summary>
    /// The culture that decides whether 1,234 is a fraction, and whether 04/05 is in April, where the data does not
    /// show it.
    /// </summary>
    public CultureInfo? Culture { get; set; }
}
