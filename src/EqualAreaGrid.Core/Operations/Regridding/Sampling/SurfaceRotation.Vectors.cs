#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regridding;

// The SIMD path: each position becomes a unit vector, which is projected onto the target surface's axes.
internal sealed partial class SurfaceRotation
{
    private readonly Axes _source = Axes.Of(from);
    private readonly Axes _target = Axes.Of(to);

    /// <summary>Rotates as many leading positions as fill whole vectors, and returns their number.</summary>
    [MethodImpl(Hot.Loop)]
    private int ApplyToVectors(double[] levels, double[] angles, double[] newLevels, double[] newAngles)
    {
        var xAxis = _source.ToLocal(_target.X);
        var yAxis = _source.ToLocal(_target.Y);
        var zAxis = _source.ToLocal(_target.Z);
        var sourcePole = new Vector<double>(_source.PoleLevel);
        var targetPole = new Vector<double>(_target.PoleLevel);
        double arcPerLevel = 180 / _source.LevelSpan;

        int count = levels.Length - levels.Length % Vector<double>.Count;
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            var arc = (Vectors.Load(levels, i) - sourcePole) * arcPerLevel;
            Vectors.SinCos(arc, out var fromAxis, out var z);
            Vectors.SinCos(Vectors.Load(angles, i), out var sine, out var cosine);
            var x = fromAxis * cosine;
            var y = fromAxis * sine;

            var newX = xAxis.X * x + xAxis.Y * y + xAxis.Z * z;
            var newY = yAxis.X * x + yAxis.Y * y + yAxis.Z * z;
            var newZ = zAxis.X * x + zAxis.Y * y + zAxis.Z * z;

            var newArc = Vectors.Atan2(Vector.SquareRoot(newX * newX + newY * newY), newZ);
            var halfTurns = newArc / new Vector<double>(180);
            Vectors.Store(targetPole + halfTurns * _target.LevelSpan, newLevels, i);
            Vectors.Store(Vectors.Atan2(newY, newX), newAngles, i);
        }

        return count;
    }

    private readonly record struct UnitVector(double X, double Y, double Z)
    {
        public static UnitVector FromLatitudeLongitude(double latitude, double longitude)
        {
            double fromAxis = Degrees.Cos(latitude);
            return new UnitVector(
                fromAxis * Degrees.Cos(longitude),
                fromAxis * Degrees.Sin(longitude),
                Degrees.Sin(latitude)
            );
        }

        public double Dot(UnitVector other) => X * other.X + Y * other.Y + Z * other.Z;
    }

    /// <summary>A surface's axes in Earth-centred coordinates, and the scale of its levels.</summary>
    /// <param name="X">Toward the angle 0.</param>
    /// <param name="Y">Toward the angle 90.</param>
    /// <param name="Z">Toward the pole.</param>
    /// <param name="PoleLevel">The level at that pole.</param>
    /// <param name="LevelSpan">The change in level from that pole to the opposite pole.</param>
    private sealed record Axes(UnitVector X, UnitVector Y, UnitVector Z, double PoleLevel, double LevelSpan)
    {
        private static readonly Axes Earth = new(
            UnitVector.FromLatitudeLongitude(0, 0),
            UnitVector.FromLatitudeLongitude(0, 90),
            UnitVector.FromLatitudeLongitude(90, 0),
            PoleLevel: 90,
            LevelSpan: -180
        );

        public static Axes Of(Surface surface)
        {
            if (surface is not Cap cap)
            {
                return Earth;
            }

            var (latitude, longitude) = cap.Station;
            var up = UnitVector.FromLatitudeLongitude(latitude, longitude);
            double levelSpan = cap.RangeOf(180);
            if (cap.IsAtPole)
            {
                return new Axes(Earth.X, Earth.Y, up, PoleLevel: 0, levelSpan);
            }

            var north = UnitVector.FromLatitudeLongitude(latitude + 90, longitude);
            var east = UnitVector.FromLatitudeLongitude(0, longitude + 90);
            return new Axes(north, east, up, PoleLevel: 0, levelSpan);
        }

        /// <summary>Expresses an Earth-centred vector in these axes.</summary>
        public UnitVector ToLocal(UnitVector direction) => new(X.Dot(direction), Y.Dot(direction), Z.Dot(direction));
    }
}
#endif
