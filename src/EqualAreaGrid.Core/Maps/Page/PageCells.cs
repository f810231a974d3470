using EqualAreaGrid.Cells;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Maps;

/// <summary>
/// Serialises the cells of all groups for cells.js. A cell is sent as its ring and its column in that ring, with no
/// outline, so the page can draw it at any zoom. Rows are sorted by group, ring and column.
/// </summary>
internal sealed class PageCells
{
    /// <summary>Keeps 28 bits of a double's mantissa: more than the seven digits that the page shows.</summary>
    private const long ShownBits = -1L << 24;

    private readonly CellMap _map;
    private readonly Grid _grid;
    private readonly CancellationToken _cancellation;
    private readonly SortedDictionary<int, Ring> _rings = [];
    private readonly List<Row> _rows = [];
    private readonly List<int> _groupEnds = [];

    public PageCells(CellMap map, CancellationToken cancellation)
    {
        _map = map;
        _grid = map.Grid;
        _cancellation = cancellation;
        foreach (var layer in map.Layers)
        {
            AddRows(layer);
        }
    }

    /// <summary>The names of the columns that <see cref="ToJson"/> left out to stay within its budget.</summary>
    public List<string> LeftOut { get; } = [];

    /// <summary>
    /// Serialises the cells within a budget of characters. Columns that do not fit are left out, except the mapped
    /// column.
    /// </summary>
    public Json ToJson(int room)
    {
        var rings = Json.Object(
            ("number", Json.Packed([.. _rings.Keys.Select(ring => (double)ring)])),
            ("count", OfRings(ring => ring.Shape.Cells)),
            ("west", OfRings(ring => ring.West)),
            ("inner", OfRings(ring => DepthOf(ring.Shape.Inner))),
            ("outer", OfRings(ring => DepthOf(ring.Shape.Outer)))
        );
        var rows = Json.Object(
            ("ring", OfRows(row => row.Ring)),
            ("column", OfRows(row => row.Column)),
            ("shade", OfRows(row => row.Shade)),
            // A double cannot hold the largest cell numbers, so they go in two parts.
            ("high", OfRows(row => (row.Cell - row.Column) >> 32)),
            ("low", OfRows(row => (uint)(row.Cell - row.Column)))
        );
        var groups = _map.Layers.Select((layer, i) => Json.Object(("name", layer.Name), ("end", _groupEnds[i])));
        var columns = Columns(room - rings.Text.Length - rows.Text.Length);
        return Json.Object(("rings", rings), ("rows", rows), ("groups", Json.List(groups)), ("columns", columns));
    }

    private static bool IsNumber(object? value) =>
        value is null or double or int or (long and > -(1L << 53) and < 1L << 53);

    private void AddRows(MapLayer layer)
    {
        var shading = new Shading(_map, layer);
        int first = _rows.Count;
        foreach (long cell in shading.Cells)
        {
            _cancellation.ThrowIfCancellationRequested();
            var shape = _grid.ShapeOf(cell);
            var ring = RingOf(shape.Ring);
            long column = (long)(Degrees.WrapPositive(shape.Angle.Degrees - ring.West) / 360 * ring.Shape.Cells);
            _rows.Add(new Row(cell, shape.Ring, column, shading[cell], layer.Table, layer.Values.RowOf(cell)!.Value));
        }

        _rows.Sort(first, _rows.Count - first, Comparer<Row>.Create(InRingOrder));
        _groupEnds.Add(_rows.Count);

        static int InRingOrder(Row one, Row other) =>
            one.Ring == other.Ring ? one.Column.CompareTo(other.Column) : one.Ring.CompareTo(other.Ring);
    }

    private Ring RingOf(int number)
    {
        if (!_rings.TryGetValue(number, out var ring))
        {
            var shape = _grid.ShapeOfRing(number);
            double firstCenter = _grid.ShapeOf(_grid.CellAt(number, 0)).Angle.Degrees;
            ring = new Ring(shape, West: Math.Round(firstCenter - 180.0 / shape.Cells, 12));
            _rings.Add(number, ring);
        }

        return ring;
    }

    /// <summary>
    /// Converts a level to the script's "depth": a coordinate that it can compute from a point on the map, and that
    /// increases from ring to ring.
    /// </summary>
    private double DepthOf(double level)
    {
        if (_map.Projection is PolarProjection disc)
        {
            return disc.RadiusOf(level);
        }

        return _grid.Surface is Cap cap ? Lambert.RadiusOf(cap.ArcOf(level)) : _grid.Surface.Outward * level;
    }

    private Json OfRings(Func<Ring, double> figure) => Json.Packed([.. _rings.Values.Select(figure)]);

    private Json OfRows(Func<Row, double> figure) => Json.Packed([.. _rows.Select(figure)]);

    /// <summary>
    /// Serialises the columns that fit the budget. The mapped column has the highest priority. Columns that describe
    /// the cell, such as its centre, have the lowest, since the map shows them anyway.
    /// </summary>
    private Json Columns(int room)
    {
        var all = _map.Layers[0].Table.Columns;
        var shown = Enumerable
            .Range(0, all.Length)
            .Where(i => all[i].Name is not (ResultNames.Grid or ResultNames.CellNumber));
        var byNeed = shown.OrderBy(i => !IsMapped(i)).ThenBy(i => all[i].Role == ColumnRole.Cell);
        SortedDictionary<int, Json> kept = [];
        foreach (int index in byNeed)
        {
            _cancellation.ThrowIfCancellationRequested();
            var column = ColumnAt(index, IsMapped(index));
            if (column.Text.Length <= room || IsMapped(index))
            {
                kept.Add(index, column);
                room -= column.Text.Length;
            }
            else
            {
                LeftOut.Add(all[index].Name);
            }
        }

        return Json.List(kept.Values);

        bool IsMapped(int index) => all[index].Name == _map.Column?.Name;
    }

    /// <summary>Serialises a column as numbers, or else as its distinct texts and each row's index into them.</summary>
    private Json ColumnAt(int index, bool isMapped)
    {
        var whole = _map.Layers[0].Table.Columns[index];
        bool isFigure = whole is { HoldsNumbers: true, Role: ColumnRole.Count or ColumnRole.Statistic };
        bool isOfNumbers = (isMapped && _map.Categories is null) || isFigure || _rows.TrueForAll(HasNumber);
        Dictionary<string, int> texts = [];
        double[] numbers =
        [
            .. _rows.Select(row => isOfNumbers ? row.Table.Columns[index].NumberAt(row.Index) : PlaceOfText(row)),
        ];
        bool needsAllBits = Array.TrueForAll(numbers, number => !(Math.Abs(number % 1) > 0));
        return Json.Object(
            ("name", whole.Name),
            ("isMapped", isMapped),
            ("values", Json.Packed(numbers, needsAllBits ? -1 : ShownBits)),
            ("texts", isOfNumbers ? null : Json.List(texts.OrderBy(pair => pair.Value).Select(pair => pair.Key)))
        );

        bool HasNumber(Row row) => whole.HoldsNumbers && IsNumber(row.Table.Columns[index][row.Index]);

        double PlaceOfText(Row row)
        {
            if (row.Table.Columns[index][row.Index] is not { } value)
            {
                return double.NaN;
            }

            string text = Text.Of(value);
            texts.TryAdd(text, texts.Count);
            return texts[text];
        }
    }

    /// <param name="Shape">The ring's cell count and edges.</param>
    /// <param name="West">The angle at which the ring's first column starts, in degrees.</param>
    private sealed record Ring(RingShape Shape, double West);

    private readonly record struct Row(long Cell, int Ring, long Column, byte Shade, CellTable Table, int Index);
}
