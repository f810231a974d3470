using EqualAreaGrid.Binning;

namespace EqualAreaGrid.Databases;

/// <summary>Why a row has no cell. A query returns these negative values in place of a cell number.</summary>
internal enum Loss
{
    Outside = -1,
    Malformed = -2,
    Missing = -3,
    NullIsland = -4,
    Timeless = -5,
}

/// <summary>Builds the steps from a row to the parts of its cell, or to the reason why it has none.</summary>
internal sealed class PositionSql
{
    private readonly Steps _steps;
    private readonly Sql _sql;
    private readonly string _latitude;
    private readonly string _longitude;
    private readonly string _isLatitudeOnGrid;
    private readonly string _isLongitudeOnGrid;

    /// <summary>The reasons that apply only with -SkipNullIsland or -Period, each with its SQL condition.</summary>
    private readonly List<(Loss Loss, string Test)> _exclusions = [];

    /// <param name="steps">Receives the steps.</param>
    /// <param name="fields">Reads the table.</param>
    /// <param name="bound">Says which columns hold the position.</param>
    /// <param name="time">A step that is NULL if a row has no time; null if none is needed.</param>
    public PositionSql(Steps steps, FieldSql fields, BoundPlan bound, string? time = null)
    {
        RequirePlain(bound, fields.Table);
        _steps = steps;
        _sql = fields.Sql;
        _latitude = steps.Read("latitude", fields.NumberOf(bound.First));
        _longitude = steps.Read("longitude", fields.NumberOf(bound.Second));
        if (bound.SkipNullIsland)
        {
            _exclusions.Add((Loss.NullIsland, Sql.All($"{_latitude} = 0", $"{_longitude} = 0")));
        }

        if (time is not null)
        {
            _exclusions.Add((Loss.Timeless, $"({time} IS NULL)"));
        }

        var surface = bound.Grid.Surface;
        double south = Math.Min(surface.Pole, surface.Rim);
        double north = Math.Max(surface.Pole, surface.Rim);
        _isLatitudeOnGrid = _sql.IsWithin(_latitude, south, north);
        _isLongitudeOnGrid = _sql.IsWithin(_longitude, -Position.MaxAngle, Position.MaxAngle);
    }

    /// <summary>A condition that a row has a cell. It uses only steps of layer 0.</summary>
    public string HasCell =>
        Sql.All([_isLatitudeOnGrid, _isLongitudeOnGrid, .. _exclusions.Select(exclusion => $"NOT {exclusion.Test}")]);

    /// <summary>The parts of a row's cell, for a query that has already filtered by <see cref="HasCell"/>.</summary>
    public string[] PartsOfKept(CellSql cells) => cells.Locate(_steps, _latitude, _longitude);

    /// <summary>The parts for any row. A coordinate off the grid becomes 0, which every supported grid has.</summary>
    public string[] PartsOfAny(CellSql cells)
    {
        string level = _steps.Add("level", _sql.If(_isLatitudeOnGrid, _latitude, "0"));
        string angle = _steps.Add("angle", _sql.If(_isLongitudeOnGrid, _longitude, "0"));
        return cells.Locate(_steps, level, angle);
    }

    /// <summary>The reason why a row has no cell. As in a file, the first reason that applies is used.</summary>
    public string LossOfRow()
    {
        (Loss Loss, string Test)[] reasons =
        [
            (
                Loss.Malformed,
                Sql.Any(IsBeyond(_latitude, Position.MaxLatitude), IsBeyond(_longitude, Position.MaxAngle))
            ),
            (Loss.Missing, Sql.Any(_sql.IsNoNumber(_latitude), _sql.IsNoNumber(_longitude))),
            .. _exclusions,
        ];

        string loss = Sql.Whole((long)Loss.Outside);
        foreach (var reason in Enumerable.Reverse(reasons))
        {
            loss = _sql.If(reason.Test, Sql.Whole((long)reason.Loss), loss);
        }

        return loss;
    }

    private static void RequirePlain(BoundPlan bound, SqlTable table)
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
                throw table.Unfit(coordinate.Index, "one whole coordinate, as signed degrees, radians or hours");
            }
        }
    }

    private string IsBeyond(string number, double max) =>
        Sql.All($"NOT {_sql.IsNoNumber(number)}", $"abs({number}) > {_sql.Real(max)}");
}
