using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

/// <summary>
/// What a grid divides. A surface runs from a pole to a rim, and says how much of its area lies between two levels;
/// that is all the ring engine needs to know.
/// </summary>
internal abstract class Surface(double pole, double rim, double area, Coordinates ownCoordinates)
{
    /// <summary>The level at the middle of the first ring.</summary>
    public double Pole { get; } = pole;

    /// <summary>The level at the far edge of the last ring.</summary>
    public double Rim { get; } = rim;

    public double Area { get; } = area;

    /// <summary>The coordinates that are a <see cref="Position"/> as they stand.</summary>
    public Coordinates OwnCoordinates { get; } = ownCoordinates;

    /// <summary>1 where levels grow from the pole to the rim, otherwise −1.</summary>
    public double Outward => Rim > Pole ? 1 : -1;

    /// <summary>The radius of the sphere that this is part of; null where it is flat.</summary>
    public abstract double? SphereRadius { get; }

    /// <summary>Whether the rim is a single point, as on a whole sphere.</summary>
    public virtual bool IsClosed => false;

    /// <summary>Null unless this is the whole sky, in a frame that its grid's id names.</summary>
    public virtual SkyFrame? Frame => null;

    /// <summary>Whether it has latitudes and longitudes. So has the sky in a <see cref="Frame"/>.</summary>
    public bool IsOnEarth => Takes(Coordinates.LatitudeLongitude);

    /// <summary>
    /// Whether it has the Earth's size in kilometres. Any other radius is in a unit that only the user knows.
    /// </summary>
    public bool IsInKilometres => Math.Abs((SphereRadius ?? 0) - Figure.DefaultRadius) < 25;

    /// <summary>The end of the sentence "This grid takes …".</summary>
    public abstract string WhatItTakes { get; }

    /// <summary>The id of the polar grid with so many rings on this surface.</summary>
    public abstract string PolarId(int rings);

    /// <summary>
    /// The level that encloses the share <paramref name="inside"/> / <paramref name="total"/> of the area.
    /// </summary>
    public abstract double LevelAt(double inside, double total);

    /// <summary>The share of the area between two levels, to full precision however close they are.</summary>
    public abstract double ShareBetween(double level, double other);

    public virtual bool Takes(Coordinates coordinates) => coordinates == OwnCoordinates;

    /// <summary>Null unless the coordinates are in another frame of the sky than this surface's.</summary>
    public virtual SphereRotation? RotationFrom(Coordinates coordinates) => null;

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

    /// <summary>The latitude and longitude of a position, where the surface <see cref="IsOnEarth"/>.</summary>
    public virtual Position OnEarth(Position position) => position;

    public abstract ICell Describe(CellFacts cell);

    public abstract IRing Describe(RingFacts ring);
}
