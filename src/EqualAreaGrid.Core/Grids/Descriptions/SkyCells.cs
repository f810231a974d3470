namespace EqualAreaGrid;

/// <summary>A cell of a grid in the equatorial frame.</summary>
public sealed class EquatorialCell : SphereCell
{
    internal EquatorialCell(CellInfo cell)
        : base(cell) { }

    /// <summary>The right ascension of the cell's centre, in degrees from 0 to 360.</summary>
    public double RightAscension => Longitude360;

    /// <summary>The declination of the cell's centre, in degrees.</summary>
    public double Declination => Latitude;
}

/// <summary>A cell of a grid in the galactic frame.</summary>
public sealed class GalacticCell : SphereCell
{
    internal GalacticCell(CellInfo cell)
        : base(cell) { }

    /// <summary>The galactic longitude of the cell's centre, in degrees from 0 to 360.</summary>
    public double GalacticLongitude => Longitude360;

    /// <summary>The galactic latitude of the cell's centre, in degrees.</summary>
    public double GalacticLatitude => Latitude;
}

/// <summary>A cell of a grid in the ecliptic frame.</summary>
public sealed class EclipticCell : SphereCell
{
    internal EclipticCell(CellInfo cell)
        : base(cell) { }

    /// <summary>The ecliptic longitude of the cell's centre, in degrees from 0 to 360.</summary>
    public double EclipticLongitude => Longitude360;

    /// <summary>The ecliptic latitude of the cell's centre, in degrees.</summary>
    public double EclipticLatitude => Latitude;
}
