using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Databases;

/// <summary>
/// The ring engine in SQL. Estimates only say which edge to look at. The answer comes from comparing with the very
/// doubles that the module compares with, so it is the same on an edge too.
/// </summary>
internal sealed class RingSql : CellSql
{
    private readonly RingGrid _grid;
    private readonly RingTable _table;

    public RingSql(RingGrid grid, Sql sql)
        : base(sql)
    {
        _grid = grid;
        _table = grid.Table;

        // Rings count from 1 here, as the places of an array do.
        Parts = [("ring", _table.Count + 1), ("column", Indexes.Max(_table.CellsIn))];
    }

    protected override (string Name, long Size)[] Parts { get; }

    private bool StartsAt180 => _grid.HalfTurnsBack == 1;

    /// <summary>Columns are counted from a whole turn before the ring's start, so that none is negative.</summary>
    private int DegreesBack => StartsAt180 ? 540 : 360;

    private IEnumerable<int> Indexes => Enumerable.Range(0, _table.Count);

    public override string[] Locate(Steps steps, string latitude, string longitude)
    {
        string ring = new RingSearchSql(_table, Sql).RingAt(steps, latitude);
        return [ring, ColumnAt(steps, longitude, CellsIn(steps, "cells", ring))];
    }

    public override string NumberOf(Steps steps, string[] parts)
    {
        var firsts = Indexes.Select(index => _table.CellsBefore(index) + 1);
        return $"{Sql.EntryOf(steps, "firsts", firsts, parts[0])} + {parts[1]}";
    }

    public override string LatitudeOf(Steps steps, string[] parts)
    {
        var centers = _grid.AllRings().Select(ring => _grid.ShapeOf(_grid.CellAt(ring, 0)).Level);
        return Sql.AsReal(Sql.EntryOf(steps, "centers", centers, parts[0]));
    }

    public override (string Parts, string Whole) TurnOf(Steps steps, string[] parts)
    {
        string cells = CellsIn(steps, "cell_cells", parts[0]);
        string fromStart = $"2 * {parts[1]} + 1";
        string halfCells = StartsAt180 ? Sql.Remainder($"{fromStart} + {cells}", $"2 * {cells}") : fromStart;
        bool hasCentralCell = _grid.FirstRing == 0;
        return (hasCentralCell ? Sql.If($"{parts[0]} = 1", "0", halfCells) : halfCells, $"(2 * {cells})");
    }

    public override string AreaOf(Steps steps, string[] parts) =>
        _grid.IsEqualArea
            ? Sql.Real(_grid.MeanCellArea)
            : Sql.EntryOf(steps, "areas", _grid.AllRings().Select(_grid.CellAreaIn), parts[0]);

    private string CellsIn(Steps steps, string name, string ring) =>
        steps.Add(name, Sql.EntryOf(steps, name + "_by_ring", Indexes.Select(_table.CellsIn), ring));

    /// <summary>As in the module, an estimate stands unless it is near an edge.</summary>
    private string ColumnAt(Steps steps, string longitude, string cells)
    {
        string exact = ExactColumnAt(longitude, cells);
        if (!Sql.SkipsWayNotTaken)
        {
            return steps.Add("column", exact);
        }

        string turns = steps.Add("turns", $"({longitude} + {DegreesBack}) * {Sql.Real(1.0 / 360)}");
        string estimate = steps.Add("estimate", $"({turns} - floor({turns})) * {cells}", isFenced: true);
        string floor = steps.Add("floor", $"floor({estimate})");
        string isClear = $"abs({estimate} - {floor} - {Sql.Real(0.5)}) < {Sql.Real(0.5 - RingGrid.NearEdge)}";
        return steps.Add("column", Sql.If(isClear, Sql.AsWhole(floor), exact));
    }

    /// <summary>
    /// Finds the nearest meridian that is an edge, and asks on which side of it the longitude lies. This takes the
    /// longitude as it is: adding 360 first would round a point on an edge off it.
    /// </summary>
    private string ExactColumnAt(string longitude, string cells)
    {
        string nearest = Sql.Nearest($"({longitude} + {DegreesBack}) * {cells} / 360");
        string edge = $"{Sql.AsReal($"360 * {nearest} - {DegreesBack} * {cells}")} / {cells}";

        // A ring from −180 ends with 180.
        string isWest = StartsAt180 ? $"{longitude} < {edge} OR {longitude} = 180" : $"{longitude} < {edge}";
        return Sql.Remainder($"{nearest} - {Sql.AsBit(isWest)}", cells);
    }
}
