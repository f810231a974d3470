#if NET
namespace EqualAreaGrid.Writers;

/// <summary>The type of a field. As combined flags, the types that occur in a column.</summary>
[Flags]
internal enum FieldKinds : byte
{
    Missing = 0,
    Integer = 1,

    /// <summary>An integer beyond ±2⁵³, which a double could round.</summary>
    LargeInteger = 2,
    Double = 4,
    Boolean = 8,

    /// <summary>A date and time without a zone.</summary>
    Time = 16,

    /// <summary>A date and time with a zone, which is written in UTC.</summary>
    Instant = 32,
    Text = 64,
    Outline = 128,
}
#endif
