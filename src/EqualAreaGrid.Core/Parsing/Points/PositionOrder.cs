namespace EqualAreaGrid;

/// <summary>The order of the coordinates in a bare pair of numbers, such as [43.7, 7.3].</summary>
public enum PositionOrder
{
    /// <summary>The latitude, then the longitude.</summary>
    LatLon,

    /// <summary>The longitude, then the latitude, as in GeoJSON.</summary>
    LonLat,
}
