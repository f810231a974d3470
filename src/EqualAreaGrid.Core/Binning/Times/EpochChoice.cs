using System.Text.RegularExpressions;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>What the numbers of a time column count. It is decided once for the column.</summary>
/// <param name="Epoch">Null if the sample has no numbers, or only dates such as 20230404, or nothing tells.</param>
/// <param name="IsGuess">Whether only the numbers' size speaks for it.</param>
/// <param name="Doubt">Set if another epoch would fit too.</param>
internal sealed record EpochChoice(TimeEpoch? Epoch, bool IsGuess = false, Doubt? Doubt = null)
{
    /// <summary>The largest 64-bit integer stands for "never", and says nothing of a unit.</summary>
    private const double Never = long.MaxValue;

    /// <summary>Follows what the file states, or else the column's name, or else the size of its numbers.</summary>
    /// <param name="column">The column.</param>
    /// <param name="fields">Its sample, without missing values.</param>
    public static EpochChoice For(Column column, List<string> fields)
    {
        var digits = fields.FindAll(field => Numbers.TryParse(field.AsSpan(), out _));
        if (column.Epoch is not null || (digits.Count == 0 && fields.Count > 0))
        {
            return new EpochChoice(column.Epoch);
        }

        if (FindUnits(column) is { } units)
        {
            return new EpochChoice(TimeUnits.Parse(units)?.Epoch ?? throw UnknownUnitsError(column, units));
        }

        var counts = digits.ConvertAll(field => NumberParser.Parse(field.AsSpan(), DecimalMark.Either).Value);
        counts.RemoveAll(count => count is 0 or Never);
        if (counts.Count == 0 || digits.TrueForAll(field => TimeParser.IsCompactDate(field.AsSpan())))
        {
            return new EpochChoice(Epoch: null);
        }

        return JulianEpochOf(column, counts) is { } julian ? new EpochChoice(julian) : Guess(column, counts);
    }

    private static EpochChoice Guess(Column column, List<double> counts)
    {
        if (UnixTimes.GuessUnit(counts.Max(Math.Abs)) is not { } guess)
        {
            return new EpochChoice(Epoch: null);
        }

        // A unit in a name only settles a doubt: time_ms may as well hold seconds, or the time since some start.
        var named = UnixUnitOf(column);
        if (named == guess || (named is not null && !AreLikely(guess) && AreLikely(named)))
        {
            return new EpochChoice(named);
        }

        if (counts.TrueForAll(UnixTimes.MayBeFileTime))
        {
            var doubt = TwoEpochs(
                column,
                counts[0],
                "Windows file time",
                "Unix nanoseconds",
                TimeEpoch.FileTime,
                guess
            );
            bool isNamed = Column.NormalizeName(column.Name).Contains("filetime");
            return new EpochChoice(TimeEpoch.FileTime, Doubt: isNamed ? null : Advise(doubt, "FileTime"));
        }

        if (counts.TrueForAll(UnixTimes.MayBeTicks))
        {
            var doubt = TwoEpochs(column, counts[0], "Unix nanoseconds", ".NET ticks", guess, TimeEpoch.Ticks);
            bool isNamed = Column.SplitWords(column.Name).Contains("ticks");
            return isNamed ? new EpochChoice(TimeEpoch.Ticks) : new EpochChoice(guess, Doubt: Advise(doubt, "Ticks"));
        }

        return new EpochChoice(guess, IsGuess: true);

        bool AreLikely(TimeEpoch epoch) => counts.TrueForAll(count => UnixTimes.IsLikely(epoch, count));
    }

    private static string TwoEpochs(
        Column column,
        double count,
        string usedName,
        string otherName,
        TimeEpoch used,
        TimeEpoch other
    ) =>
        Invariant($"{Text.Quoted(column.Name)} was read as {usedName}, and so starts in {used.YearOf(count)}. ")
        + Invariant($"As {otherName} it would start in {other.YearOf(count)}.");

    private static Doubt Advise(string twoEpochs, string format) =>
        new(DoubtId.UnstatedTimeFormat, $"{twoEpochs} Say which with -TimeFormat {format} or UnixNanoseconds.");

    /// <summary>Finds units such as "days since 1950-01-01": the column's own, or in brackets after its name.</summary>
    private static string? FindUnits(Column column)
    {
        if (TimeUnits.IsLikely(column.Unit))
        {
            return column.Unit.Trim();
        }

        return
            TimeUnits.IsLikely(column.Name)
            && Regex.Match(column.Name, @"[(\[](.* since .*)[)\]]") is { Success: true } inName
            ? inName.Groups[1].Value.Trim()
            : null;
    }

    /// <summary>JD may also mean the day of the year, so the numbers must fit too.</summary>
    private static TimeEpoch? JulianEpochOf(Column column, List<double> counts)
    {
        var words = Column.SplitWords($"{column.Name} {column.Unit}");
        if (words.Contains("mjd") && counts.TrueForAll(count => count is > 1e4 and < 1e5))
        {
            return TimeEpoch.ModifiedJulianDay;
        }

        return words.Contains("jd") && counts.TrueForAll(count => count is > 2e6 and < 3e6)
            ? TimeEpoch.JulianDay
            : null;
    }

    private static TimeEpoch? UnixUnitOf(Column column) =>
        Column.SplitWords($"{column.Name} {column.Unit}").LastOrDefault() switch
        {
            "s" or "sec" or "secs" or "seconds" => TimeEpoch.UnixSeconds,
            "ms" or "msec" or "millis" or "milliseconds" => TimeEpoch.UnixMilliseconds,
            "us" or "usec" or "micros" or "microseconds" => TimeEpoch.UnixMicroseconds,
            "ns" or "nsec" or "nanos" or "nanoseconds" => TimeEpoch.UnixNanoseconds,
            _ => null,
        };

    private static GridException UnknownUnitsError(Column column, string units) =>
        new(
            ErrorId.MalformedTime,
            $"{Text.Quoted(column.Name)} counts {Text.Quoted(units)}, which is not understood.",
            "Say what it counts with -TimeFormat, such as 'days since 1950-01-01'."
        );
}
