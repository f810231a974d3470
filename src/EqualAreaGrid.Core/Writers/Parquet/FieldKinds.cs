#if NET
namespace EqualAreaGrid.Writers;

/// <summary>The kind of a field; or, together, those that a column has.</summary>
[Flags]
internal enum FieldKinds : byte
{
    Missing = 0,
    Whole = 1,

    /// <summary>A whole number that a double would round.</summary>
    LongWhole = 2,
    Real = 4,
    Truth = 8,

    /// <summary>A date and time of no zone.</summary>
    Time = 16,

    /// <summary>A time in UTC.</summary>
    Instant = 32,
    Text = 64,
    Outline = 128,
}
#endif
