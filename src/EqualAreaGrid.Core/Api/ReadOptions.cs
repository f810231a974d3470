using System.Globalization;
using System.Text;

namespace EqualAreaGrid;

/// <summary>What a program says about a file of positions. Whatever is null is worked out.</summary>
public sealed class ReadOptions
{
    /// <summary>The column of latitudes.</summary>
    public string? LatitudeColumn { get; set; }

    /// <summary>The column of longitudes.</summary>
    public string? LongitudeColumn { get; set; }

    /// <summary>
    /// The column that holds both: a WKT or WKB point, a GeoJSON point, or a pair with the latitude first.
    /// </summary>
    public string? PositionColumn { get; set; }

    /// <summary>What a plain number is, where an angle is wanted.</summary>
    public AngleUnit? AngleUnit { get; set; }

    /// <summary>More spellings of missing, for values and coordinates. Numbers match as numbers.</summary>
    public IReadOnlyList<string> MissingValues { get; set; } = [];

    /// <summary>Whether a row at exactly 0, 0 has no position.</summary>
    public bool SkipNullIsland { get; set; }

    /// <summary>The zone of the periods; UTC by default. A time without an offset is taken as it stands.</summary>
    public TimeZoneInfo? TimeZone { get; set; }

    /// <summary>Which sheet, table or archive entry to read, by name or counting from 1.</summary>
    public string? Table { get; set; }

    /// <summary>What separates the fields. A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; set; }

    /// <summary>The encoding, where the file has no byte-order mark.</summary>
    public Encoding? Encoding { get; set; }

    /// <summary>The names of the columns, for a file that has no header line.</summary>
    public IReadOnlyList<string>? Header { get; set; }

    /// <summary>
    /// Says whether 1,234 is a fraction or thousands, and whether 04/05 is in April, where the data does not show it.
    /// </summary>
    public CultureInfo? Culture { get; set; }
}
