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
internal sealed class Reach
{
    /// <summary>Where a Gaussian is cut off, in full widths at half maximum. It has fallen to 1/512 there.</summary>
    private const double GaussianWidths = 1.5;

    /// <summary>Radians added to the radius, so that rounding does not exclude a centre exactly on the edge.</summary>
    private const double Hair = 2e-13;

    private readonly Surface _surface;
    private readonly bool _isPlane;
    private readonly double _falloff;

    /// <param name="grid">The grid.</param>
    /// <param name="length">The size along the ground, in the grid's unit.</param>
    /// <param name="arc">The size in degrees, as an alternative to the length.</param>
    /// <param name="kernel">For a Gaussian, the size is the full width at half maximum.</param>
    public Reach(Grid grid, double? length, double? arc, Kernel kernel = Kernel.Flat)
    {
        RequireSize(length, arc);
        _surface = grid.Surface;
        _isPlane = _surface.SphereRadius is null;
        if (_isPlane && length is null)
        {
            throw new GridException(ErrorId.IncompatibleGrid, $"{grid} is flat, so it takes -Radius, not -Angle.");
        }

        double size = (arc / Degrees.PerRadian ?? length / (_surface.SphereRadius ?? 1)).GetValueOrDefault();
        double hair = _isPlane ? Hair * _surface.Rim : Hair;
        IsGaussian = kernel == Kernel.Gaussian;
        Distance = hair + (IsGaussian ? GaussianWidths * size : size);
        _falloff = -4 * Math.Log(2) / Numbers.Square(Math.Max(size, hair));
    }

    public bool IsGaussian { get; }

    /// <summary>The greatest distance of a neighbour.</summary>
    public double Distance { get; }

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
    public double FromPole(double level) =>
        _surface is Cap or Disc
            ? level / (_surface.SphereRadius ?? 1)
            : Math.Abs(level - _surface.Pole) / Degrees.PerRadian;

    /// <summary>True if the two rings are close enough to contain neighbours.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Joins(Ring ring, Ring other) => Math.Abs(ring.FromPole - other.FromPole) <= Distance;

    /// <summary>Links two rings for which <see cref="Joins"/> is true. Their order does not matter.</summary>
    [MethodImpl(Hot.Loop)]
    public RingLink Link(Ring ring, Ring other)
    {
        double apart = Math.Abs(ring.FromPole - other.FromPole);
        double across = Numbers.Square(Sine(apart / 2));
        double around = Math.Abs(Sine(ring.FromPole) * Sine(other.FromPole));

        // sin² x − sin² y written as a product, which avoids cancellation where the rings are barely in reach.
        double spare = Sine((Distance - apart) / 2) * Sine((Distance + apart) / 2);
        bool isAllRound = spare >= around || (!_isPlane && Distance >= Math.PI);
        double turns = isAllRound ? 1 : Math.Asin(Math.Sqrt(spare / around)) / Math.PI;
        return new RingLink(across, around, turns);
    }

    /// <summary>The Gaussian weight between points of two linked rings, given the angle apart in turns.</summary>
    [MethodImpl(Hot.Inline)]
    public double WeightAt(in RingLink link, double turns)
    {
        double halfChord = Math.Sqrt(link.Across + link.Around * Numbers.Square(Math.Sin(Math.PI * turns)));
        double distance = 2 * (_isPlane ? halfChord : Math.Asin(Math.Min(1, halfChord)));
        return Math.Exp(_falloff * distance * distance);
    }

    [MethodImpl(Hot.Inline)]
    private double Sine(double distance) => _isPlane ? distance : Math.Sin(distance);
}

/// <summary>The parts of the haversine formula that are constant for a pair of rings.</summary>
/// <param name="Across">The first term, sin²((a − b) / 2).</param>
/// <param name="Around">The factor of the second term, sin a sin b.</param>
/// <param name="Turns">How far a point's neighbours extend to either side along the other ring, in turns.</param>
internal readonly record struct RingLink(double Across, double Around, double Turns);
