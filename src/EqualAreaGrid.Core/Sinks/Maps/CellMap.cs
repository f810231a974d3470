using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Maps;

/// <summary>What a map shows, in whichever format: values in cells, cells without values, or, with no rows at all, the bare grid.</summary>
internal sealed class CellMap(CellRows rows, string? property, MapStyle style)
{
    private const int LongestId = 60;

    private readonly Dictionary<long, INamedRow> _rows = [];

    public MapStyle Style => style;

    public CellValues Values { get; } = new(rows, property);

    public Grid Grid => rows.Grid;

    public bool IsBare => Values.Count == 0;

    public Projection Projection => field ??= Projection.For(Grid, style.Projection, style.Celestial);

    /// <summary>Null where there are no values to colour by.</summary>
    public ColorScale? Scale =>
        field ??=
            IsBare || Values.Property is null
                ? null
                : new([.. Values.Cells.Select(cell => Values[cell]).OfType<double>()], style);

    public Palette Palette => Scale?.Palette ?? Palette.Sequential;

    /// <summary>What the colours stand for.</summary>
    public string Quantity => Values.Property + (string.IsNullOrEmpty(Values.Subject) ? "" : " of " + Values.Subject);

    public string Title => style.Title ?? (Scale is null ? ShortId : Quantity);

    public string Caption
    {
        get
        {
            var parameters = Grid.GetParameters();
            string area =
                style.Celestial || Grid.Surface is Dome
                    ? Figure(parameters.CellAreaSquareDegrees) + " deg²"
                    : Figure(parameters.CellArea) + (Grid.Surface.IsInKilometres ? " km²" : "");
            return Invariant(
                $"{ShortId}, {Grid.CellCount:N0} cells{(Grid.IsEqualArea && parameters.CellAreaSquareDegrees is not null ? " of " + area : "")}, {Projection.Name}"
            );

            static string Figure(double? area) =>
                area >= 1000 ? Invariant($"{area:N0}") : area?.ToString("G4", CultureInfo.InvariantCulture) ?? "";
        }
    }

    private string ShortId => Grid.Id.Length <= LongestId ? Grid.Id : Grid.Id[..LongestId] + "…";

    public void Add(INamedRow row)
    {
        if (Values.Add(row) is { } cell)
        {
            _rows[cell] = row;
        }
    }

    public byte ShadeOf(long cell) =>
        Scale is null ? (_rows.ContainsKey(cell) ? Palette.Plain : Palette.Empty)
        : Values[cell] is { } value ? Scale.ShadeOf(value)
        : Palette.Empty;

    /// <summary>All that a cell's row says; for a cell without one, its number and centre.</summary>
    public IEnumerable<Field> FieldsOf(long cell) =>
        _rows.TryGetValue(cell, out var row)
            ? StatisticLayout.WithNumbers(row, Grid, Values.Property, Values[cell])
            : CellFields.Of(Grid.GetCell(cell));
}
