namespace EqualAreaGrid;

/// <summary>A stretch of time by which rows are grouped.</summary>
public enum Period
{
    /// <summary>As in 2023.</summary>
    Year,

    /// <summary>As in 2023-04.</summary>
    Month,

    /// <summary>The ISO week, as in 2023-W14.</summary>
    Week,

    /// <summary>As in 2023-04-04.</summary>
    Day,

    /// <summary>As in 2023-04-04T15.</summary>
    Hour,

    /// <summary>1 to 12, in whichever year.</summary>
    MonthOfYear,

    /// <summary>1 for Monday, to 7.</summary>
    DayOfWeek,

    /// <summary>0 to 23.</summary>
    HourOfDay,

    /// <summary>DJF, MAM, JJA or SON.</summary>
    Season,
}
