namespace EqualAreaGrid;

/// <summary>
/// The kind of coordinates in which a position is given, and their order. Angles are in degrees; longitudes and
/// azimuths from −360 to 360 are accepted, and wrap. Lengths are in the unit of the grid's radius.
/// </summary>
public enum Coordinates
{
    /// <summary>
    /// Latitude, then longitude east, in degrees; also declination, then right ascension. A grid with a celestial
    /// frame, such as <c>healpix:64:galactic</c>, takes them to be in that frame.
    /// </summary>
    LatitudeLongitude,

    /// <summary>
    /// Distance from the centre of a disc or a cap, in the unit of its radius, then azimuth in degrees clockwise from
    /// north.
    /// </summary>
    RangeAzimuth,

    /// <summary>
    /// Distance east, then distance north, of the centre of a disc or a cap, in the unit of its radius.
    /// </summary>
    XY,

    /// <summary>Elevation above the horizon, then azimuth clockwise from north, in degrees, on a sky dome.</summary>
    ElevationAzimuth,

    /// <summary>
    /// Declination, then right ascension, in degrees in the ICRS. Any grid with a celestial frame accepts them.
    /// </summary>
    Equatorial,

    /// <summary>Galactic latitude, then longitude, in degrees. Any grid with a celestial frame accepts them.</summary>
    Galactic,

    /// <summary>
    /// Ecliptic latitude, then longitude, in degrees from the mean ecliptic and equinox of J2000. Any grid with a
    /// celestial frame accepts them.
    /// </summary>
    Ecliptic,
}
