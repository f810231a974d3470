using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Maps;

/// <summary>What a map shows, in whichever format: values in cells, cells without values, or, with no rows, the bare grid.</summary>
internal sealed class CellMap(CellTable table, string? property, MapStyle style)
{
    private const int LongestId = 60;

    public MapStyle Style => style;

    public CellValues Values { get; } = new(table, property);

    public Grid Grid => Values.Grid;

    public bool IsBare => Values.Count == 0;

    public Projection Projection => field ??= Projection.For(Grid, style.Projection, style.Celestial);

    /// <summary>Null where there are no values to colour by.</summary>
    public ColorScale? Scale => field ??= Values.Column is null ? null : new ColorScale(PresentValues(), style);

    public Palette Palette => Scale?.Palette ?? Palette.Sequential;

    /// <summary>What the colours stand for.</summary>
    public string Quantity => Values.Property + (string.IsNullOrEmpty(Values.Subject) ? "" : " of " + Values.Subject);

    public string Title => style.Title ?? (Scale is null ? ShortId : Quantity);

    public string Caption => Invariant($"{ShortId}, {Grid.CellCount:N0} cells{OfWhatArea()}, {Projection.Name}");

    private string ShortId => Grid.Id.Length <= LongestId ? Grid.Id : Grid.Id[..LongestId] + "…";

    public byte ShadeOf(long cell)
    {
        if (Scale is null)
        {
            return Values.RowOf(cell) is null ? Palette.Empty : Palette.Plain;
        }

        return Values[cell] is { } value ? Scale.ShadeOf(value) : Palette.Empty;
    }

    /// <summary>All that a cell's row says; for a cell without one, its number and centre.</summary>
    public IEnumerable<Field> FieldsOf(long cell)
    {
        if (Values.RowOf(cell) is not { } row)
        {
            return CellTable.Of(TableKind.Rows, Grid, 1, _ => cell, []).FieldsOf(0);
        }

        return Values.Table.FieldsOf(row).Select(AsNumberIfMapped);

        Field AsNumberIfMapped(Field field) =>
            field.Name == Values.Property && field.Value is string ? field with { Value = Values[cell] } : field;
    }

    private static string Rounded(double area) =>
        area.ToString(area >= 1000 ? "N0" : "G4", CultureInfo.InvariantCulture);

    private List<double> PresentValues() => [.. Values.Numbers.Where(number => !double.IsNaN(number))];

    private string OfWhatArea()
    {
        var parameters = Grid.GetParameters();
        if (!Grid.IsEqualArea || parameters.CellAreaSquareDegrees is not { } squareDegrees)
        {
            return "";
        }

        if (style.Celestial || Grid.Surface is Dome)
        {
            return $" of {Rounded(squareDegrees)} deg²";
        }

        return " of " + Rounded(parameters.CellArea) + (Grid.Surface.IsInKilometres ? " km²" : "");
    }
}
