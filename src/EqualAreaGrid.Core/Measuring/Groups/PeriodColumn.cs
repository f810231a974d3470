using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Measuring;

/// <summary>Turns the times of a batch into a dictionary-encoded column of period labels.</summary>
internal sealed class PeriodColumn(Period period) : LabelColumn(source: null)
{
    private const long MillisecondsPerHour = 3_600_000;

    /// <summary>The code of the period's label for each day, or for each hour if the periods are hours.</summary>
    private readonly Dictionary<long, int> _codes = [];

    /// <summary>In the order of the year.</summary>
    public static string[] Seasons { get; } = ["DJF", "MAM", "JJA", "SON"];

    /// <summary>The finest part that a time must state to have a period.</summary>
    public static TimePrecision RequiredPrecision(Period period) =>
        period switch
        {
            Period.Year => TimePrecision.Year,
            Period.Month or Period.MonthOfYear or Period.Season => TimePrecision.Month,
            Period.Hour or Period.HourOfDay => TimePrecision.Hour,
            _ => TimePrecision.Day,
        };

    /// <param name="times">The rows' times, as <see cref="TimeParser"/> returns them.</param>
    /// <param name="cells">The rows' cells. A row without a cell has no time.</param>
    /// <param name="count">The number of rows.</param>
    [MethodImpl(Hot.Loop)]
    public void Encode(double[] times, long[] cells, int count)
    {
        int[] codes = StartBatch(count);
        long step = RequiredPrecision(period) == TimePrecision.Hour ? MillisecondsPerHour : 24 * MillisecondsPerHour;
        long lastKey = long.MinValue;
        double lastTime = double.NaN;
        int code = 0;
        for (int row = 0; row < count; row++)
        {
            if (cells[row] < 0)
            {
                continue;
            }

            // Logs are in order, so most rows have the period of the row before.
            long key = times[row] == lastTime ? lastKey : (long)times[row] / step;
            lastTime = times[row];
            if (key != lastKey)
            {
                code = CodeOf(period == Period.HourOfDay ? key % 24 : key, times[row]);
                lastKey = key;
            }

            codes[row] = code;
        }

        EndBatch();
    }

    protected override void ClearDictionary()
    {
        _codes.Clear();
        base.ClearDictionary();
    }

    private static int DayFromMonday(DateTime time) => ((int)time.DayOfWeek + 6) % 7;

    /// <summary>By ISO 8601, a week belongs to the year that has its Thursday.</summary>
    private static string WeekOf(DateTime time)
    {
        var thursday = time.Date.AddDays(3 - DayFromMonday(time));
        return Invariant($"{thursday.Year:D4}-W{(thursday.DayOfYear + 6) / 7:D2}");
    }

    [MethodImpl(Hot.Inline)]
    private int CodeOf(long key, double time)
    {
        if (!_codes.TryGetValue(key, out int code))
        {
            code = Dictionary.CodeOf(LabelOf(time).AsSpan());
            _codes.Add(key, code);
        }

        return code;
    }

    private string LabelOf(double milliseconds)
    {
        var time =
            milliseconds < 0 ? CalendarTime.Unpack(milliseconds) : CalendarTime.Of(TimeParser.ToDateTime(milliseconds));
        return period switch
        {
            Period.Year => Invariant($"{time.Year:D4}"),
            Period.Month => Invariant($"{time.Year:D4}-{time.Month:D2}"),
            Period.Day => Invariant($"{time.Year:D4}-{time.Month:D2}-{time.Day:D2}"),
            Period.Hour => Invariant($"{time.Year:D4}-{time.Month:D2}-{time.Day:D2}T{time.Hour:D2}"),
            Period.MonthOfYear => Invariant($"{time.Month}"),
            Period.HourOfDay => Invariant($"{time.Hour}"),
            Period.Season => Seasons[time.Month % 12 / 3],
            _ when milliseconds < 0 => throw new GridException(
                ErrorId.InvalidArgument,
                $"-Period {period} needs Gregorian dates, and {time} is in another calendar."
            ),
            Period.Week => WeekOf(TimeParser.ToDateTime(milliseconds)),
            _ => Invariant($"{DayFromMonday(TimeParser.ToDateTime(milliseconds)) + 1}"),
        };
    }
}
