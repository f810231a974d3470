using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>
/// The size of a neighbourhood and the weight of each neighbour. Distances are in radians, or are lengths on a flat
/// disc. On an ellipsoid they are measured on the sphere with the same latitudes.
/// </summary>
/// <remarks>
/// Distances come from the haversine formula. For points at distances a and b from the pole, and an angle t apart
/// around it, the squared half chord is sin²((a − b) / 2) + sin a sin b sin²(t / 2). On a plane, the sine of a distance
/// is replaced by the distance itself.
/// </remarks>
internal sealed class Neighborhood
{
    /// <summary>Where a Gaussian is cut off, in full widths at half maximum. It has fallen to 1/512 there.</summary>
    private const double GaussianCutoff = 1.5;

    /// <summary>Radians added to the radius, so that rounding does not exclude a centre exactly on the edge.</summary>
    private const double Tolerance = 2e-13;

    private readonly Surface _surface;
    private readonly bool _isPlane;
    private readonly double _falloff;

    /// <param name="grid">The grid.</param>
    /// <param name="length">The size along the ground, in the grid's unit.</param>
    /// <param name="arc">The size in degrees, as an alternative to the length.</param>
    /// <param name="kernel">For a Gaussian, the size is the full width at half maximum.</param>
    public Neighborhood(Grid grid, double? length, double? arc, Kernel kernel = Kernel.Flat)
    {
        RequireSize(length, arc);
        _surface = grid.Surface;
        _isPlane = _surface.SphereRadius is null;
        if (_isPlane && length is null)
        {
            throw new GridException(ErrorId.IncompatibleGrid, $"{grid} is flat, so it takes -Radius, not -Angle.");
        }

        double size = (arc / Degrees.PerRadian ?? length / (_surface.SphereRadius ?? 1)).GetValueOrDefault();
        double tolerance = _isPlane ? Tolerance * _surface.Rim : Tolerance;
        IsGaussian = kernel == Kernel.Gaussian;
        MaxDistance = tolerance + (IsGaussian ? GaussianCutoff * size : size);
        _falloff = -4 * Math.Log(2) / Numbers.Square(Math.Max(size, tolerance));
    }

    public bool IsGaussian { get; }

    /// <summary>The greatest distance of a neighbour.</summary>
    public double MaxDistance { get; }

    public static void RequireSize(double? length, double? arc)
    {
        if (length.HasValue == arc.HasValue)
        {
            throw new GridException(ErrorId.InvalidArgument, $"A neighbourhood needs either -Radius or -Angle.");
        }

        if ((length ?? arc) is not (> 0 and <= Position.MaxLength))
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"The size of a neighbourhood must be a positive number, not {length ?? arc}."
            );
        }
    }

    /// <summary>The distance of a level from the grid's pole.</summary>
    public double DistanceFromPole(double level) =>
        _surface is Cap or Disc
            ? level / (_surface.SphereRadius ?? 1)
            : Math.Abs(level - _surface.Pole) / Degrees.PerRadian;

    /// <summary>True if the two rings are close enough to contain neighbours.</summary>
    [MethodImpl(Hot.Inline)]
    public bool AreInReach(RingLayout ring, RingLayout other) =>
        Math.Abs(ring.DistanceFromPole - other.DistanceFromPole) <= MaxDistance;

    /// <summary>Links two rings for which <see cref="AreInReach"/> is true. Their order does not matter.</summary>
    [MethodImpl(Hot.Loop)]
    public RingLink CreateLink(RingLayout ring, RingLayout other)
    {
        double separation = Math.Abs(ring.DistanceFromPole - other.DistanceFromPole);
        double radialTerm = Numbers.Square(Sine(separation / 2));
        double angularFactor = Math.Abs(Sine(ring.DistanceFromPole) * Sine(other.DistanceFromPole));

        // sin² x − sin² y written as a product, which avoids cancellation where the rings are barely in reach.
        double maxAngularTerm = Sine((MaxDistance - separation) / 2) * Sine((MaxDistance + separation) / 2);
        bool reachesWholeRing = maxAngularTerm >= angularFactor || (!_isPlane && MaxDistance >= Math.PI);
        double halfWidth = reachesWholeRing ? 1 : Math.Asin(Math.Sqrt(maxAngularTerm / angularFactor)) / Math.PI;
        return new RingLink(radialTerm, angularFactor, halfWidth);
    }

    /// <summary>The Gaussian weight between points of two linked rings, given the angle apart in turns.</summary>
    [MethodImpl(Hot.Inline)]
    public double WeightAt(in RingLink link, double turns)
    {
        double halfChord = Math.Sqrt(link.RadialTerm + link.AngularFactor * Numbers.Square(Math.Sin(Math.PI * turns)));
        double distance = 2 * (_isPlane ? halfChord : Math.Asin(Math.Min(1, halfChord)));
        return Math.Exp(_falloff * distance * distance);
    }

    [MethodImpl(Hot.Inline)]
    private double Sine(double distance) => _isPlane ? distance : Math.Sin(distance);
}

/// <summary>The parts of the haversine formula that are constant for a pair of rings.</summary>
/// <param name="RadialTerm">The first term, sin²((a − b) / 2).</param>
/// <param name="AngularFactor">The factor of the second term, sin a sin b.</param>
/// <param name="HalfWidth">How far a point's neighbours extend to either side along the other ring, in turns.</param>
internal readonly record struct RingLink(double RadialTerm, double AngularFactor, double HalfWidth);
