namespace EqualAreaGrid;

/// <summary>
/// What a pair of numbers means. Angles are in degrees, and longitudes and azimuths from −360 to 360 wrap. Lengths are
/// in the unit of the grid's radius.
/// </summary>
public enum Coordinates
{
    /// <summary>Latitude and longitude east; also declination and right ascension.</summary>
    LatitudeLongitude,

    /// <summary>Distance from the centre, and azimuth clockwise from north.</summary>
    RangeAzimuth,

    /// <summary>Distance east and distance north of the centre.</summary>
    XY,

    /// <summary>Elevation above the horizon, and azimuth clockwise from north.</summary>
    ElevationAzimuth,
}
