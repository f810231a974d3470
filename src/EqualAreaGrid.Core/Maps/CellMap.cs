using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Maps;

/// <summary>What a map shows, in any format: values in cells, cells without values, or the bare grid.</summary>
internal sealed class CellMap
{
    private const int MaxIdLength = 60;

    public CellMap(CellTable table, string? property, MapStyle style)
    {
        Style = table.Grid.Surface.Frame is null ? style : style with { Celestial = true };
        Grid = table.Grid;
        RegionOutline = style.Region is null ? [] : RegionOutlineBuilder.Build(style.Region, Grid);
        IsBareGrid = table.RowCount == 0;
        Categories =
            IsBareGrid || property is null ? null : Categories.TryCreate(table.Require(property), table.RowCount);
        foreach (var (name, rows) in MapLayer.SplitByGroup(table, style.GroupBy))
        {
            var numbers = Categories?.Encode(rows) ?? rows;
            Layers.Add(new MapLayer(name, rows, new CellValues(numbers, property)));
        }

        RequireNoScaleForText();
    }

    public MapStyle Style { get; }

    public Grid Grid { get; }

    /// <summary>True if there are no rows, so the map shows only the edges of the grid's cells.</summary>
    public bool IsBareGrid { get; }

    /// <summary>One layer for each group; there is always at least one.</summary>
    public List<MapLayer> Layers { get; } = [];

    /// <summary>The categories of the mapped column; null unless it holds text.</summary>
    public Categories? Categories { get; }

    /// <summary>The column that is mapped, if any.</summary>
    public CellColumn? Column => Layers[0].Values.Column;

    /// <summary>The colour scale that all layers share; null unless the mapped column holds numbers.</summary>
    public ColorScale? Scale =>
        field ??= Column is null || Categories is not null ? null : ColorScale.Create(Column.Name, AllValues(), Style);

    public Palette Palette => Categories?.Palette ?? Scale?.Palette ?? Palette.Sequential;

    public Projection Projection => field ??= ProjectionChooser.Choose(Grid, Style, CellsWithRows, RegionOutline);

    /// <summary>The outline of the user's -Region; empty if there is none.</summary>
    public EarthLine[] RegionOutline { get; }

    public bool ShowsEarth => Grid.Surface.HasLatLon && !Style.Celestial;

    /// <summary>True if the edges of all the grid's cells are drawn. They replace the graticule.</summary>
    public bool ShowsCellEdges => IsBareGrid || Style.Label;

    public string Title => Style.Title ?? (Column is null ? ShortId : Quantity);

    public string Caption => Invariant($"{ShortId}, {DescribeCells()}, {Projection.Name}");

    /// <summary>What the colours stand for, with its unit where that is known.</summary>
    public string LegendTitle
    {
        get
        {
            string[] notes = [LegendUnit(), Scale is { IsLogarithmic: true } ? "log scale" : ""];
            string note = string.Join(", ", notes.Where(text => text.Length > 0));
            return note.Length == 0 ? Quantity : $"{Quantity} ({note})";
        }
    }

    /// <summary>A note such as "3 cells out of view"; null if the view leaves out no cell that has a row.</summary>
    public string? OutOfViewNote
    {
        get
        {
            int count = Projection is LocalProjection local
                ? CellsWithRows.Count(cell => !local.IsCellVisible(cell))
                : 0;
            return count == 0 ? null : $"{Text.Count(count, "cell")} out of view";
        }
    }

    private IReadOnlyList<long> CellsWithRows =>
        field ??= Layers is [var only]
            ? only.Values.Cells
            : [.. Layers.SelectMany(layer => layer.Values.Cells).Distinct()];

    /// <summary>The name of what is mapped, such as "Count" or "Average of depth".</summary>
    private string Quantity
    {
        get
        {
            string?[] properties = [.. Layers.Select(layer => layer.Values.MeasuredProperty).Distinct()];
            bool hasProperty = Categories is null && properties is [{ Length: > 0 }];
            return Column?.Name + (hasProperty ? " of " + properties[0] : "");
        }
    }

    private string ShortId => Grid.Id.Length <= MaxIdLength ? Grid.Id : Grid.Id[..MaxIdLength] + "…";

    public void WarnIfNoValue(IReporter reporter)
    {
        if (!IsBareGrid && Column is null)
        {
            reporter.Warn("The rows have no clear value, so all cells get one colour. Name a column with -Property.");
        }
    }

    private static string FormatArea(double area) =>
        area.ToString(area >= 1000 ? "N0" : "G4", CultureInfo.InvariantCulture);

    private IReadOnlyList<double> AllValues() =>
        Layers is [var only] ? only.Values.Numbers : [.. Layers.SelectMany(layer => layer.Values.Numbers)];

    private void RequireNoScaleForText()
    {
        bool hasLimits = Style.Minimum is not null || Style.Maximum is not null || Style.Breaks.Length > 0;
        bool hasScale = hasLimits || Style.Scale is not null || Style.Palette is not null;
        if (Categories is not null && hasScale)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"{Text.Quoted(Quantity)} holds text, so it takes no -Scale, -Minimum, -Maximum, -Break or -Palette."
            );
        }
    }

    private string LegendUnit() =>
        Column?.Name switch
        {
            ResultNames.Count => "rows per cell",
            ResultNames.Density when Grid.Surface is Dome or CelestialSphere => "rows per deg²",
            ResultNames.Density when ShowsEarth && Grid.Surface.IsInKilometres => "rows per km²",
            _ => "",
        };

    /// <summary>
    /// Returns a text such as "412 cells of 100 km²". A local view omits the count if it can give the area, since the
    /// count is of the whole grid.
    /// </summary>
    private string DescribeCells()
    {
        string area = DescribeCellArea();
        bool isLocal = Projection is LocalProjection && area.Length > 0;
        return isLocal ? "cells" + area : Invariant($"{Grid.CellCount:N0} cells{area}");
    }

    /// <summary>Returns a suffix such as " of 100 km²"; empty unless the grid is equal-area and on a sphere.</summary>
    private string DescribeCellArea()
    {
        if (!Grid.IsEqualArea || Grid.Surface.SphereRadius is null)
        {
            return "";
        }

        if (Style.Celestial || Grid.Surface is Dome)
        {
            return $" of {FormatArea(Grid.SolidAngleOf(Grid.MeanCellArea) * Numbers.Square(Degrees.PerRadian))} deg²";
        }

        return " of " + FormatArea(Grid.MeanCellArea) + (Grid.Surface.IsInKilometres ? " km²" : "");
    }
}
