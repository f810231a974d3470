using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>The keywords of a FITS table, or those that astropy has carried over into ECSV.</summary>
/// <param name="textOf">Gets a keyword's value; null if it is absent.</param>
/// <param name="inherited">The keywords of the primary header, if they hold for the table too.</param>
internal sealed class Keywords(Func<string, string?> textOf, Keywords? inherited = null)
{
    /// <summary>A keyword's value; null if it is absent or blank.</summary>
    public string? this[string keyword] => OwnText(keyword) ?? inherited?[keyword];

    /// <summary>The frame of the table as a whole; null if none is stated.</summary>
    public StatedFrame? Frame
    {
        get
        {
            // EPOCH is the old keyword for the equinox. In newer files it is the date of the positions.
            string? epoch = OwnText("EPOCH");
            string? oldEquinox = StatedFrame.YearOf(epoch ?? "") < StatedFrame.FirstFk5Year ? epoch : null;
            return FrameOf(OwnText("RADESYS") ?? OwnText("RADECSYS"), OwnText("EQUINOX") ?? oldEquinox)
                ?? inherited?.Frame;
        }
    }

    /// <summary>The frame of the table's plain longitude and latitude, if it is galactic or ecliptic.</summary>
    private StatedFrame? LongitudeFrame =>
        this["COORDSYS"]?.ToUpperInvariant() switch
        {
            "G" or "GALACTIC" => StatedFrame.Parse("galactic", equinox: ""),
            "E" or "ECLIPTIC" => StatedFrame.Parse("ecliptic", this["EQUINOX"] ?? ""),
            _ => null,
        };

    /// <summary>A keyword's number; null if it is absent, and NaN if it is no number.</summary>
    public double? NumberOf(string keyword) => ToNumber(this[keyword]);

    /// <summary>Reads something from the table's own keywords alone or, failing that, from those it inherits.</summary>
    public double? ReadNearest(Func<Keywords, double?> read) =>
        read(new Keywords(textOf)) ?? inherited?.ReadNearest(read);

    /// <summary>Puts on a column the frame that holds for it.</summary>
    /// <param name="column">The column.</param>
    /// <param name="number">The number that ends its own keywords, as 3 does RADE3.</param>
    public Column WithFrame(Column column, string number)
    {
        if (FrameOf(OwnText("RADE" + number), OwnText("EQUI" + number)) is { } own)
        {
            return own.Describe(column);
        }

        column = LongitudeFrame?.DescribeByDefault(column) ?? column;
        return Frame?.DescribeByDefault(column) ?? column;
    }

    private static StatedFrame? FrameOf(string? name, string? equinox) =>
        name is null && equinox is null ? null : StatedFrame.Parse(name ?? "", equinox ?? "");

    private static double? ToNumber(string? text)
    {
        if (text is null)
        {
            return null;
        }

        return Numbers.TryParse(text.Replace('D', 'E').AsSpan(), out double number) ? number : double.NaN;
    }

    private string? OwnText(string keyword) => textOf(keyword) is { Length: > 0 } text ? text : null;
}
