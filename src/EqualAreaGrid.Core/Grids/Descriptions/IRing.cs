namespace EqualAreaGrid;

/// <summary>
/// A ring of any grid. For its edges, cast it to the type for the grid's surface: <see cref="LatitudeRing"/>,
/// <see cref="RangeRing"/> or <see cref="ElevationRing"/>.
/// </summary>
public interface IRing
{
    /// <summary>The id of the ring's grid, such as <c>sreag:18</c>.</summary>
    string Grid { get; }

    /// <summary>The ring's number. Rings count from 1; a polar grid's central cell is ring 0.</summary>
    int Ring { get; }

    /// <summary>
    /// The number of the ring's cell at longitude or azimuth 0; on an ISIN grid, at longitude −180. The ring's other
    /// cells follow it consecutively, except in nested HEALPix.
    /// </summary>
    long FirstCell { get; }

    /// <summary>The number of cells in the ring.</summary>
    long CellCount { get; }

    /// <summary>
    /// The area of each of the ring's cells, in the square of the radius's unit: km² by default. On a sky dome, or with
    /// a celestial frame, it is in square degrees.
    /// </summary>
    double CellArea { get; }
}

/// <summary>The data behind an <see cref="IRing"/>.</summary>
internal readonly record struct RingInfo(
    string Grid,
    int Number,
    long FirstCell,
    double CellArea,
    RingShape Shape,
    double NominalLevel
);
