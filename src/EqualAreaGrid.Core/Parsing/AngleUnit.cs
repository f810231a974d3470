namespace EqualAreaGrid;

/// <summary>The unit of coordinates that are written as plain numbers.</summary>
public enum AngleUnit
{
    /// <summary>Degrees.</summary>
    Degrees,

    /// <summary>Radians.</summary>
    Radians,

    /// <summary>Hours, for a right ascension. Its declination stays in degrees.</summary>
    Hours,

    /// <summary>Degrees and minutes run together, as a GPS receiver writes them: 4230.5 is 42°30.5′.</summary>
    DegreesMinutes,
}
