using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The two coordinate columns of one input, each with a parser that follows the input's units and the user's options.
/// </summary>
internal sealed class BoundPosition
{
    private const double DegreesPerHour = 15;

    private readonly BinningPlan _plan;
    private readonly Column[] _columns;
    private readonly Sample _sample;
    private readonly List<Doubt> _doubts = [];

    public BoundPosition(BinningPlan plan, Column[] columns, Sample sample)
    {
        _plan = plan;
        _columns = columns;
        _sample = sample;
        Columns = plan.Finder.Find(columns, sample);
        RequireSuitableUnit();

        var hemispheres = HemisphereColumns.Of(Columns, columns, sample);
        First = BindCoordinate(Columns.First, Columns.Axes.First, hemispheres.First);
        Second = BindCoordinate(Columns.Second, Columns.Axes.Second, hemispheres.Second);
        RefuseDegreesMinutes();
        if (hemispheres.Warning is not null)
        {
            AddDoubt(DoubtId.UnusedHemisphere, hemispheres.Warning);
        }

        CheckCoordinateSystem();
        CheckPairOrder();
        if (Columns.FoundBy == DetectionMethod.XAndY)
        {
            AddDoubt(
                DoubtId.GuessedPosition,
                $"Took {Text.Quoted(Second.Name)} as the longitude and {Text.Quoted(First.Name)} as the latitude. "
                    + "If they are that, say so with -LongitudeProperty and -LatitudeProperty."
            );
        }
    }

    public PositionColumns Columns { get; }

    public NumberColumn First { get; }

    public NumberColumn Second { get; }

    /// <summary>The doubts about how the columns were chosen or are read.</summary>
    public IReadOnlyList<Doubt> Doubts => _doubts;

    /// <summary>Whether the angles are plain numbers without a unit, which are read as degrees by default.</summary>
    public bool AssumesDegrees => _plan.AngleUnit is null && IsUnitless(First) && IsUnitless(Second);

    private void AddDoubt(DoubtId id, string message) => _doubts.Add(new Doubt(id, message));

    private bool IsUnitless(NumberColumn coordinate) =>
        coordinate is not SplitAngleColumn
        && coordinate.Parser.Scale == 1
        && !Columns.IsInOneColumn
        && !Units.StatesDegrees(_columns[coordinate.Index])
        && _sample
            .TextsOf(coordinate.Index)
            .TrueForAll(field => !NumberParser.Parse(field.AsSpan(), DecimalMark.Either).IsInvalid);

    /// <summary>
    /// Refuses coordinates that are stated not to be degrees, and doubts those of a frame that is not applied.
    /// </summary>
    private void CheckCoordinateSystem()
    {
        var stated = _columns[Second.Index].CoordinateSystem
            ?? _columns[First.Index].CoordinateSystem
            ?? SampledSystem();
        if (stated is null && SkyColumns.OldEquinoxWarning(Columns, _columns) is { } equinox)
        {
            AddDoubt(DoubtId.UnappliedFrame, equinox);
        }

        // A grid without a frame takes the sky's coordinates in whatever frame they have.
        bool matters =
            stated?.Kind == CoordinateSystemKind.OtherSkyFrame ? Columns.Axes.IsInFrame : Columns.Axes.IsSpherical;
        if (matters && stated?.Check(Text.Quoted(Second.Name)) is { } doubt)
        {
            _doubts.Add(doubt);
        }
    }

    /// <summary>
    /// The other datum that a column of points names in its fields. A projection is each field's own error.
    /// </summary>
    private CoordinateSystem? SampledSystem()
    {
        var srids = Columns.IsInOneColumn ? _sample.ValuesOf(First.Index).Select(PointParser.SridOf).Distinct() : [];
        return srids
            .Select(CoordinateSystem.FromSrid)
            .FirstOrDefault(system => system.Kind == CoordinateSystemKind.OtherDatum);
    }

    /// <summary>A second number beyond 90 shows that the latitude does come first.</summary>
    private void CheckPairOrder()
    {
        if (
            !Columns.IsInOneColumn
            || _plan.PositionOrder is not null
            || !PointColumns.HasUnknownOrder(_columns, First.Index, _sample)
        )
        {
            return;
        }

        var asLatitudes = PointColumns.TrySecondNumbers(First.Index, _sample, Axis.Latitude);
        if (asLatitudes.Count > 0 && !asLatitudes.Contains(ParseError.OutOfRange))
        {
            AddDoubt(
                DoubtId.UnstatedPositionOrder,
                $"{Text.Quoted(First.Name)} holds lists, which mostly have the longitude first, but was read with the "
                    + "latitude first. Say which with -PositionOrder LonLat or -PositionOrder LatLon."
            );
        }
    }

    private void RequireSuitableUnit()
    {
        if (_plan.AngleUnit == AngleUnit.Hours && !Columns.Axes.Second.UsesHours)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-AngleUnit Hours is for right ascension alone. Name its column with -RightAscensionProperty."
            );
        }
    }

    private NumberColumn BindCoordinate(ColumnMatch match, Axis axis, int signColumn)
    {
        var column = _columns[match.Index];
        if (Columns.IsInOneColumn)
        {
            bool longitudeFirst =
                (_plan.PositionOrder ?? PointColumns.StatedOrder(_columns, match.Index)) == PositionOrder.LonLat;
            var pointParser = new PointParser(ParserFor(match, axis), axis == Axis.Latitude, longitudeFirst);
            return new NumberColumn(
                match.Index,
                column.Name,
                new FieldParser(
                    axis,
                    options: new FieldOptions { CustomParser = pointParser, Missing = _plan.MissingValuesIn(column) }
                )
            );
        }

        // Degrees with a fraction are the whole angle, whatever stands beside them.
        var parts = match.Parts;
        if (parts is not null && _sample.FieldsOf(match.Index).Exists(HasFraction))
        {
            parts = null;
        }

        WarnIfUnitIgnored(match, axis);
        var parser = parts is null ? ParserFor(match, axis) : ParserForDegreesOrHours(parts, axis);
        if (parts is null && signColumn < 0 && !match.CountsWestOrSouth)
        {
            return new NumberColumn(match.Index, column.Name, parser);
        }

        return new SplitAngleColumn(match.Index, column.Name, parser, axis)
        {
            Parts = parts,
            SignIndex = signColumn,
            CountsWestOrSouth = match.CountsWestOrSouth,
        };

        static bool HasFraction(string field) =>
            NumberParser.Parse(field.AsSpan(), DecimalMark.Either).Value % 1 is > 0 or < 0;
    }

    private FieldParser ParserForDegreesOrHours(AngleParts parts, Axis axis) =>
        new(
            axis,
            scale: parts.IsInHours ? DegreesPerHour : 1,
            options: new FieldOptions { Missing = _plan.MissingValuesIn(_columns[parts.DegreesOrHours]) }
        );

    /// <summary>The user's unit wins over the column's.</summary>
    private FieldParser ParserFor(ColumnMatch match, Axis axis)
    {
        var unit = axis.IsAngle ? _plan.AngleUnit : null;
        double scale = unit switch
        {
            AngleUnit.Degrees or AngleUnit.DegreesMinutes => 1,
            AngleUnit.Radians => Numerics.Degrees.PerRadian,
            AngleUnit.Hours when axis.UsesHours => DegreesPerHour,
            _ => match.Scale,
        };
        var options = new FieldOptions
        {
            Missing = _plan.MissingValuesIn(_columns[match.Index]),
            SaysDegrees =
                unit == AngleUnit.Degrees && !axis.UsesHours
                || (scale == 1 && Units.StatesDegrees(_columns[match.Index])),
            CustomParser = unit == AngleUnit.DegreesMinutes ? new DegreesMinutesParser(axis) : null,
        };
        return new FieldParser(axis, _plan.DecimalMark, scale, options);
    }

    /// <summary>A column that the user named is read as it stands, whatever else it says about itself.</summary>
    private void WarnIfUnitIgnored(ColumnMatch match, Axis axis)
    {
        var column = _columns[match.Index];
        if (match.Quality != MatchQuality.Chosen || !axis.IsAngle)
        {
            return;
        }

        string name = Text.Quoted(column.Name);
        if (Units.WithoutWestOrSouth(column, axis) is not null)
        {
            string side = axis == Axis.Longitude ? "west" : "south";
            AddDoubt(
                DoubtId.UnusedHemisphere,
                $"{name} is marked {side}, but was named, and so is read as it stands. "
                    + $"Without -{axis.Name}Property, its sign is turned."
            );
        }
        else if (_plan.AngleUnit is null && Units.ScaleOf(Column.NormalizeName(column.Unit), axis) is null)
        {
            AddDoubt(
                DoubtId.UnstatedAngleUnit,
                $"{name} is in {Text.Quoted(column.Unit)}, which is no known unit of angle, and is read as degrees. "
                    + "-AngleUnit says what it is."
            );
        }
    }

    /// <summary>
    /// Throws if the sample looks like NMEA's ddmm.mmm. Near 0, 0 that would pass for degrees, and no later check would
    /// catch it.
    /// </summary>
    private void RefuseDegreesMinutes()
    {
        if (
            _plan.AngleUnit is null
            && AreAllPacked(First, Columns.Axes.First)
            && AreAllPacked(Second, Columns.Axes.Second)
        )
        {
            throw First.Parser.ToException(
                ParseError.DegreesMinutes,
                Text.Printable(First.Name),
                _sample.FieldsOf(First.Index)[0]
            );
        }

        bool AreAllPacked(NumberColumn coordinate, Axis axis) =>
            _sample.TextsOf(coordinate.Index) is { Count: > 0 } fields
            && fields.TrueForAll(field => DegreesMinutesParser.IsLikely(field.AsSpan(), axis));
    }
}
