namespace EqualAreaGrid;

/// <summary>
/// What a pair of numbers means. Angles are in degrees, and longitudes and azimuths from −360 to 360 wrap. Lengths are
/// in the unit of the grid's radius.
/// </summary>
public enum Coordinates
{
    /// <summary>
    /// Latitude and longitude east; also declination and right ascension. A grid with a frame takes them in its own.
    /// </summary>
    LatitudeLongitude,

    /// <summary>Distance from the centre, and azimuth clockwise from north.</summary>
    RangeAzimuth,

    /// <summary>Distance east and distance north of the centre.</summary>
    XY,

    /// <summary>Elevation above the horizon, and azimuth clockwise from north.</summary>
    ElevationAzimuth,

    /// <summary>Declination and right ascension in the ICRS, for a grid with any frame.</summary>
    Equatorial,

    /// <summary>Galactic latitude and longitude, for a grid with any frame.</summary>
    Galactic,

    /// <summary>Latitude and longitude from the mean ecliptic of J2000, for a grid with any frame.</summary>
    Ecliptic,
}
