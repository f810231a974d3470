using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

/// <summary>
/// The area that a grid divides into cells. A surface runs from a pole to a rim, and converts between levels
/// (latitudes, elevations or ranges) and fractions of its area. That is all that a ring grid needs of it.
/// </summary>
internal abstract class Surface(double pole, double rim, double area, Coordinates nativeCoordinates)
{
    /// <summary>The level of the point round which the rings lie: 90, −90, or range 0.</summary>
    public double Pole { get; } = pole;

    /// <summary>The level of the last ring's outer edge.</summary>
    public double Rim { get; } = rim;

    public double Area { get; } = area;

    /// <summary>The kind of coordinates that make a <see cref="Position"/> without conversion.</summary>
    public Coordinates NativeCoordinates { get; } = nativeCoordinates;

    /// <summary>1 if levels increase from the pole to the rim, otherwise −1.</summary>
    public double OutwardSign => Rim > Pole ? 1 : -1;

    /// <summary>The radius of the sphere that the surface is part of; null if it is flat.</summary>
    public abstract double? SphereRadius { get; }

    /// <summary>True if the rim is a single point, as on a whole sphere.</summary>
    public virtual bool IsClosed => false;

    /// <summary>The celestial frame that the grid's id names; null if it names none.</summary>
    public virtual SkyFrame? Frame => null;

    /// <summary>
    /// True if positions have a latitude and longitude: on the Earth, or on the sky in a <see cref="Frame"/>.
    /// </summary>
    public bool HasLatLon => Supports(Coordinates.LatitudeLongitude);

    /// <summary>
    /// True if the sphere's radius is close to the Earth's in kilometres. Any other radius is in a unit that only the
    /// user knows.
    /// </summary>
    public bool IsInKilometres => Math.Abs((SphereRadius ?? 0) - ReferenceEllipsoid.DefaultRadius) < 25;

    /// <summary>The supported coordinates in words, to end the sentence "This grid takes …".</summary>
    public abstract string SupportedCoordinatesText { get; }

    /// <summary>Returns the id of the polar grid with this many rings on the surface.</summary>
    public abstract string PolarGridId(int rings);

    /// <summary>
    /// Returns the level that encloses the fraction <paramref name="inside"/> / <paramref name="total"/> of the area,
    /// measured from the pole.
    /// </summary>
    public abstract double LevelAt(double inside, double total);

    /// <summary>
    /// Returns the fraction of the area between two levels, to full precision however close they are.
    /// </summary>
    public abstract double AreaFractionBetween(double level, double other);

    public virtual bool Supports(Coordinates coordinates) => coordinates == NativeCoordinates;

    /// <summary>
    /// Returns the rotation into the surface's frame from another celestial frame; null if none is needed.
    /// </summary>
    public virtual SphereRotation? RotationFrom(Coordinates coordinates) => null;

    /// <summary>Converts supported coordinates to the surface's native ones.</summary>
    [MethodImpl(Hot.Loop)]
    public virtual Position PositionOf(Coordinates coordinates, double first, double second)
    {
        if (coordinates != Coordinates.XY)
        {
            return new Position(first, second);
        }

        double range = Math.Sqrt(first * first + second * second);
        double azimuth = Degrees.Atan2(first, second);
        return new Position(range, azimuth);
    }

    /// <summary>Converts a position to latitude and longitude. Valid only if <see cref="HasLatLon"/>.</summary>
    public virtual Position ToLatLon(Position position) => position;

    public abstract ICell Describe(CellInfo cell);

    public abstract IRing Describe(RingInfo ring);
}
