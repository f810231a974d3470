namespace EqualAreaGrid.Harmonics;

/// <summary>
/// The column names of coefficients and spectra. They are a public contract, and stored files depend on them.
/// </summary>
internal static class HarmonicNames
{
    public const string Degree = nameof(Degree);
    public const string Order = nameof(Order);
    public const string Real = nameof(Real);
    public const string Imaginary = nameof(Imaginary);
    public const string Power = nameof(Power);

    public static readonly string[] CoefficientColumns = [Degree, Order, Real, Imaginary];

    public static readonly string[] SpectrumColumns = [Degree, Power];
}
