using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
#endif

namespace EqualAreaGrid.Numerics;

internal readonly record struct Vector3D(double X, double Y, double Z)
{
    /// <summary>The unit vector toward a latitude and longitude.</summary>
    public static Vector3D Toward(double latitude, double longitude)
    {
        double fromAxis = Degrees.Cos(latitude);
        double x = fromAxis * Degrees.Cos(longitude);
        double y = fromAxis * Degrees.Sin(longitude);
        return new Vector3D(x, y, Degrees.Sin(latitude));
    }

    [MethodImpl(Hot.Inline)]
    public double Dot(double x, double y, double z) => X * x + Y * y + Z * z;

    public double Dot(Vector3D other) => Dot(other.X, other.Y, other.Z);

#if NET
    [MethodImpl(Hot.Inline)]
    public Vector<double> Dot(Vector<double> x, Vector<double> y, Vector<double> z) => X * x + Y * y + Z * z;
#endif
}

/// <summary>
/// Rotates latitudes and longitudes into other axes. Cell numbers depend on it, so it uses only what IEEE 754 defines
/// exactly, and the scalar and the vector code do the same operations in the same order.
/// </summary>
/// <param name="newX">Toward the new longitude 0, in the old axes.</param>
/// <param name="newY">Toward the new longitude 90.</param>
/// <param name="newZ">Toward the new north pole.</param>
internal sealed class SphereRotation(Vector3D newX, Vector3D newY, Vector3D newZ)
{
    [MethodImpl(Hot.Loop)]
    public (double Latitude, double Longitude) Apply(double latitude, double longitude)
    {
        var (z, fromAxis) = SinCos(latitude);
        var (sine, cosine) = SinCos(longitude);
        double x = fromAxis * cosine;
        double y = fromAxis * sine;

        double rotatedX = newX.Dot(x, y, z);
        double rotatedY = newY.Dot(x, y, z);
        double fromNewAxis = Math.Sqrt(rotatedX * rotatedX + rotatedY * rotatedY);
        return (Degrees.Atan2(newZ.Dot(x, y, z), fromNewAxis), Degrees.Atan2(rotatedY, rotatedX));
    }

#if NET
    [MethodImpl(Hot.Loop)]
    public void Apply(ref Vector<double> latitude, ref Vector<double> longitude)
    {
        Vectors.SinCos(latitude, out var z, out var fromAxis);
        Vectors.SinCos(longitude, out var sine, out var cosine);
        var x = fromAxis * cosine;
        var y = fromAxis * sine;

        var rotatedX = newX.Dot(x, y, z);
        var rotatedY = newY.Dot(x, y, z);
        var fromNewAxis = Vector.SquareRoot(rotatedX * rotatedX + rotatedY * rotatedY);
        latitude = Vectors.Atan2(newZ.Dot(x, y, z), fromNewAxis);
        longitude = Vectors.Atan2(rotatedY, rotatedX);
    }
#endif

    /// <summary>The scalar form of Vectors.SinCos. The last bits of Degrees.Cos would differ from it.</summary>
    [MethodImpl(Hot.Inline)]
    private static (double Sine, double Cosine) SinCos(double angle)
    {
        double quarterTurns = Math.Floor(angle * (1.0 / 90) + 0.5);
        double sine = Degrees.SinOfSmall(angle - 90 * quarterTurns);
        double cosine = Math.Sqrt(1 - sine * sine);
        return ((int)quarterTurns & 3) switch
        {
            0 => (sine, cosine),
            1 => (cosine, -sine),
            2 => (-sine, -cosine),
            _ => (-cosine, sine),
        };
    }
}
