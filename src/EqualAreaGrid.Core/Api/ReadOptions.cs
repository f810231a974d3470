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

    /// <summary>What separates the fields. A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; set; }

    /// <summary>The encoding, where the file has no byte-order mark.</summary>
    public Encoding? Encoding { get; set; }

    /// <summary>The names of the columns, for a file that has no header line.</summary>
    public IReadOnlyList<string>? Header { get; set; }

    /// <summary>Says whether 1,234 is a fraction or thousands, where the data does not show it.</summary>
    public CultureInfo? Culture { get; set; }
}
