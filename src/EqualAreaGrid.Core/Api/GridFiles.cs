using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Maps;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid;

/// <summary>
/// Measures a file of positions into a <see cref="CellTable"/>, and writes such a table as a file or a map.
/// </summary>
/// <example>
/// <code>
/// var table = Grid.Parse("sreag:18").MeasureFile("quakes.csv", new Measures { Properties = ["mag"] });
/// table.WriteMap("quakes.svg", property: "Maximum");
/// </code>
/// </example>
public static class GridFiles
{
    /// <summary>Bins the rows of a file on all cores, as Measure-GridCell does.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="path">The file.</param>
    /// <param name="measures">What to measure; by default only the number of rows.</param>
    /// <param name="options">Options for reading the file; by default all is detected.</param>
    /// <param name="monitor">Receives warnings and the errors of single rows.</param>
    /// <exception cref="GridException">The file cannot be read, or lacks a column.</exception>
    public static CellTable MeasureFile(
        this Grid grid,
        string path,
        Measures? measures = null,
        ReadOptions? options = null,
        WorkMonitor? monitor = null
    )
    {
        ArgumentNullException.ThrowIfNull(grid);
        ArgumentNullException.ThrowIfNull(path);
        var plan = PlanOf(grid, options ?? new ReadOptions());
        var measurer = new CellMeasurer(plan, monitor ?? new WorkMonitor(), measures ?? new Measures());
        measurer.AddFile(path);
        var table = measurer.Table();
        measurer.Complete();
        return table;
    }

    /// <summary>Reads stored results, as Import-CellValue does.</summary>
    /// <param name="path">A file whose rows have a Grid and a CellNumber.</param>
    /// <param name="monitor">Receives warnings.</param>
    /// <exception cref="GridException">The file cannot be read, or holds no such rows.</exception>
    public static CellTable ReadTable(string path, WorkMonitor? monitor = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var reader = new CellTableReader(new CellNumberParser(null), DecimalMark.Unknown, monitor ?? new WorkMonitor());
        reader.AddFile(path);
        return reader.Finish().WithInferredTypes();
    }

    /// <summary>
    /// Writes a table, as Export-CellValue does. An existing file is replaced only once the new one is complete.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="path">The file, whose extension chooses the format.</param>
    /// <param name="escapeFormulas">Whether text that a spreadsheet would run gets an apostrophe before it.</param>
    /// <param name="monitor">Receives warnings.</param>
    /// <exception cref="GridException">The format is not known, or the file cannot be written.</exception>
    public static void WriteTable(
        this CellTable table,
        string path,
        bool escapeFormulas = false,
        WorkMonitor? monitor = null
    )
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(path);
        using var file = new TableFile(Path.GetFullPath(path), overwrite: true, escapeFormulas);
        file.Write(table, monitor ?? new WorkMonitor());
    }

    /// <summary>Draws a table that has one row for each cell, as Export-GridMap does.</summary>
    /// <param name="table">The table.</param>
    /// <param name="path">The file, whose extension chooses the format.</param>
    /// <param name="property">The column to colour by; by default Average, or else Count.</param>
    /// <param name="title">The title; by default the name of that column.</param>
    /// <param name="monitor">Receives warnings.</param>
    /// <exception cref="GridException">A cell has several rows, or the file cannot be written.</exception>
    public static void WriteMap(
        this CellTable table,
        string path,
        string? property = null,
        string? title = null,
        WorkMonitor? monitor = null
    )
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(path);
        using var file = new MapFile(Path.GetFullPath(path), overwrite: true);
        file.Write(
            new CellMap(table, property, new MapStyle { Title = title, Celestial = table.IsCelestial }),
            monitor ?? new WorkMonitor()
        );
    }

    private static BinningPlan PlanOf(Grid grid, ReadOptions options)
    {
        var namedColumns = new Dictionary<Axis, string>();
        if (options.LatitudeColumn is not null)
        {
            namedColumns.Add(Axis.Latitude, options.LatitudeColumn);
        }

        if (options.LongitudeColumn is not null)
        {
            namedColumns.Add(Axis.Longitude, options.LongitudeColumn);
        }

        return new BinningPlan(grid, namedColumns, options.PositionColumn, options.PositionOrder)
        {
            DecimalMark = DecimalMarks.Of(options.Culture),
            DateOrder = TimeParser.OrderOf(options.Culture),
            TimeZone = options.TimeZone is null ? null : new CachedTimeZone(options.TimeZone),
            TimeFormat = TimeFormat.Parse(options.TimeFormat, options.Culture),
            MissingValues = MissingValues.Of(options.MissingValues),
            AngleUnit = options.AngleUnit,
            SkipNullIsland = options.SkipNullIsland,
            TableOptions = new TableOptions(options.Delimiter, options.Encoding, options.Header)
            {
                Table = options.Table,
            },
        };
    }
}
