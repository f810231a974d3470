using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>Checks Unix times whose unit was guessed, for signs that some are in another unit or epoch.</summary>
internal sealed class EpochCheck(string column)
{
    private static readonly double FirstLikely = StartOf(UnixTimes.FirstLikelyYear);
    private static readonly double LastLikely = StartOf(UnixTimes.LastLikelyYear + 1);

    /// <summary>Seconds that are read as milliseconds all fall in these two months, and so does 0.</summary>
    private static readonly double Origin = StartOf(1970);

    private static readonly double SoonAfterOrigin = StartOf(1970, month: 3);

    /// <summary>A series with other times in these years may well pass through early 1970.</summary>
    private static readonly double DecadeBefore = StartOf(1960);

    private static readonly double DecadeAfter = StartOf(1980);

    private double? _unlikelyTime;
    private bool _hasTimeAtOrigin;
    private bool _hasTimeNearOrigin;

    public Doubt? Doubt
    {
        get
        {
            const string Advice =
                "Say what its numbers count with -TimeFormat, such as UnixSeconds or UnixMilliseconds.";
            string start = $"{Text.Quoted(column)} was read as Unix time, which puts";
            if (_unlikelyTime is { } time)
            {
                int year = TimeParser.ToDateTime(time).Year;
                return new Doubt(DoubtId.UnstatedTimeFormat, Invariant($"{start} a row in the year {year}. {Advice}"));
            }

            return _hasTimeAtOrigin && !_hasTimeNearOrigin
                ? new Doubt(
                    DoubtId.UnstatedTimeFormat,
                    $"{start} a row at the start of 1970, far from the others. {Advice} If 0 stands for no time, give -MissingValue 0."
                )
                : null;
        }
    }

    /// <param name="times">Times as <see cref="TimeParser"/> gives them.</param>
    /// <param name="cells">Their rows' cells; null if every row has a time.</param>
    /// <param name="count">How many there are.</param>
    [MethodImpl(Hot.Loop)]
    public void Add(double[] times, long[]? cells, int count)
    {
        double from = DecadeAfter;
        double to = LastLikely;
        for (int row = 0; row < count; row++)
        {
            if ((times[row] < from || times[row] >= to) && (cells is null || cells[row] >= 0))
            {
                AddUnusual(times[row]);
            }
        }
    }

    private static double StartOf(int year, int month = 1) =>
        new DateTime(year, month, 1).Ticks / TimeSpan.TicksPerMillisecond;

    [MethodImpl(Hot.Loop)]
    private void AddUnusual(double time)
    {
        if (time < FirstLikely || time >= LastLikely)
        {
            _unlikelyTime ??= time;
        }

        // In a zone west of Greenwich, the origin is on the day before.
        bool isAtOrigin = time > Origin - CalendarTime.MillisecondsPerDay && time < SoonAfterOrigin;
        _hasTimeAtOrigin |= isAtOrigin;
        _hasTimeNearOrigin |= !isAtOrigin && time >= DecadeBefore && time < DecadeAfter;
    }
}
