namespace EqualAreaGrid.Parsing;

/// <summary>A kind of coordinate, such as latitude: its names, its compass letters and its range.</summary>
internal sealed class Axis
{
    private Axis(string name, double min, double max, string columnNames)
    {
        Name = name;
        Min = min;
        Max = max;
        ColumnNames = columnNames.Split(' ');
    }

    public static Axis Latitude { get; } =
        new("Latitude", -Position.MaxLatitude, Position.MaxLatitude, "latitude lat") { CompassLetters = "NS" };

    public static Axis Longitude { get; } =
        new("Longitude", -Position.MaxAngle, Position.MaxAngle, "longitude long lon lng") { CompassLetters = "EW" };

    public static Axis Declination { get; } =
        new("Declination", -Position.MaxLatitude, Position.MaxLatitude, "declination decl dec de")
        {
            CompassLetters = "NS",
        };

    public static Axis RightAscension { get; } =
        new("RightAscension", -Position.MaxAngle, Position.MaxAngle, "rightascension ra") { UsesHours = true };

    public static Axis GalacticLatitude { get; } =
        SkyLatitude("GalacticLatitude", "galacticlatitude galacticlat galacticb gallat latgal glat galb bgal bii gb b");

    public static Axis GalacticLongitude { get; } =
        SkyLongitude(
            "GalacticLongitude",
            "galacticlongitude galacticlong galacticlon galacticl gallong gallon longal glong glon gall lgal lii gl l"
        );

    public static Axis EclipticLatitude { get; } =
        SkyLatitude("EclipticLatitude", "eclipticlatitude eclipticlat ecllat latecl elat beta");

    public static Axis EclipticLongitude { get; } =
        SkyLongitude(
            "EclipticLongitude",
            "eclipticlongitude eclipticlong eclipticlon ecllong ecllon lonecl elong elon lambda"
        );

    public static Axis Elevation { get; } =
        new("Elevation", -Position.MaxLatitude, Position.MaxLatitude, "elevation elev ele el altitude alt");

    public static Axis Azimuth { get; } =
        new("Azimuth", -Position.MaxAngle, Position.MaxAngle, "azimuth azim azi az bearing");

    public static Axis Range { get; } = new("Range", 0, Position.MaxLength, "range rng distance dist r");

    public static Axis X { get; } = new("X", -Position.MaxLength, Position.MaxLength, "x easting east");

    public static Axis Y { get; } = new("Y", -Position.MaxLength, Position.MaxLength, "y northing north");

    /// <summary>The size of an angle, such as a resolution. It is not a coordinate, but is parsed like one.</summary>
    public static Axis Size { get; } = new("Angle", 0, Position.MaxAngle, "");

    /// <summary>The name of the cmdlet parameter, such as Latitude for -Latitude and -LatitudeProperty.</summary>
    public string Name { get; }

    public double Min { get; }

    public double Max { get; }

    /// <summary>
    /// The normalised names that its column may have. A name is listed before any other that is its prefix.
    /// </summary>
    public IReadOnlyList<string> ColumnNames { get; }

    /// <summary>
    /// The compass letters of the positive and the negative side, such as "NS"; empty if it has none.
    /// </summary>
    public string CompassLetters { get; private init; } = "";

    /// <summary>Whether a value such as 10:30:00 is in hours, as a right ascension is.</summary>
    public bool UsesHours { get; private init; }

    public bool IsAngle => Max <= Position.MaxAngle;

    private static Axis SkyLatitude(string name, string columnNames) =>
        new(name, -Position.MaxLatitude, Position.MaxLatitude, columnNames);

    private static Axis SkyLongitude(string name, string columnNames) =>
        new(name, -Position.MaxAngle, Position.MaxAngle, columnNames);
}
