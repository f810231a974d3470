using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>How to read the two coordinates of an input, by all that it and the user say about them.</summary>
internal sealed class PositionReader
{
    private const double DegreesPerHour = 15;

    private readonly BinningPlan _plan;
    private readonly Column[] _columns;
    private readonly Sample _sample;
    private readonly List<string> _doubts = [];

    public PositionReader(BinningPlan plan, Column[] columns, Sample sample)
    {
        _plan = plan;
        _columns = columns;
        _sample = sample;
        Found = plan.Finder.Find(columns, sample);
        RequireUnitToSuit();

        var hemispheres = Hemispheres.Of(Found, columns, sample);
        First = Coordinate(Found.First, Found.Axes.First, hemispheres.First);
        Second = Coordinate(Found.Second, Found.Axes.Second, hemispheres.Second);
        RefuseDegreesMinutes();
        if (hemispheres.Doubt is not null)
        {
            _doubts.Add(hemispheres.Doubt);
        }

        if (SkyColumns.DoubtAbout(Found, columns) is { } equinox)
        {
            _doubts.Add(equinox);
        }

        if (Found.Clue == Clue.XAndY)
        {
            _doubts.Add(
                $"Took {Text.Quoted(Second.Name)} as the longitude and {Text.Quoted(First.Name)} as the latitude. "
                    + "If they are that, say so with -LongitudeProperty and -LatitudeProperty."
            );
        }
    }

    public PositionColumns Found { get; }

    public NumberColumn First { get; }

    public NumberColumn Second { get; }

    /// <summary>What the user should be warned of.</summary>
    public IReadOnlyList<string> Doubts => _doubts;

    /// <summary>
    /// Whether the angles are bare numbers, which were taken for degrees only since nothing says otherwise.
    /// </summary>
    public bool AssumesDegrees => _plan.AngleUnit is null && IsBare(First) && IsBare(Second);

    private bool IsBare(NumberColumn coordinate) =>
        coordinate is not SplitAngle
        && coordinate.Notation.Scale == 1
        && !Found.IsInOneColumn
        && !Units.SayDegrees(_columns[coordinate.Index])
        && _sample
            .Of(coordinate.Index)
            .TrueForAll(field => !NumberParser.Parse(field.AsSpan(), DecimalMark.Either).IsFaulty);

    private void RequireUnitToSuit()
    {
        if (_plan.AngleUnit == AngleUnit.Hours && !Found.Axes.Second.CountsHours)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-AngleUnit Hours is for right ascension alone. Name its column with -RightAscensionProperty."
            );
        }
    }

    private NumberColumn Coordinate(ColumnMatch match, Axis axis, int signColumn)
    {
        var column = _columns[match.Index];
        if (Found.IsInOneColumn)
        {
            bool longitudeFirst = PointColumns.StartsWithLongitude(_columns, match.Index);
            var reader = new PointReader(NotationOf(match, axis), axis == Axis.Latitude, longitudeFirst);
            return new NumberColumn(
                match.Index,
                column.Name,
                new Notation(axis, quirks: new Quirks { Reader = reader, Missing = _plan.Missing })
            );
        }

        // Degrees with a fraction are the whole angle, whatever stands beside them.
        var parts = match.Parts;
        if (parts is not null && _sample.Of(match.Index).Exists(HasFraction))
        {
            parts = null;
        }

        DoubtIfChosen(match, axis);
        var notation = parts is null ? NotationOf(match, axis) : NotationOfWhole(parts, axis);
        if (parts is null && signColumn < 0 && !match.IsTurned)
        {
            return new NumberColumn(match.Index, column.Name, notation);
        }

        return new SplitAngle(match.Index, column.Name, notation, axis)
        {
            Parts = parts,
            Sign = signColumn,
            IsTurned = match.IsTurned,
        };

        static bool HasFraction(string field) =>
            NumberParser.Parse(field.AsSpan(), DecimalMark.Either).Value % 1 is > 0 or < 0;
    }

    private Notation NotationOfWhole(AngleParts parts, Axis axis) =>
        new(axis, scale: parts.IsInHours ? DegreesPerHour : 1, quirks: new Quirks { Missing = _plan.Missing });

    /// <summary>The user's unit wins over the column's.</summary>
    private Notation NotationOf(ColumnMatch match, Axis axis)
    {
        var unit = axis.IsAngle ? _plan.AngleUnit : null;
        double scale = unit switch
        {
            AngleUnit.Degrees or AngleUnit.DegreesMinutes => 1,
            AngleUnit.Radians => Numerics.Degrees.PerRadian,
            AngleUnit.Hours when axis.CountsHours => DegreesPerHour,
            _ => match.Scale,
        };
        var quirks = new Quirks
        {
            Missing = _plan.Missing,
            SaysDegrees =
                unit == AngleUnit.Degrees && !axis.CountsHours
                || (scale == 1 && Units.SayDegrees(_columns[match.Index])),
            Reader = unit == AngleUnit.DegreesMinutes ? new DegreesMinutes(axis) : null,
        };
        return new Notation(axis, _plan.Mark, scale, quirks);
    }

    /// <summary>A column that the user named is read as it stands, whatever else it says about itself.</summary>
    private void DoubtIfChosen(ColumnMatch match, Axis axis)
    {
        var column = _columns[match.Index];
        if (match.Fit != Fit.Chosen || !axis.IsAngle)
        {
            return;
        }

        string name = Text.Quoted(column.Name);
        if (Units.WithoutTurn(column, axis) is not null)
        {
            string side = axis == Axis.Longitude ? "west" : "south";
            _doubts.Add(
                $"{name} is marked {side}, but was named, and so is read as it stands. "
                    + $"Without -{axis.Name}Property, its sign is turned."
            );
        }
        else if (_plan.AngleUnit is null && Units.ScaleOf(Column.Squash(column.Unit), axis) is null)
        {
            _doubts.Add(
                $"{name} is in {Text.Quoted(column.Unit)}, which is no known unit of angle, and is read as degrees. "
                    + "-AngleUnit says what it is."
            );
        }
    }

    /// <summary>Near 0, 0 such numbers would pass for degrees, and so no later check would catch them.</summary>
    private void RefuseDegreesMinutes()
    {
        if (_plan.AngleUnit is null && AreAllPacked(First, Found.Axes.First) && AreAllPacked(Second, Found.Axes.Second))
        {
            throw First.Notation.Error(Flaw.DegreesMinutes, Text.Printable(First.Name), _sample.Of(First.Index)[0]);
        }

        bool AreAllPacked(NumberColumn coordinate, Axis axis) =>
            _sample.Of(coordinate.Index) is { Count: > 0 } fields
            && fields.TrueForAll(field => DegreesMinutes.IsLikely(field.AsSpan(), axis));
    }
}
