using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Checks the positions from one pair of columns for signs of a misreading: swapped columns, hours, radians or a pile
/// at 0, 0.
/// </summary>
internal sealed class PositionCheck(BoundPlan bound)
{
    /// <summary>Fewer rows than this make no pattern.</summary>
    private const int MinRows = 3;

    private const double WideDeclinationSpan = 40;
    private const double NearStationDegrees = 10;

    /// <summary>
    /// Ships' AIS transponders send these when they have no position. Only the longitude is in range.
    /// </summary>
    private const double AisNoLatitude = 91;

    private const double AisNoLongitude = 181;

    private static readonly string[] RadianHints = ["r", "phi", "theta", "lambda", "lam"];

    /// <summary>Positions that a source repeats are scanned only once.</summary>
    private readonly ConditionalWeakTable<CachedLocations, Counts> _countsOfCached = new();

    private Extent _firstRange = Extent.Empty;
    private Extent _secondRange = Extent.Empty;
    private Extent _swappedLatitudes = Extent.Empty;
    private long _rows;
    private long _swapped;
    private long _atOrigin;
    private long _atAisNoLongitude;
    private bool _hasAisNoLatitude;

    /// <summary>
    /// The rows with just one coordinate of 0. A regular grid has many, so its rows at 0, 0 are not suspect.
    /// </summary>
    private long _onAxis;

    private string Names => $"{Text.Quoted(bound.First.Name)} and {Text.Quoted(bound.Second.Name)}";

    [MethodImpl(Hot.Loop)]
    public void Add(RowBatch batch)
    {
        if (batch.CacheEntry is { } cached && _countsOfCached.TryGetValue(cached, out var known))
        {
            _rows += known.Rows;
            _atOrigin += known.AtOrigin;
            _onAxis += known.OnAxis;
            return;
        }

        long atOriginBefore = _atOrigin;
        long onAxisBefore = _onAxis;
        double[] firstCoordinates = batch.Locations.FirstCoordinates;
        double[] secondCoordinates = batch.Locations.SecondCoordinates;
        int positioned = 0;
        for (int row = 0, count = batch.Count; row < count; row++)
        {
            double first = firstCoordinates[row];
            double second = secondCoordinates[row];
            if (double.IsNaN(first))
            {
                continue;
            }

            positioned++;
            if (!_firstRange.Contains(first) || !_secondRange.Contains(second) || first * second == 0)
            {
                AddExtremeOrZero(first, second, hasCell: batch.Cells[row] >= 0);
            }
        }

        _rows += positioned;
        if (batch.CacheEntry is { } entry)
        {
            _countsOfCached.Add(entry, new Counts(positioned, _atOrigin - atOriginBefore, _onAxis - onAxisBefore));
        }
        if (batch.Log.Errors.Count > 0)
        {
            AddImpossible(batch);
        }
    }

    public IEnumerable<Doubt> Doubts()
    {
        Doubt?[] doubts =
        [
            NullIslandDoubt(),
            AisDoubt(),
            SwappedDoubt(),
            HoursDoubt() ?? RadiansDoubt(),
            DegreesAsLengthsDoubt(),
        ];
        return doubts.OfType<Doubt>();
    }

    private static bool HintsAtRadians(string name) =>
        Column.NormalizeName(name).Contains("rad") || Column.SplitWords(name).Exists(RadianHints.Contains);

    [MethodImpl(Hot.Loop)]
    private void AddExtremeOrZero(double first, double second, bool hasCell)
    {
        if (second == AisNoLongitude && bound.Axes.Second == Axis.Longitude)
        {
            _atAisNoLongitude++;
            return;
        }

        _firstRange = _firstRange.With(first);
        _secondRange = _secondRange.With(second);
        if (first == 0 && second == 0)
        {
            _atOrigin += hasCell ? 1 : 0;
        }
        else if (first == 0 || second == 0)
        {
            _onAxis++;
        }
    }

    private void AddImpossible(RowBatch batch)
    {
        foreach (var error in batch.Log.Errors)
        {
            _hasAisNoLatitude |= error.ImpossibleLatitude(batch) == AisNoLatitude;
            if (error.SwappedLatitude(batch) is { } latitude)
            {
                _swapped++;
                _swappedLatitudes = _swappedLatitudes.With(latitude);
            }
        }
    }

    private Doubt? NullIslandDoubt()
    {
        if (!bound.Axes.IsSpherical || _atOrigin < MinRows || _atOrigin <= _onAxis)
        {
            return null;
        }

        return new Doubt(
            DoubtId.NullIsland,
            $"{Text.Count(_atOrigin, "row")} lie at exactly 0, 0, which often stands for no position. "
                + "They were binned there; -SkipNullIsland leaves them out."
        );
    }

    private Doubt? AisDoubt() =>
        _hasAisNoLatitude && _atAisNoLongitude > 0 && _secondRange.Max <= 180
            ? new Doubt(
                DoubtId.FillValue,
                $"{Text.Quoted(bound.Second.Name)} is 181 in {Text.Count(_atAisNoLongitude, "row")}, which was read as 179 W. "
                    + "Beside latitudes of 91, that stands for no position, as in AIS. "
                    + "-MissingValue 181 leaves such rows out."
            )
            : null;

    /// <summary>If all the impossible latitudes are equal, they are a fill value, and not longitudes.</summary>
    private Doubt? SwappedDoubt()
    {
        bool areMany = _swapped >= MinRows && 20 * _swapped >= _rows && _swappedLatitudes.Span > 0;
        if (!areMany || !_secondRange.IsWithin(-Position.MaxLatitude, Position.MaxLatitude))
        {
            return null;
        }

        var (first, second, _) = bound.Axes;
        string remedy =
            bound.First.Index == bound.Second.Index
                ? "Say which comes first with -PositionOrder."
                : $"Name them with -{first.Name}Property and -{second.Name}Property.";
        return new Doubt(
            DoubtId.SwappedCoordinates,
            $"{Names} look swapped: the first passes 90 in {Text.Count(_swapped, "row")}, and the second in none. "
                + $"If so, every row is misplaced. {remedy}"
        );
    }

    private Doubt? HoursDoubt()
    {
        bool isPlausible =
            bound.Axes.Second.UsesHours && _secondRange.IsWithin(0, 24) && _firstRange.Span > WideDeclinationSpan;
        if (!isPlausible || _rows < MinRows || !bound.Position!.AssumesDegrees)
        {
            return null;
        }

        return new Doubt(
            DoubtId.UnstatedAngleUnit,
            $"{Text.Quoted(bound.Second.Name)} is never over 24, so it looks like hours, and was read as degrees. "
                + "Say which with -AngleUnit Hours or -AngleUnit Degrees."
        );
    }

    private Doubt? RadiansDoubt()
    {
        bool firstFits = !bound.First.Parser.IsAngle || _firstRange.IsWithin(-Math.PI, Math.PI);
        bool isPlausible =
            _rows > 0 && bound.Second.Parser.IsAngle && firstFits && _secondRange.IsWithin(-2 * Math.PI, 2 * Math.PI);
        bool isHinted =
            HintsAtRadians(bound.Second.Name) || (bound.First.Parser.IsAngle && HintsAtRadians(bound.First.Name));
        if (!isPlausible || !isHinted || !bound.Position!.AssumesDegrees)
        {
            return null;
        }

        return new Doubt(
            DoubtId.UnstatedAngleUnit,
            $"The angles in {Names} look like radians, and were read as degrees. "
                + "Say which with -AngleUnit Radians or -AngleUnit Degrees."
        );
    }

    /// <summary>Near a station at 0, 0, small lengths and degrees look alike, so there is no warning.</summary>
    private Doubt? DegreesAsLengthsDoubt()
    {
        if (
            _rows == 0
            || bound.Axes.Coordinates != Coordinates.XY
            || bound.Grid.Surface is not Cap { Station: var station }
        )
        {
            return null;
        }

        bool xIsNear =
            IsNear(Degrees.WrapSigned(_firstRange.Min - station.Angle)) && _firstRange.Span < 2 * NearStationDegrees;
        bool yIsNear = _secondRange.IsWithin(station.Level - NearStationDegrees, station.Level + NearStationDegrees);
        if (!xIsNear || !yIsNear || (IsNear(station.Level) && IsNear(station.Angle)))
        {
            return null;
        }

        return new Doubt(
            DoubtId.GuessedPosition,
            $"{Names} look like degrees round the station, and were read as lengths from it. If they are degrees, "
                + $"give -LongitudeProperty {Text.Quoted(bound.First.Name)} "
                + $"-LatitudeProperty {Text.Quoted(bound.Second.Name)}."
        );

        static bool IsNear(double degrees) => Math.Abs(degrees) <= NearStationDegrees;
    }

    /// <summary>What one batch added to the counts.</summary>
    private sealed record Counts(long Rows, long AtOrigin, long OnAxis);

    private readonly record struct Extent(double Min, double Max)
    {
        public static Extent Empty => new(double.PositiveInfinity, double.NegativeInfinity);

        public double Span => Max - Min;

        [MethodImpl(Hot.Inline)]
        public bool Contains(double value) => value >= Min && value <= Max;

        public bool IsWithin(double min, double max) => Min >= min && Max <= max;

        public Extent With(double value) => new(Math.Min(Min, value), Math.Max(Max, value));
    }
}
