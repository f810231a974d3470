namespace EqualAreaGrid.Binning;

/// <summary>
/// Counts the rows that got no cell by cause, the values that could not be read, and the resulting errors.
/// </summary>
internal sealed class LostRowCounts
{
    public long Missing { get; set; }

    public long Outside { get; set; }

    public long Malformed { get; set; }

    public long Ragged { get; set; }

    /// <summary>The rows at 0, 0 that -SkipNullIsland left out.</summary>
    public long NullIsland { get; set; }

    public long WithoutTime { get; set; }

    /// <summary>
    /// The rows that -Where or -Region left out. They are not lost, and so not part of <see cref="Total"/>.
    /// </summary>
    public long Filtered { get; set; }

    public long BadValues { get; set; }

    public long Errors { get; set; }

    public long Total => Missing + Outside + Malformed + Ragged + NullIsland + WithoutTime;

    public void Add(LostRowCounts other)
    {
        Missing += other.Missing;
        Outside += other.Outside;
        Malformed += other.Malformed;
        Ragged += other.Ragged;
        NullIsland += other.NullIsland;
        WithoutTime += other.WithoutTime;
        Filtered += other.Filtered;
        BadValues += other.BadValues;
        Errors += other.Errors;
    }

    /// <summary>Adds another's counts, and resets those to zero.</summary>
    public void MoveFrom(LostRowCounts other)
    {
        Add(other);
        other.Missing = other.Outside = other.Malformed = other.Ragged = other.NullIsland = 0;
        other.WithoutTime = other.Filtered = other.BadValues = other.Errors = 0;
    }
}
