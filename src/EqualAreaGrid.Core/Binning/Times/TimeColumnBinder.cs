using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Decides how a column of times is read: its epoch, its date order, its time of day and its zone. The user's options
/// come first, then what the file states, and last what the sample shows.
/// </summary>
internal sealed class TimeColumnBinder
{
    private readonly TimeRequest _request;
    private readonly BinningPlan _plan;
    private readonly Column[] _columns;
    private readonly Sample _sample;
    private readonly int _index;
    private readonly List<string> _fields;
    private readonly List<Doubt?> _doubts = [];

    private TimeColumnBinder(TimeRequest request, BinningPlan plan, Column[] columns, Sample sample)
    {
        _request = request;
        _plan = plan;
        _columns = columns;
        _sample = sample;
        _index = request.Name is null
            ? TimeColumnFinder.Find(columns, sample)
            : Column.Require(columns, request.Name, request.Parameter);
        _fields = sample.FieldsOf(_index).FindAll(field => !MissingValues.IsMissing(field, plan.MissingValues));
    }

    private Column Times => _columns[_index];

    public static TimeColumn Bind(TimeRequest request, BinningPlan plan, Column[] columns, Sample sample) =>
        new TimeColumnBinder(request, plan, columns, sample).Bind();

    /// <summary>Whether text starts as 4/5/2023 or 04-05-2023 does.</summary>
    private static bool StartsWithDayOrMonth(string field) =>
        field is [_, '/' or '-', ..] or [_, _, '/' or '-', >= '0' and <= '9', ..];

    private TimeColumn Bind()
    {
        var epoch = _plan.TimeFormat is { } format ? new EpochChoice(format.Epoch) : EpochChoice.For(Times, _fields);
        bool isAnswered = _plan.TimeFormat is not null && Times.TimeCaveat?.Id == DoubtId.UnstatedTimeFormat;
        _doubts.Add(isAnswered ? null : Times.TimeCaveat);
        _doubts.Add(epoch.Doubt);
        var asWritten = new TimeParser(Zone: null, InferDateOrder())
        {
            Epoch = epoch.Epoch,
            Pattern = _plan.TimeFormat?.Pattern,
            HoldsDates = Times.Type == ColumnType.Date,
        };

        var timeOfDay = FindTimeOfDay(asWritten);
        int last = timeOfDay?.Index ?? _index;
        var parser = asWritten with
        {
            Zone = _plan.TimeZone,
            StatedZone = FindStatedZone(last),
            RequiredPrecision = _request.RequiredPrecision,
            IsForComparison = _request.IsForComparison,
        };
        bool needsZone = parser.StatedZone is null && (timeOfDay is not null || HasWallClockTimes(asWritten));
        var zones = needsZone ? FindZones(last, parser) : null;
        var own = timeOfDay is null ? parser : asWritten with { RequiredPrecision = TimePrecision.Day };
        return new TimeColumn(_index, Times.Name, FieldParserFor(own, Times), parser)
        {
            TimeOfDay = timeOfDay,
            Zones = zones,
            HasGuessedEpoch = epoch.IsGuess,
            NeedsDateOrder =
                parser is { Order: DateOrder.Unknown, Pattern: null } && _fields.Exists(StartsWithDayOrMonth),
            NeedsFullSample =
                _plan.TimeFormat is null && _fields.TrueForAll(field => Numbers.TryParse(field.AsSpan(), out _)),
            Doubts = [.. _doubts.Concat(epoch.IsGuess ? CheckSample(asWritten) : []).OfType<Doubt>()],
        };
    }

    private FieldParser FieldParserFor(ICustomParser parser, Column column) =>
        new(axis: null, options: new FieldOptions { CustomParser = parser, Missing = _plan.MissingValuesIn(column) });

    /// <summary>The index of the next column that is not this one's mask.</summary>
    private int ColumnAfter(int index) => _columns[index].MaskIndex == index + 1 ? index + 2 : index + 1;

    private DateOrder InferDateOrder() =>
        _fields
            .Select(field => TimeTextParser.OrderShownBy(field.AsSpan()))
            .Prepend(_plan.DateOrder)
            .FirstOrDefault(order => order != DateOrder.Unknown);

    /// <summary>The sample's times in milliseconds, without those that cannot be read.</summary>
    private IEnumerable<double> ReadSample(TimeParser parser)
    {
        var inAnyOrder = parser.Order == DateOrder.Unknown ? parser with { Order = DateOrder.DayFirst } : parser;
        var fieldParser = FieldParserFor(inAnyOrder, Times);
        return _sample.ValuesOf(_index).Select(value => fieldParser.Parse(value).ValueOrNaN).Where(double.IsFinite);
    }

    /// <summary>A period's times are all checked as they are read, so only those of -Where are checked here.</summary>
    private IEnumerable<Doubt?> CheckSample(TimeParser parser)
    {
        if (_request.IsForComparison)
        {
            var check = new EpochCheck(Times.Name);
            double[] times = [.. ReadSample(parser)];
            check.Add(times, cells: null, times.Length);
            yield return check.Doubt;
        }
    }

    /// <summary>
    /// Finds the time of day in the column after dates, as in a W3C log. A date may be written as its midnight.
    /// </summary>
    private NumberColumn? FindTimeOfDay(TimeParser parser)
    {
        int next = ColumnAfter(_index);
        bool isNextTheTime =
            !_request.IgnoresTimeOfDay
            && next < _columns.Length
            && Column.SplitWords(_columns[next].Name).Contains("time")
            && TimeColumnFinder.HoldsTimesOfDay(next, _sample);
        if (!isNextTheTime || ReadSample(parser).Any(time => time % CalendarTime.MillisecondsPerDay != 0))
        {
            return null;
        }

        return new NumberColumn(next, _columns[next].Name, FieldParserFor(new TimeOfDayParser(), _columns[next]));
    }

    /// <summary>Whether a zone would change a sampled time: it has an hour, and no offset.</summary>
    private bool HasWallClockTimes(TimeParser parser)
    {
        var inSomeZone = parser with { StatedZone = CachedTimeZone.Fixed(TimeSpan.FromHours(1)) };
        return !ReadSample(parser).SequenceEqual(ReadSample(inSomeZone));
    }

    /// <param name="last">The column of the time of day, which may be that of the date too.</param>
    private CachedTimeZone? FindStatedZone(int last) =>
        Times.Type == ColumnType.Instant ? CachedTimeZone.Utc : StatedZones.Of(_columns[last]) ?? StatedZones.Of(Times);

    /// <summary>
    /// Finds each row's zone in the column after the time. A zone that cannot be applied raises a doubt.
    /// </summary>
    private ZoneColumn? FindZones(int last, TimeParser parser)
    {
        int next = ColumnAfter(last);
        string? unapplied = StatedZones.FindAbbreviation(_columns[last]) ?? StatedZones.FindAbbreviation(Times);
        if (next < _columns.Length && ZoneColumn.HasZoneName(_columns[next]))
        {
            var zones = new ZoneColumn(next, _columns[next], ParsersIn);
            unapplied = _sample.FieldsOf(next).Find(field => zones.ParsersFor(field) is null);
            if (unapplied is null)
            {
                return zones;
            }
        }

        if (unapplied is not null && _plan.TimeZone is null)
        {
            _doubts.Add(
                new Doubt(
                    DoubtId.UnappliedTimeZone,
                    $"{Text.Quoted(Times.Name)} is in the zone {Text.Quoted(unapplied)}, which may mean several, "
                        + "so its times were taken as they stand. Name the zone with -TimeZone."
                )
            );
        }

        return null;

        ZoneParsers ParsersIn(CachedTimeZone? zone)
        {
            var inZone = parser with { StatedZone = zone };
            return new ZoneParsers(inZone, FieldParserFor(inZone, Times));
        }
    }
}
