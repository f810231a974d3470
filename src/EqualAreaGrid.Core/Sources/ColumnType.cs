namespace EqualAreaGrid.Sources;

/// <summary>The type that a file or a database states for a whole column.</summary>
internal enum ColumnType
{
    /// <summary>None of the others. Each field's text, or its own .NET type, shows what it is.</summary>
    Unstated,

    Number,

    /// <summary>Dates without a time of day, even if the fields are DateTime values.</summary>
    Date,

    /// <summary>Dates with a time of day, in no stated zone.</summary>
    WallClock,

    /// <summary>Points in time. A field without an offset is in UTC.</summary>
    Instant,
}
