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

    /// <summary>The reasons that apply only with -SkipNullIsland or -Period, each with its SQL condition.</summary>
    private readonly List<(LostRowReason Reason, string Condition)> _exclusions = [];

    /// <param name="steps">Receives the steps.</param>
    /// <param name="fields">Reads the table.</param>
    /// <param name="bound">Says which columns hold the position.</param>
    /// <param name="time">A step that is NULL if a row has no time; null if none is needed.</param>
    public PositionSql(SqlSteps steps, FieldSql fields, BoundPlan bound, string? time = null)
    {
        RequireSupported(bound, fields.Table);
        _steps = steps;
        _sql = fields.Sql;
        _latitude = steps.AddInput("latitude", fields.NumberOf(bound.First));
        _longitude = steps.AddInput("longitude", fields.NumberOf(bound.Second));
        if (bound.SkipNullIsland)
        {
            _exclusions.Add((LostRowReason.NullIsland, DbDialect.And($"{_latitude} = 0", $"{_longitude} = 0")));
        }

        if (time is not null)
        {
            _exclusions.Add((LostRowReason.WithoutTime, $"({time} IS NULL)"));
        }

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
            .. _exclusions.Select(exclusion => $"NOT {exclusion.Condition}"),
        ]);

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
        (LostRowReason Reason, string Condition)[] reasons =
        [
            (
                LostRowReason.Malformed,
                DbDialect.Or(ExceedsLimit(_latitude, Position.MaxLatitude), ExceedsLimit(_longitude, Position.MaxAngle))
            ),
            (LostRowReason.Missing, DbDialect.Or(_sql.IsMissingNumber(_latitude), _sql.IsMissingNumber(_longitude))),
            .. _exclusions,
        ];

        string expression = DbDialect.IntegerLiteral((long)LostRowReason.Outside);
        foreach (var reason in Enumerable.Reverse(reasons))
        {
            expression = _sql.If(reason.Condition, DbDialect.IntegerLiteral((long)reason.Reason), expression);
        }

        return expression;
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
