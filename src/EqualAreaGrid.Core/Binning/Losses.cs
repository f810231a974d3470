namespace EqualAreaGrid.Binning;

/// <summary>
/// The rows that got no cell, by cause; the values that could not be read; and the errors that these make.
/// </summary>
internal readonly record struct Losses(
    long Missing = 0,
    long Outside = 0,
    long Malformed = 0,
    long Misfits = 0,
    long Values = 0,
    long Faults = 0
)
{
    public long Rows => Missing + Outside + Malformed + Misfits;

    public static Losses operator +(Losses a, Losses b) =>
        new(
            a.Missing + b.Missing,
            a.Outside + b.Outside,
            a.Malformed + b.Malformed,
            a.Misfits + b.Misfits,
            a.Values + b.Values,
            a.Faults + b.Faults
        );
}
