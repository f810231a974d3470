using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

/// <summary>The whole sky in one frame. It accepts positions in any frame, and rotates them into its own.</summary>
internal sealed class CelestialSphere : Globe
{
    /// <summary>The rotation from each other frame, indexed by its <see cref="Coordinates"/>.</summary>
    private readonly SphereRotation?[] _rotations = new SphereRotation?[(int)Coordinates.Ecliptic + 1];

    public CelestialSphere(ReferenceEllipsoid ellipsoid, SkyFrame frame, double pole)
        : base(ellipsoid, pole, rim: -pole, hemispheres: 2)
    {
        Frame = frame;
        foreach (var other in SkyFrame.All.Where(other => other != frame))
        {
            _rotations[(int)other.Coordinates] = frame.RotationFrom(other);
        }
    }

    public override SkyFrame Frame { get; }

    public override string SupportedCoordinatesText =>
        "right ascension and declination, or galactic or ecliptic coordinates";

    public override bool Supports(Coordinates coordinates) =>
        coordinates is Coordinates.LatitudeLongitude or (>= Coordinates.Equatorial and <= Coordinates.Ecliptic);

    public override SphereRotation? RotationFrom(Coordinates coordinates) => _rotations[(int)coordinates];

    [MethodImpl(Hot.Loop)]
    public override Position PositionOf(Coordinates coordinates, double first, double second)
    {
        var (latitude, longitude) = RotationFrom(coordinates)?.Apply(first, second) ?? (first, second);
        return new Position(latitude, longitude);
    }

    public override ICell Describe(CellInfo cell) =>
        Frame.Coordinates switch
        {
            Coordinates.Galactic => new GalacticCell(cell),
            Coordinates.Ecliptic => new EclipticCell(cell),
            _ => new EquatorialCell(cell),
        };
}
