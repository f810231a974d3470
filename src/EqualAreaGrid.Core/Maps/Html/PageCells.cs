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
    private const long DisplayPrecisionMask = -1L << 24;

    private readonly CellMap _map;
    private readonly Grid _grid;
    private readonly CancellationToken _cancellation;
    private readonly SortedDictionary<int, PageRing> _rings = [];
    private readonly List<PageRow> _rows = [];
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
    public List<string> OmittedColumns { get; } = [];

    /// <summary>
    /// Serialises the cells within a budget of characters. Columns that do not fit are left out, except the mapped
    /// column.
    /// </summary>
    public JsonFragment ToJson(int budget)
    {
        var rings = JsonFragment.Object(
            ("number", JsonFragment.CompressDoubles([.. _rings.Keys.Select(ring => (double)ring)])),
            ("count", CompressRings(ring => ring.Shape.Cells)),
            ("west", CompressRings(ring => ring.West)),
            ("inner", CompressRings(ring => DepthOf(ring.Shape.Inner))),
            ("outer", CompressRings(ring => DepthOf(ring.Shape.Outer)))
        );
        var rows = JsonFragment.Object(
            ("ring", CompressRows(row => row.Ring)),
            ("column", CompressRows(row => row.Column)),
            ("shade", CompressRows(row => row.Shade)),
            // A double cannot hold the largest cell numbers, so they go in two parts.
            ("high", CompressRows(row => (row.Cell - row.Column) >> 32)),
            ("low", CompressRows(row => (uint)(row.Cell - row.Column)))
        );
        var groups = _map.Layers.Select(
            (layer, i) => JsonFragment.Object(("name", layer.Name), ("end", _groupEnds[i]))
        );
        var columns = ColumnsToJson(budget - rings.Text.Length - rows.Text.Length);
        return JsonFragment.Object(
            ("rings", rings),
            ("rows", rows),
            ("groups", JsonFragment.List(groups)),
            ("columns", columns)
        );
    }

    private static bool FitsDouble(object? value) =>
        value is null or double or int or (long and > -Numbers.MaxExactInteger and < Numbers.MaxExactInteger);

    private void AddRows(MapLayer layer)
    {
        var shades = new CellShades(_map, layer);
        int first = _rows.Count;
        foreach (long cell in shades.Cells)
        {
            _cancellation.ThrowIfCancellationRequested();
            var shape = _grid.ShapeOf(cell);
            var ring = GetOrAddRing(shape.Ring);
            long column = (long)(Degrees.WrapPositive(shape.Angle.Degrees - ring.West) / 360 * ring.Shape.Cells);
            _rows.Add(
                new PageRow(cell, shape.Ring, column, shades[cell], layer.Table, layer.Values.RowOf(cell)!.Value)
            );
        }

        _rows.Sort(first, _rows.Count - first, Comparer<PageRow>.Create(CompareRows));
        _groupEnds.Add(_rows.Count);

        static int CompareRows(PageRow left, PageRow right) =>
            left.Ring == right.Ring ? left.Column.CompareTo(right.Column) : left.Ring.CompareTo(right.Ring);
    }

    private PageRing GetOrAddRing(int number)
    {
        if (!_rings.TryGetValue(number, out var ring))
        {
            var shape = _grid.ShapeOfRing(number);
            double firstCenter = _grid.ShapeOf(_grid.CellAt(number, 0)).Angle.Degrees;
            ring = new PageRing(shape, West: Math.Round(firstCenter - 180.0 / shape.Cells, 12));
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

        return _grid.Surface is Cap cap
            ? LambertAzimuthal.RadiusOf(cap.ArcOf(level))
            : _grid.Surface.OutwardSign * level;
    }

    private JsonFragment CompressRings(Func<PageRing, double> selector) =>
        JsonFragment.CompressDoubles([.. _rings.Values.Select(selector)]);

    private JsonFragment CompressRows(Func<PageRow, double> selector) =>
        JsonFragment.CompressDoubles([.. _rows.Select(selector)]);

    /// <summary>
    /// Serialises the columns that fit the budget. The mapped column has the highest priority. Columns that describe
    /// the cell, such as its centre, have the lowest, since the map shows them anyway.
    /// </summary>
    private JsonFragment ColumnsToJson(int budget)
    {
        var all = _map.Layers[0].Table.Columns;
        var shown = Enumerable
            .Range(0, all.Length)
            .Where(i => all[i].Name is not (ResultNames.Grid or ResultNames.CellNumber));
        var byPriority = shown.OrderBy(i => !IsMapped(i)).ThenBy(i => all[i].Role == ColumnRole.Cell);
        SortedDictionary<int, JsonFragment> kept = [];
        foreach (int index in byPriority)
        {
            _cancellation.ThrowIfCancellationRequested();
            var column = ColumnToJson(index, IsMapped(index));
            if (column.Text.Length <= budget || IsMapped(index))
            {
                kept.Add(index, column);
                budget -= column.Text.Length;
            }
            else
            {
                OmittedColumns.Add(all[index].Name);
            }
        }

        return JsonFragment.List(kept.Values);

        bool IsMapped(int index) => all[index].Name == _map.Column?.Name;
    }

    /// <summary>Serialises a column as numbers, or else as its distinct texts and each row's index into them.</summary>
    private JsonFragment ColumnToJson(int index, bool isMapped)
    {
        var column = _map.Layers[0].Table.Columns[index];
        bool isStatistic = column is { HoldsNumbers: true, Role: ColumnRole.Count or ColumnRole.Statistic };
        bool isNumeric = (isMapped && _map.Categories is null) || isStatistic || _rows.TrueForAll(HasNumber);
        Dictionary<string, int> texts = [];
        double[] numbers =
        [
            .. _rows.Select(row => isNumeric ? row.Table.Columns[index].NumberAt(row.Index) : IndexOfText(row)),
        ];
        bool areAllIntegers = Array.TrueForAll(numbers, number => !(Math.Abs(number % 1) > 0));
        return JsonFragment.Object(
            ("name", column.Name),
            ("isMapped", isMapped),
            ("values", JsonFragment.CompressDoubles(numbers, areAllIntegers ? -1 : DisplayPrecisionMask)),
            ("texts", isNumeric ? null : JsonFragment.List(texts.OrderBy(pair => pair.Value).Select(pair => pair.Key)))
        );

        bool HasNumber(PageRow row) => column.HoldsNumbers && FitsDouble(row.Table.Columns[index][row.Index]);

        double IndexOfText(PageRow row)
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
    private sealed record PageRing(RingShape Shape, double West);

    private readonly record struct PageRow(long Cell, int Ring, long Column, byte Shade, CellTable Table, int Index);
}
