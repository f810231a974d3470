using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Databases;

/// <summary>
/// A <see cref="RingGrid"/> in SQL. Estimates only choose which edge to compare with. The comparison uses the same
/// doubles as the module, so a position exactly on an edge gets the same cell too.
/// </summary>
internal sealed class RingSql : CellSql
{
    private readonly RingGrid _grid;
    private readonly RingTable _table;

    public RingSql(RingGrid grid, DbDialect sql)
        : base(sql)
    {
        _grid = grid;
        _table = grid.Table;

        // Rings count from 1 here, as SQL's array indexes do.
        Parts = [("ring", _table.Count + 1), ("column", RingIndexes.Max(_table.CellsIn))];
    }

    protected override (string Name, long Size)[] Parts { get; }

    private bool StartsAt180 => _grid.HalfTurnsBack == 1;

    /// <summary>Makes columns count from a full turn before the ring's start, so that none is negative.</summary>
    private int LongitudeOffset => StartsAt180 ? 540 : 360;

    private IEnumerable<int> RingIndexes => Enumerable.Range(0, _table.Count);

    public override string[] Locate(SqlSteps steps, string latitude, string longitude)
    {
        string ring = new RingSearchSql(_table, Sql).RingAt(steps, latitude);
        return [ring, ColumnAt(steps, longitude, CellsIn(steps, "cells", ring))];
    }

    public override string CellNumberOf(SqlSteps steps, string[] parts)
    {
        var firstCells = RingIndexes.Select(index => _table.CellsBefore(index) + 1);
        return $"{Sql.ArrayElement(steps, "firsts", firstCells, parts[0])} + {parts[1]}";
    }

    public override string LatitudeOf(SqlSteps steps, string[] parts)
    {
        var centers = _grid.AllRings().Select(ring => _grid.ShapeOf(_grid.CellAt(ring, 0)).Level);
        return Sql.AsDouble(Sql.ArrayElement(steps, "centers", centers, parts[0]));
    }

    public override (string Numerator, string Denominator) LongitudeFractionOf(SqlSteps steps, string[] parts)
    {
        string cells = CellsIn(steps, "cell_cells", parts[0]);
        string fromStart = $"2 * {parts[1]} + 1";
        string halfCells = StartsAt180 ? Sql.Remainder($"{fromStart} + {cells}", $"2 * {cells}") : fromStart;
        bool hasCentralCell = _grid.FirstRing == 0;
        return (hasCentralCell ? Sql.If($"{parts[0]} = 1", "0", halfCells) : halfCells, $"(2 * {cells})");
    }

    public override string AreaOf(SqlSteps steps, string[] parts) =>
        _grid.IsEqualArea
            ? Sql.DoubleLiteral(_grid.MeanCellArea)
            : Sql.ArrayElement(steps, "areas", _grid.AllRings().Select(_grid.CellAreaIn), parts[0]);

    private string CellsIn(SqlSteps steps, string name, string ring) =>
        steps.Add(name, Sql.ArrayElement(steps, name + "_by_ring", RingIndexes.Select(_table.CellsIn), ring));

    /// <summary>A longitude's column. As in the module, an estimate is used unless it is near an edge.</summary>
    private string ColumnAt(SqlSteps steps, string longitude, string cells)
    {
        string exact = ExactColumnAt(longitude, cells);
        if (!Sql.ShortCircuits)
        {
            return steps.Add("column", exact);
        }

        string turns = steps.Add("turns", $"({longitude} + {LongitudeOffset}) * {Sql.DoubleLiteral(1.0 / 360)}");
        string estimate = steps.Add("estimate", $"({turns} - floor({turns})) * {cells}", isFenced: true);
        string floor = steps.Add("floor", $"floor({estimate})");
        string isFarFromEdge =
            $"abs({estimate} - {floor} - {Sql.DoubleLiteral(0.5)}) < {Sql.DoubleLiteral(0.5 - RingGrid.EdgeMargin)}";
        return steps.Add("column", Sql.If(isFarFromEdge, Sql.AsInt64(floor), exact));
    }

    /// <summary>
    /// Finds the nearest edge meridian, and tests on which side of it the longitude lies. The test uses the longitude
    /// unchanged, since adding 360 first could round a point off its edge.
    /// </summary>
    private string ExactColumnAt(string longitude, string cells)
    {
        string nearest = Sql.RoundToInt64($"({longitude} + {LongitudeOffset}) * {cells} / 360");
        string edge = $"{Sql.AsDouble($"360 * {nearest} - {LongitudeOffset} * {cells}")} / {cells}";

        // In a ring that starts at −180, longitude 180 belongs to the last cell.
        string isWest = StartsAt180 ? $"{longitude} < {edge} OR {longitude} = 180" : $"{longitude} < {edge}";
        return Sql.Remainder($"{nearest} - {Sql.AsBit(isWest)}", cells);
    }
}
