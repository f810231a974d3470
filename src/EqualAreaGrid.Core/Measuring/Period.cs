namespace EqualAreaGrid;

/// <summary>A period of time by which rows are grouped.</summary>
public enum Period
{
    /// <summary>The year, as in 2023.</summary>
    Year,

    /// <summary>The month, as in 2023-04.</summary>
    Month,

    /// <summary>The ISO week, as in 2023-W14.</summary>
    Week,

    /// <summary>The day, as in 2023-04-04.</summary>
    Day,

    /// <summary>The hour, as in 2023-04-04T15.</summary>
    Hour,

    /// <summary>The month in any year, from 1 to 12.</summary>
    MonthOfYear,

    /// <summary>The day in any week, from 1 for Monday to 7.</summary>
    DayOfWeek,

    /// <summary>The hour in any day, from 0 to 23.</summary>
    HourOfDay,

    /// <summary>The meteorological season in any year: DJF, MAM, JJA or SON, by its months' initials.</summary>
    Season,
}
