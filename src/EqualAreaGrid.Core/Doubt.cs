namespace EqualAreaGrid;

/// <summary>A warning about input: it was read, but perhaps not wholly, or not as it was meant.</summary>
/// <param name="Id">Its kind.</param>
/// <param name="Message">What was seen, what was done with it, and the remedy.</param>
internal sealed record Doubt(DoubtId Id, string Message);

/// <summary>The kinds of doubt. The names are public contract; docs/errors.md explains each.</summary>
internal enum DoubtId
{
    // Rows
    LostRows,
    PartialInput,
    UnclearLayout,
    AbsentColumn,
    NotAPoint,

    // Positions
    GuessedPosition,
    UnstatedPositionOrder,
    UnstatedAngleUnit,
    UnusedHemisphere,
    SwappedCoordinates,
    NullIsland,
    UnappliedFrame,
    DoubtfulRegion,

    // Times
    UnstatedTimeFormat,
    UnappliedTimeZone,

    // Values and text
    FillValue,
    UnstatedDecimalMark,
    UnstatedEncoding,
    MixedUnits,
    RepeatedValues,
    UncalculatedFormula,
    UnappliedMetadata,
}
