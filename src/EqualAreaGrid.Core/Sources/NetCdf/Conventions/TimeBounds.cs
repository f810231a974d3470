using System.Text.RegularExpressions;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// Applies the bounds of a time variable. Many models stamp January's mean with its end, 1 February, which belongs to
/// the next month. Such a time is moved to the middle of its bounds. Every other time stays as it is.
/// </summary>
internal sealed class TimeBounds
{
    /// <summary>The times and their bounds are held in memory, so their number is limited.</summary>
    private const long MaxTimes = 1 << 22;

    /// <summary>Longer bounds may span a mean of several Januaries, whose middle is in another month.</summary>
    private const double MaxMillisecondsToHalve = 366.0 * CalendarTime.MillisecondsPerDay;

    private readonly Variable _time;
    private readonly TimeUnits _units;
    private readonly double[] _counts;

    /// <summary>Two for each time, in the time's units.</summary>
    private readonly double[] _limits;

    private TimeBounds(Variable time, TimeUnits units, Variable bounds)
    {
        _time = time;
        _units = units;
        _counts = ReadCounts(time);
        _limits = ReadCounts(bounds);

        var ownUnits = TimeUnits.Parse(bounds.Attributes.GetText("units"), time.Attributes.GetText("calendar"));
        if (ownUnits?.Epoch is { } from && units.Epoch is { } to && from != to)
        {
            double shift = from.OriginTicks - to.OriginTicks;
            _limits = Array.ConvertAll(_limits, count => (shift + count * from.TicksPerUnit) / to.TicksPerUnit);
        }
    }

    private IEnumerable<Step> Steps => Enumerable.Range(0, _counts.Length).Select(StepAt);

    /// <summary>
    /// Returns the variable, or one with its times moved. A time that may be misplaced gets a caveat.
    /// </summary>
    public static Variable Apply(Variable variable, List<Variable> stored, SourceRequest request)
    {
        var climatology = variable.FindListed("climatology", stored).FirstOrDefault();
        var bounds = climatology ?? variable.FindListed("bounds", stored).FirstOrDefault();
        if (bounds is null || !MayBeRead(variable, request) || ItemDecoder.TimeUnitsOf(variable) is not { } units)
        {
            return variable;
        }

        if (TryRead(variable, units, bounds) is not { } steps)
        {
            return WithCaveat(variable, $"has the bounds {Text.Quoted(bounds.Name)}, which cannot be read");
        }

        return climatology is null ? steps.ApplyIntervals(stored, request) : steps.CheckClimatology();
    }

    private static bool MayBeRead(Variable time, SourceRequest request) =>
        request.NeedsTime || request.NeedsAllColumns || request.NamedColumns.Any(time.HasName);

    private static TimeBounds? TryRead(Variable time, TimeUnits units, Variable bounds)
    {
        bool arePairs =
            !bounds.Type.IsText && bounds.Extent.Size == 2 * time.Extent.Size && bounds.Extent.Count is [.., 2];
        try
        {
            return arePairs && time.Extent.Size <= MaxTimes ? new TimeBounds(time, units, bounds) : null;
        }
        catch (GridException error) when (error.Id == ErrorId.UnsupportedFormat)
        {
            return null;
        }
    }

    private static double[] ReadCounts(Variable variable) =>
        new CfPacking(variable) { UsesPrintedFloats = false }.UnpackAll(variable.ReadAll());

    private static Variable WithCaveat(Variable time, string finding, string remedy = "")
    {
        time.Caveat = new Doubt(
            DoubtId.UnappliedMetadata,
            $"{Text.Quoted(time.Name)} {finding}. Its times were taken as they stand, so values may count in the "
                + $"wrong period. {remedy}If so, move the times with a tool such as cdo shifttime."
        );
        return time;
    }

    private Step StepAt(int index)
    {
        double start = Math.Min(_limits[2 * index], _limits[2 * index + 1]);
        double end = Math.Max(_limits[2 * index], _limits[2 * index + 1]);
        double tolerance = _time.Type == StoredType.Single ? 1e-7 * Math.Abs(end) : 1e-9 * (end - start);
        return new Step(_counts[index], start, end, tolerance);
    }

    private Variable ApplyIntervals(List<Variable> stored, SourceRequest request)
    {
        if (Steps.Any(step => step.IsOutside))
        {
            return WithCaveat(_time, "has times outside its bounds");
        }

        if (!Steps.Any(step => step.IsAtEnd))
        {
            return _time;
        }

        var methods = ValuesAlongTime(stored, request).Select(CellMethodOf).Where(method => method != "").ToList();
        int instants = methods.Count(method => method == "point");
        if (instants > 0)
        {
            const string Finding = "is at the end of its bounds, and has both instants and statistics along it";
            return instants == methods.Count
                ? _time
                : WithCaveat(_time, Finding, "Read each kind by itself, with -Property. ");
        }

        if (methods.Count == 0)
        {
            return WithCaveat(_time, "is at the end of its bounds, and no cell_methods say whether values span them");
        }

        if (Steps.Any(step => step.IsAtEnd && MillisecondsIn(step) > MaxMillisecondsToHalve))
        {
            return WithCaveat(_time, "is at the end of bounds that span several years");
        }

        request.Reporter.Verbose($"{request.Path}: {Text.Quoted(_time.Name)} is moved to the middle of its bounds.");
        return new MovedTimes(_time, [.. Steps.Select(step => step.IsAtEnd ? step.Middle : step.Time)]);
    }

    /// <summary>
    /// A climatology's bounds run from the start of its first January, say, to the end of its last. Their middle means
    /// nothing, so its times are never moved.
    /// </summary>
    private Variable CheckClimatology()
    {
        return Steps.Any(EndsItsPartOfTheYear)
            ? WithCaveat(_time, "is a climatology whose times are at the end of their parts of the year")
            : _time;

        bool EndsItsPartOfTheYear(Step step) =>
            TimeOfYear(step.Time) is { } time && time == TimeOfYear(step.End) && time != TimeOfYear(step.Start);
    }

    private CalendarTime? TimeOfYear(double count) =>
        _units.TimeOf(count) switch
        {
            DateTime time => CalendarTime.Of(time) with { Year = 0 },
            CalendarTime time => time with { Year = 0 },
            _ => null,
        };

    private double MillisecondsIn(Step step) => _units.MillisecondsOf(step.End) - _units.MillisecondsOf(step.Start);

    /// <summary>The variables whose values are asked for, or else all that have the time's dimensions.</summary>
    private List<Variable> ValuesAlongTime(List<Variable> stored, SourceRequest request)
    {
        var names = request.AcceptsGriddedValues ? request.NamedColumns : request.MeasuredColumns;
        var asked = stored.FindAll(variable => names.Any(variable.HasName));
        return asked.Count > 0 ? asked : stored.FindAll(variable => _time.Dimensions.All(variable.Dimensions.Contains));
    }

    /// <summary>Returns the method along the time, such as the mean of "area: time: mean"; empty if none.</summary>
    private string CellMethodOf(Variable values)
    {
        string[] names = [_time.Name, "time", .. _time.Dimensions.Select(dimension => dimension.Name)];
        string anyName = string.Join("|", names.Select(Regex.Escape));
        string pattern = $@"\b(?:{anyName})\s*:\s*(?:\w+\s*:\s*)*(\w+)";
        string method = Regex.Match(values.Attributes.GetText("cell_methods"), pattern).Groups[1].Value;
        return method is "instantaneous" or "instant" ? "point" : method;
    }

    /// <summary>One time and its bounds. If any of them is missing, every test is false.</summary>
    private readonly record struct Step(double Time, double Start, double End, double Tolerance)
    {
        public double Middle => (Start + End) / 2;

        public bool IsAtEnd => Time > Middle && Start < End && Math.Abs(Time - End) <= Tolerance;

        public bool IsOutside => Start < End && (Time < Start - Tolerance || Time > End + Tolerance);
    }

    private sealed class MovedTimes : Variable
    {
        /// <summary>
        /// The attributes that still hold. The counts are no longer packed, and NaN marks a missing one.
        /// </summary>
        private static readonly string[] KeptAttributes = ["units", "calendar", "standard_name", "coordinates"];

        private readonly ItemBuffer _all = new();

        public MovedTimes(Variable time, double[] counts)
            : base(
                time.Name,
                time.Dimensions,
                new StoredType(TypeKind.Float, sizeof(double)),
                new Attributes(name => KeptAttributes.Contains(name) ? time.Attributes[name] : null)
            )
        {
            Group = time.Group;
            _all.Reset(counts.Length, Type);
            Buffer.BlockCopy(counts, 0, _all.Bytes, 0, counts.Length * Type.Size);
        }

        public override void Read(Hyperslab slab, ItemBuffer buffer)
        {
            int[] strides = Array.ConvertAll(Extent.Strides(), stride => (int)stride);
            int first = slab.Start.Zip(strides, (start, stride) => (int)start * stride).Sum();
            int[] indices = new int[slab.Size];
            slab.ListIndices(first, strides, indices);
            buffer.Gather(_all, indices, Type);
        }
    }
}
