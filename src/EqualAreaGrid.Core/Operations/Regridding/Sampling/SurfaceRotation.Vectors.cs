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

            var newX = xAxis.Dot(x, y, z);
            var newY = yAxis.Dot(x, y, z);
            var newZ = zAxis.Dot(x, y, z);

            var newArc = Vectors.Atan2(Vector.SquareRoot(newX * newX + newY * newY), newZ);
            var halfTurns = newArc / new Vector<double>(180);
            Vectors.Store(targetPole + halfTurns * _target.LevelSpan, newLevels, i);
            Vectors.Store(Vectors.Atan2(newY, newX), newAngles, i);
        }

        return count;
    }

    /// <summary>A surface's axes in Earth-centred coordinates, and the scale of its levels.</summary>
    /// <param name="X">Toward the angle 0.</param>
    /// <param name="Y">Toward the angle 90.</param>
    /// <param name="Z">Toward the pole.</param>
    /// <param name="PoleLevel">The level at that pole.</param>
    /// <param name="LevelSpan">The change in level from that pole to the opposite pole.</param>
    private sealed record Axes(Vector3D X, Vector3D Y, Vector3D Z, double PoleLevel, double LevelSpan)
    {
        private static readonly Axes Earth = new(
            Vector3D.Toward(0, 0),
            Vector3D.Toward(0, 90),
            Vector3D.Toward(90, 0),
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
            var up = Vector3D.Toward(latitude, longitude);
            double levelSpan = cap.RangeOf(180);
            if (cap.IsAtPole)
            {
                return new Axes(Earth.X, Earth.Y, up, PoleLevel: 0, levelSpan);
            }

            var north = Vector3D.Toward(latitude + 90, longitude);
            var east = Vector3D.Toward(0, longitude + 90);
            return new Axes(north, east, up, PoleLevel: 0, levelSpan);
        }

        /// <summary>Expresses an Earth-centred vector in these axes.</summary>
        public Vector3D ToLocal(Vector3D direction) => new(X.Dot(direction), Y.Dot(direction), Z.Dot(direction));
    }
}
#endif
