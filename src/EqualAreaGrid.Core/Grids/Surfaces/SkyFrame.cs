using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

/// <summary>A celestial coordinate system. Stored cell numbers depend on every digit of the constants here.</summary>
internal sealed class SkyFrame
{
    /// <summary>The unit vectors toward longitude 0, longitude 90 and the north pole, in the ICRS.</summary>
    private readonly Vector3D[] _axes;

    /// <param name="name">The frame's flag in a grid id.</param>
    /// <param name="coordinates">The kind of coordinates of a position in the frame.</param>
    /// <param name="pole">The declination and right ascension of the frame's north pole.</param>
    /// <param name="celestialPoleLongitude">The longitude of the north celestial pole in the frame.</param>
    private SkyFrame(string name, Coordinates coordinates, Position pole, double celestialPoleLongitude)
    {
        Name = name;
        Coordinates = coordinates;

        // At the frame's pole, north is toward the celestial pole, and east is a quarter turn from that.
        var north = Vector3D.Toward(pole.Level + 90, pole.Angle);
        var east = Vector3D.Toward(0, pole.Angle + 90);
        _axes =
        [
            OnEquator(celestialPoleLongitude),
            OnEquator(celestialPoleLongitude - 90),
            Vector3D.Toward(pole.Level, pole.Angle),
        ];

        Vector3D OnEquator(double bearing)
        {
            double northward = Degrees.Cos(bearing);
            double eastward = Degrees.Sin(bearing);
            return new Vector3D(
                northward * north.X + eastward * east.X,
                northward * north.Y + eastward * east.Y,
                northward * north.Z + eastward * east.Z
            );
        }
    }

    /// <summary>The ICRS.</summary>
    public static SkyFrame Equatorial { get; } = new("equatorial", Coordinates.Equatorial, new Position(90, 0), 180);

    /// <summary>The IAU's system of 1958, carried to the ICRS by way of FK5.</summary>
    public static SkyFrame Galactic { get; } =
        new("galactic", Coordinates.Galactic, new Position(27.128252414968, 192.859477894776), 122.931925255417);

    /// <summary>The mean ecliptic and equinox of J2000, by the IAU's precession of 2006 with its frame bias.</summary>
    public static SkyFrame Ecliptic { get; } =
        new("ecliptic", Coordinates.Ecliptic, new Position(66.560718661389, 269.999985297778), 89.999988395833);

    public static IReadOnlyList<SkyFrame> All { get; } = [Equatorial, Galactic, Ecliptic];

    public string Name { get; }

    public Coordinates Coordinates { get; }

    /// <summary>Returns the frame that a part of a grid id names, ignoring case; null if no part does.</summary>
    public static SkyFrame? FindInIdParts(IReadOnlyList<string> parts) =>
        All.FirstOrDefault(frame => parts.Contains(frame.Name, StringComparer.OrdinalIgnoreCase));

    public SphereRotation RotationFrom(SkyFrame other)
    {
        return new SphereRotation(InOther(_axes[0]), InOther(_axes[1]), InOther(_axes[2]));

        Vector3D InOther(Vector3D axis) =>
            new(axis.Dot(other._axes[0]), axis.Dot(other._axes[1]), axis.Dot(other._axes[2]));
    }
}
