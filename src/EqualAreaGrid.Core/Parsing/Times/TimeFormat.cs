using System.Globalization;

namespace EqualAreaGrid.Parsing;

/// <summary>The argument of -TimeFormat: an epoch for numbers, or a pattern for text.</summary>
internal sealed record TimeFormat(TimeEpoch? Epoch, TimePattern? Pattern)
{
    private static readonly (string Name, TimeEpoch Epoch)[] NamedEpochs =
    [
        (nameof(TimeEpoch.Excel), TimeEpoch.Excel),
        (nameof(TimeEpoch.FileTime), TimeEpoch.FileTime),
        (nameof(TimeEpoch.Ticks), TimeEpoch.Ticks),
        (nameof(TimeEpoch.UnixSeconds), TimeEpoch.UnixSeconds),
        (nameof(TimeEpoch.UnixMilliseconds), TimeEpoch.UnixMilliseconds),
        (nameof(TimeEpoch.UnixMicroseconds), TimeEpoch.UnixMicroseconds),
        (nameof(TimeEpoch.UnixNanoseconds), TimeEpoch.UnixNanoseconds),
    ];

    public static IEnumerable<string> Names => NamedEpochs.Select(named => named.Name);

    /// <param name="text">
    /// An epoch's name, units such as "days since 1950-01-01", or a .NET format; null for none.
    /// </param>
    /// <param name="culture">Gives the names of months, and the standard formats. By default they are English.</param>
    public static TimeFormat? Parse(string? text, CultureInfo? culture)
    {
        if (text is null)
        {
            return null;
        }

        var named = Array.Find(NamedEpochs, named => Text.SameName(named.Name, text)).Epoch;
        var epoch = named ?? TimeUnits.Parse(text)?.Epoch;
        if (epoch is not null)
        {
            return new TimeFormat(epoch, Pattern: null);
        }

        var pattern = TimeUnits.IsLikely(text) ? null : TimePattern.TryCreate(text, culture);
        return pattern is not null
            ? new TimeFormat(Epoch: null, pattern)
            : throw new GridException(
                ErrorId.InvalidArgument,
                $"-TimeFormat cannot be {Text.Quoted(text)}.",
                "It takes a .NET format from the year down, such as 'dd/MM/yy HH:mm' (M is the month, and m the minute); "
                    + $"units such as 'days since 1950-01-01'; or one of {string.Join(", ", Names)}."
            );
    }
}
