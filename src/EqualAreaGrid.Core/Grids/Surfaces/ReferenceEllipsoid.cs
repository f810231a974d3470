using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

/// <summary>
/// The shape of the Earth or the sky: an ellipsoid with geodetic latitudes, or a sphere, for which e = 0. The area
/// between the equator and a latitude with sine x is proportional to the integral of 1 / (1 − e²x²)² from 0 to x. As a
/// fraction of a hemisphere, that area is the sine of the authalic latitude.
/// </summary>
internal sealed class ReferenceEllipsoid
{
    public const double DefaultRadius = 6371;

    private const double Wgs84Flattening = 1 / 298.257223563;

    /// <summary>The number of powers of e² kept in the series for the area; the next is below 1e-17.</summary>
    private const int SeriesTerms = 8;

    private readonly double _eccentricitySquared;
    private readonly double _hemisphereAreaScale;

    private ReferenceEllipsoid(double equatorialRadius, double eccentricitySquared, string idSuffix)
    {
        _eccentricitySquared = eccentricitySquared;
        _hemisphereAreaScale = MeanAreaScale(1, 0);
        Radius = equatorialRadius * Math.Sqrt((1 - eccentricitySquared) * _hemisphereAreaScale);
        IdSuffix = idSuffix;
    }

    public static ReferenceEllipsoid Wgs84 { get; } = new(6378.137, Wgs84Flattening * (2 - Wgs84Flattening), ":wgs84");

    /// <summary>The authalic radius: that of the sphere with the same area.</summary>
    public double Radius { get; }

    /// <summary>What a grid's id ends with, such as <c>:wgs84</c>; empty for the default sphere.</summary>
    public string IdSuffix { get; }

    /// <summary>The celestial frame; null unless this is the sky.</summary>
    public SkyFrame? Frame { get; private init; }

    public bool IsSphere => _eccentricitySquared == 0;

    public double HemisphereArea => 2 * Math.PI * Radius * Radius;

    /// <summary>
    /// Creates the celestial sphere. Its radius is 180 / π, so that lengths are in degrees and areas in square degrees.
    /// </summary>
    public static ReferenceEllipsoid Sky(SkyFrame frame) =>
        new(Degrees.PerRadian, eccentricitySquared: 0, idSuffix: ":" + frame.Name) { Frame = frame };

    public static ReferenceEllipsoid Sphere(double? radius = null)
    {
        if (radius is null or DefaultRadius)
        {
            return new ReferenceEllipsoid(DefaultRadius, eccentricitySquared: 0, idSuffix: "");
        }

        double validRadius = GridLimits.RequirePositive(radius.Value, "The radius of the sphere");
        return new ReferenceEllipsoid(
            validRadius,
            eccentricitySquared: 0,
            idSuffix: $":sphere={Numbers.ToRoundTripString(validRadius)}"
        );
    }

    /// <summary>
    /// Returns the latitude north of which the area is <paramref name="inside"/> / <paramref name="hemisphere"/>
    /// hemispheres. That ratio is from 0 to 2.
    /// </summary>
    public double LatitudeAt(double inside, double hemisphere)
    {
        if (inside > hemisphere)
        {
            return -LatitudeAt(2 * hemisphere - inside, hemisphere);
        }

        // The sine and 1 − sine both come straight from the counts, so neither the equator nor the pole loses digits.
        double sine = (hemisphere - inside) / hemisphere;
        double versine = inside / hemisphere;
        if (!IsSphere)
        {
            // Start from the authalic latitude. Each iteration toward the geodetic one gains a power of e².
            double authalicSine = sine;
            double authalicVersine = versine;
            for (int step = 0; step < SeriesTerms; step++)
            {
                sine = authalicSine * _hemisphereAreaScale / MeanAreaScale(sine, 0);
            }

            versine = authalicVersine * _hemisphereAreaScale / MeanAreaScale(1, sine);
        }

        // 30° is the only rational edge between the equator and the pole, and real data lands exactly on it.
        return sine == 0.5 ? 30 : AngleOf(sine, versine);
    }

    /// <summary>Returns the area between two latitudes, as a multiple of a hemisphere's area.</summary>
    public double HemispheresBetween(double latitude, double other)
    {
        // The difference of the sines, as a product, which keeps its digits however close they are.
        double onSphere = Math.Abs(2 * Degrees.Cos((latitude + other) / 2) * Degrees.Sin((latitude - other) / 2));
        if (IsSphere)
        {
            return onSphere;
        }

        double areaScale = MeanAreaScale(Degrees.Sin(latitude), Degrees.Sin(other));
        return onSphere * areaScale / _hemisphereAreaScale;
    }

    /// <summary>Converts a geodetic latitude to the one that cuts off the same fraction of a sphere's area.</summary>
    public double ToAuthalic(double latitude)
    {
        if (IsSphere)
        {
            return latitude;
        }

        double sine = HemispheresBetween(latitude, 0);
        double versine = HemispheresBetween(90, Math.Abs(latitude));
        return Math.Sign(latitude) * AngleOf(sine, versine);
    }

    /// <summary>
    /// Returns the angle, in degrees, from its sine and from 1 − sine, which is passed as the versine.
    /// </summary>
    private static double AngleOf(double sine, double versine)
    {
        double cosine = Math.Sqrt(versine * (1 + sine));
        return Degrees.Atan2(sine, cosine);
    }

    /// <summary>
    /// Returns the mean of 1 / (1 − e²x²)² = Σ (k + 1) (e²x²)ᵏ for x from a to b. It avoids subtraction, which would
    /// lose digits.
    /// </summary>
    private double MeanAreaScale(double a, double b)
    {
        // quotient is (aᵐ − bᵐ) / (a − b) for m = 2k + 1.
        double sum = 0;
        double eccentricityPower = 1;
        double quotient = 1;
        double bPower = b;
        for (int k = 0; k < SeriesTerms; k++)
        {
            sum += (k + 1) * eccentricityPower * quotient / (2 * k + 1);
            quotient = a * a * quotient + (a + b) * bPower;
            bPower *= b * b;
            eccentricityPower *= _eccentricitySquared;
        }

        return sum;
    }
}
