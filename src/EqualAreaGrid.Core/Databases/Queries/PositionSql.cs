using EqualAreaGrid.Binning;

namespace EqualAreaGrid.Databases;

/// <summary>Why a row has no cell. A query returns these negative values in place of a cell number.</summary>
internal enum LostRowReason
{
    Outside = -1,
    Malformed = -2,
    Missing = -3,
    NullIsland = -4,
    WithoutTime = -5,
    MalformedTime = -6,
}

/// <summary>Builds the steps from a row to the parts of its cell, or to the reason why it has none.</summary>
internal sealed class PositionSql
{
    private readonly SqlSteps _steps;
    private readonly DbDialect _sql;
    private readonly string _latitude;
    private readonly string _longitude;
    private readonly string _isLatitudeOnGrid;
    private readonly string _isLongitudeOnGrid;

    private readonly PeriodSql? _period;

    /// <summary>The condition of -SkipNullIsland; null without it.</summary>
    private readonly string? _isAtNullIsland;

    /// <param name="steps">Receives the steps.</param>
    /// <param name="fields">Reads the table.</param>
    /// <param name="bound">Says which columns hold the position.</param>
    /// <param name="period">The period that a row needs; null if it needs none.</param>
    public PositionSql(SqlSteps steps, FieldSql fields, BoundPlan bound, PeriodSql? period = null)
    {
        RequireSupported(bound, fields.Table);
        _steps = steps;
        _sql = fields.Sql;
        _latitude = steps.AddInput("latitude", fields.NumberOf(bound.First));
        _longitude = steps.AddInput("longitude", fields.NumberOf(bound.Second));
        _period = period;
        _isAtNullIsland = bound.SkipNullIsland ? DbDialect.And($"{_latitude} = 0", $"{_longitude} = 0") : null;

        var surface = bound.Grid.Surface;
        double south = Math.Min(surface.Pole, surface.Rim);
        double north = Math.Max(surface.Pole, surface.Rim);
        _isLatitudeOnGrid = _sql.IsBetween(_latitude, south, north);
        _isLongitudeOnGrid = _sql.IsBetween(_longitude, -Position.MaxAngle, Position.MaxAngle);
    }

    /// <summary>A condition that a row has a cell. It uses only steps of layer 0.</summary>
    public string HasCell =>
        DbDialect.And([
            _isLatitudeOnGrid,
            _isLongitudeOnGrid,
            .. new[] { _isAtNullIsland, LacksPeriod }.OfType<string>().Select(exclusion => $"NOT {exclusion}"),
        ]);

    private string? LacksPeriod => _period is null ? null : $"({_period.Group.Key} IS NULL)";

    /// <summary>The parts of a row's cell, for a query that has already filtered by <see cref="HasCell"/>.</summary>
    public string[] LocateValidRow(CellSql cells) => cells.Locate(_steps, _latitude, _longitude);

    /// <summary>The parts for any row. A coordinate off the grid becomes 0, which every supported grid has.</summary>
    public string[] LocateAnyRow(CellSql cells)
    {
        string level = _steps.Add("level", _sql.If(_isLatitudeOnGrid, _latitude, "0"));
        string angle = _steps.Add("angle", _sql.If(_isLongitudeOnGrid, _longitude, "0"));
        return cells.Locate(_steps, level, angle);
    }

    /// <summary>The reason why a row has no cell. As in a file, the first reason that applies is used.</summary>
    public string ReasonForNoCell()
    {
        (string? Reason, string? Condition)[] reasons =
        [
            (
                Literal(LostRowReason.Malformed),
                DbDialect.Or(ExceedsLimit(_latitude, Position.MaxLatitude), ExceedsLimit(_longitude, Position.MaxAngle))
            ),
            (
                Literal(LostRowReason.Missing),
                DbDialect.Or(_sql.IsMissingNumber(_latitude), _sql.IsMissingNumber(_longitude))
            ),
            (Literal(LostRowReason.NullIsland), _isAtNullIsland),
            (_period?.ReasonForNoPeriod(), LacksPeriod),
        ];

        string expression = Literal(LostRowReason.Outside);
        foreach (var (reason, condition) in Enumerable.Reverse(reasons))
        {
            expression = condition is null ? expression : _sql.If(condition, reason!, expression);
        }

        return expression;

        static string Literal(LostRowReason reason) => DbDialect.IntegerLiteral((long)reason);
    }

    private static void RequireSupported(BoundPlan bound, SqlTable table)
    {
        if (bound.Grid.Surface.RotationFrom(bound.Axes.Coordinates) is not null)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{bound.Grid} is in another frame than {Text.Quoted(bound.Second.Name)}.",
                "A database does not rotate. Measure in the frame of the columns, and then use Convert-CellValue."
            );
        }

        foreach (var coordinate in new[] { bound.First, bound.Second })
        {
            if (coordinate is CompositeColumn || coordinate.Parser.HasCustomParser)
            {
                throw table.WrongTypeError(
                    coordinate.Index,
                    "one whole coordinate, as signed degrees, radians or hours"
                );
            }
        }
    }

    private string ExceedsLimit(string number, double max) =>
        DbDialect.And($"NOT {_sql.IsMissingNumber(number)}", $"abs({number}) > {_sql.DoubleLiteral(max)}");
}
