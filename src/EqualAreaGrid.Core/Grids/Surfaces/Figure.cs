using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

/// <summary>
/// The shape of the Earth: a sphere, or an ellipsoid with geodetic latitudes. On both, the area between the equator and
/// a latitude with sine x grows as the integral of 1 / (1 − e²x²)², which is the sine of the authalic latitude.
/// </summary>
internal sealed class Figure
{
    public const double DefaultRadius = 6371;

    private const double Wgs84Flattening = 1 / 298.257223563;

    /// <summary>Powers of e² kept in the series for the area; the next is below 1e-17.</summary>
    private const int Terms = 8;

    private readonly double _eccentricitySquared;
    private readonly double _poleToEquator;

    private Figure(double equatorialRadius, double eccentricitySquared, string idSuffix)
    {
        _eccentricitySquared = eccentricitySquared;
        _poleToEquator = MeanStretch(1, 0);
        Radius = equatorialRadius * Math.Sqrt((1 - eccentricitySquared) * _poleToEquator);
        IdSuffix = idSuffix;
    }

    public static Figure Wgs84 { get; } = new(6378.137, Wgs84Flattening * (2 - Wgs84Flattening), ":wgs84");

    /// <summary>The radius of the sphere that has the same area.</summary>
    public double Radius { get; }

    public string IdSuffix { get; }

    /// <summary>Null unless this is the sky.</summary>
    public SkyFrame? Frame { get; private init; }

    public bool IsSphere => _eccentricitySquared == 0;

    public double HemisphereArea => 2 * Math.PI * Radius * Radius;

    /// <summary>Its radius makes lengths degrees, and areas square degrees.</summary>
    public static Figure Sky(SkyFrame frame) =>
        new(Degrees.PerRadian, eccentricitySquared: 0, idSuffix: ":" + frame.Name) { Frame = frame };

    public static Figure Sphere(double? radius = null)
    {
        if (radius is null or DefaultRadius)
        {
            return new Figure(DefaultRadius, eccentricitySquared: 0, idSuffix: "");
        }

        double size = Size.Positive(radius.Value, "The radius of the sphere");
        return new Figure(size, eccentricitySquared: 0, idSuffix: $":sphere={Numbers.ToRoundTripString(size)}");
    }

    /// <summary>
    /// The latitude north of which lie <paramref name="inside"/> / <paramref name="hemisphere"/> hemispheres, 0 to 2.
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
            // So far they are the authalic latitude's. Each step toward the geodetic one gains a power of e².
            double authalicSine = sine;
            double authalicVersine = versine;
            for (int step = 0; step < Terms; step++)
            {
                sine = authalicSine * _poleToEquator / MeanStretch(sine, 0);
            }

            versine = authalicVersine * _poleToEquator / MeanStretch(1, sine);
        }

        // 30° is the only rational edge between the equator and the pole, and people's data lands exactly on it.
        return sine == 0.5 ? 30 : AngleOf(sine, versine);
    }

    /// <summary>The area between two latitudes, in hemispheres.</summary>
    public double HemispheresBetween(double latitude, double other)
    {
        // The difference of the sines, as a product, which keeps its digits however close they are.
        double onSphere = Math.Abs(2 * Degrees.Cos((latitude + other) / 2) * Degrees.Sin((latitude - other) / 2));
        if (IsSphere)
        {
            return onSphere;
        }

        double stretch = MeanStretch(Degrees.Sin(latitude), Degrees.Sin(other));
        return onSphere * stretch / _poleToEquator;
    }

    /// <summary>The latitude that cuts off the same share of a sphere.</summary>
    public double Authalic(double latitude)
    {
        if (IsSphere)
        {
            return latitude;
        }

        double sine = HemispheresBetween(latitude, 0);
        double versine = HemispheresBetween(90, Math.Abs(latitude));
        return Math.Sign(latitude) * AngleOf(sine, versine);
    }

    /// <summary>The angle with this sine and this 1 − sine.</summary>
    private static double AngleOf(double sine, double versine)
    {
        double cosine = Math.Sqrt(versine * (1 + sine));
        return Degrees.Atan2(sine, cosine);
    }

    /// <summary>
    /// The mean of 1 / (1 − e²x²)² = Σ (k + 1) (e²x²)ᵏ for x from a to b, with no subtraction to lose digits in.
    /// </summary>
    private double MeanStretch(double a, double b)
    {
        // quotient is (aᵐ − bᵐ) / (a − b) for m = 2k + 1.
        double sum = 0;
        double eccentricityPower = 1;
        double quotient = 1;
        double bPower = b;
        for (int k = 0; k < Terms; k++)
        {
            sum += (k + 1) * eccentricityPower * quotient / (2 * k + 1);
            quotient = a * a * quotient + (a + b) * bPower;
            bPower *= b * b;
            eccentricityPower *= _eccentricitySquared;
        }

        return sum;
    }
}
