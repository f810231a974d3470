using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>Guesses the unit of a Unix time from its size.</summary>
internal static class UnixTimes
{
    /// <summary>Outside these years, a guess is more likely wrong than right.</summary>
    public const int FirstLikelyYear = 1700;

    public const int LastLikelyYear = 2200;

    /// <summary>
    /// The unit that puts a number of this size between 1973 and 5138; null if it is too small to tell.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static TimeEpoch? GuessUnit(double size) =>
        size switch
        {
            >= 1e17 => TimeEpoch.UnixNanoseconds,
            >= 1e14 => TimeEpoch.UnixMicroseconds,
            >= 1e11 => TimeEpoch.UnixMilliseconds,
            >= 1e8 => TimeEpoch.UnixSeconds,
            _ => null,
        };

    public static bool IsLikely(TimeEpoch epoch, double count) =>
        epoch.YearOf(count) is >= FirstLikelyYear and <= LastLikelyYear;

    /// <summary>
    /// Whether a number is a Windows file time of 1980 to 2100. As nanoseconds it is in 1973 or 1974.
    /// </summary>
    public static bool MayBeFileTime(double count) => TimeEpoch.FileTime.YearOf(count) is >= 1980 and <= 2100;

    /// <summary>Whether a number is .NET's ticks of 2000 to 2100. As nanoseconds it is in 1989 or 1990.</summary>
    public static bool MayBeTicks(double count) => TimeEpoch.Ticks.YearOf(count) is >= 2000 and <= 2100;

    /// <summary>
    /// Reads a number in a column whose sample had none. With nothing to go by, it must leave no doubt.
    /// </summary>
    public static ParsedTime ReadAlone(double count)
    {
        bool hasOtherEpoch = MayBeFileTime(count) || MayBeTicks(count);
        return GuessUnit(Math.Abs(count)) is { } epoch && IsLikely(epoch, count) && !hasOtherEpoch
            ? epoch.TimeOf(count)
            : ParseError.UnknownEpoch;
    }
}
