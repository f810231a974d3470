using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Reads what the keywords of FITS state about a table's times.</summary>
internal sealed class TimeKeywords(Keywords keywords)
{
    private static readonly string[] OtherTimeNames = ["start", "stop", "tstart", "tstop", "met"];

    /// <summary>Parts of names that show a duration, or a time with an origin or a scale of its own.</summary>
    private static readonly string[] UnrelatedNames = ["exp", "live", "dead", "ontime", "del", "unix", "utc", "jd"];

    /// <summary>The time from which the table counts, as an MJD; null if none is stated.</summary>
    private readonly double? _reference = keywords.ReadNearest(ReferenceIn);

    private readonly string? _scale = keywords["TIMESYS"];

    /// <summary>Whether a column is a time by the standard: it is called TIME, or has a time scale.</summary>
    /// <param name="column">The column.</param>
    /// <param name="number">The number that ends its own keywords, as 3 does TCTYP3.</param>
    public bool IsTime(Column column, string number) =>
        Text.SameName(column.Name, "TIME") || OwnScale(number) is not null;

    public Column DescribeText(Column column, string number)
    {
        bool isTime = IsTime(column, number) || HasTimeName(column) || Text.SameName(column.Name, "DATE-OBS");
        return isTime && (OwnScale(number) ?? _scale) is { } scale ? StatedTimes.AsText(column, scale) : column;
    }

    public Column DescribeNumbers(Column column, string number)
    {
        if (OwnScale(number) is { } ownScale)
        {
            // The standard's default is MJD 0.
            return StatedTimes.AsCounts(column, EpochOf(column, number, _reference ?? 0), ownScale);
        }

        if ((StatedTimes.JulianDaysNamed(column.Unit) ?? StatedTimes.JulianDaysNamed(column.Name)) is { } days)
        {
            return _scale is null ? column : StatedTimes.AsCounts(column, days, _scale);
        }

        return CountsFromReference(column)
            ? StatedTimes.AsCounts(column, EpochOf(column, number, _reference ?? double.NaN), _scale ?? "")
            : column;
    }

    private static double? ReferenceIn(Keywords header)
    {
        double? julianDay = SumOfParts(header, "JDREF") ?? SumOfParts(header, "BJDREF");
        return SumOfParts(header, "MJDREF")
            ?? julianDay + StatedTimes.JulianDayZero
            ?? ModifiedJulianDayOf(header["DATEREF"]);
    }

    /// <summary>A number that may be split in two keywords, as in MJDREFI and MJDREFF. Those then win.</summary>
    private static double? SumOfParts(Keywords header, string keyword)
    {
        // A keyword has at most eight letters, so the parts of TIMEZERO are TIMEZERI and TIMEZERF.
        string stem = keyword[..Math.Min(keyword.Length, 7)];
        double? whole = header.NumberOf(stem + "I");
        return whole + header.NumberOf(stem + "F") ?? header.NumberOf(keyword) ?? whole;
    }

    private static double? ModifiedJulianDayOf(string? date)
    {
        if (date is null)
        {
            return null;
        }

        var time = TimeTextParser.Parse(date.AsSpan(), DateOrder.Unknown);
        double ticks =
            time.Error == ParseError.None ? time.Ticks - TimeEpoch.ModifiedJulianDay.OriginTicks : double.NaN;
        return ticks / TimeSpan.TicksPerDay;
    }

    /// <summary>Missions count other columns than TIME from the same origin, such as START and BARYTIME.</summary>
    private static bool HasTimeName(Column column)
    {
        string name = Column.NormalizeName(column.Name);
        return OtherTimeNames.Contains(name) || (name.Contains("time") && !UnrelatedNames.Any(name.Contains));
    }

    private bool CountsFromReference(Column column)
    {
        if (!HasTimeName(column) || TimeUnits.IsLikely(column.Unit))
        {
            return false;
        }

        // Without an origin it may well be Unix time, but not in a scale that has no leap seconds.
        bool isCalledTime = Text.SameName(column.Name, "TIME");
        if (_reference is null)
        {
            return isCalledTime && TimeScale.Find(StatedTimes.ScaleName(_scale ?? "")) is not null;
        }

        // Astropy writes a JDREF of 0 for its own time columns, whatever the others count.
        double? unit = StatedTimes.SecondsIn(column.Unit);
        if (_reference == StatedTimes.JulianDayZero)
        {
            return (unit ?? StatedTimes.SecondsIn(keywords["TIMEUNIT"] ?? "")) == StatedTimes.SecondsPerDay;
        }

        return isCalledTime || unit is not null || column.Unit.Length == 0;
    }

    /// <summary>The scale in a column's TCTYP; null if that is absent, or names another kind of axis.</summary>
    private string? OwnScale(string number)
    {
        string type = StatedTimes.ScaleName(keywords["TCTYP" + number] ?? "");
        if (type == "TIME")
        {
            return _scale ?? "UTC";
        }

        return type is "UTC" or "UT1" or "UT" or "GMT" or "LOCAL" || TimeScale.Find(type) is not null ? type : null;
    }

    /// <summary>A time is the reference, plus the table's offset, plus the column's linear transformation.</summary>
    private TimeEpoch? EpochOf(Column column, string number, double reference)
    {
        double tableUnit = StatedTimes.SecondsIn(keywords["TIMEUNIT"] ?? "s") ?? double.NaN;
        double offset = keywords.NumberOf("TIMEOFFS") ?? SumOfParts(keywords, "TIMEZERO") ?? 0;

        // Kepler and TESS have a TUNIT such as "BJD - 2457000, days", beside a TIMEUNIT.
        string ownUnit = keywords["TCUNI" + number] ?? column.Unit;
        bool takesTableUnit = ownUnit.Length == 0 || keywords["TIMEUNIT"] is not null;
        double unit = StatedTimes.SecondsIn(ownUnit) ?? (takesTableUnit ? tableUnit : double.NaN);

        double step = keywords.NumberOf("TCDLT" + number) ?? 1;
        double atZero = (keywords.NumberOf("TCRVL" + number) ?? 0) - step * (keywords.NumberOf("TCRPX" + number) ?? 0);
        double seconds = atZero * unit + (offset == 0 ? 0 : offset * tableUnit);
        return StatedTimes.EpochOf(reference + seconds / StatedTimes.SecondsPerDay, step * unit);
    }
}
