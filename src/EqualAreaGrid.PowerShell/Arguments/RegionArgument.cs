using System.Collections;
using System.Management.Automation.Language;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Reads the argument of -Region: countries, WKT, files of shapes, or rows with cell numbers.</summary>
internal static class RegionArgument
{
    /// <summary>Returns the union of the items, or null if -Region was not given.</summary>
    public static UserRegion? ReadRegion(this GridCmdlet cmdlet, PSObject[]? items)
    {
        if (items is null)
        {
            return null;
        }

        try
        {
            return Read(cmdlet, items);
        }
        catch (GridException error) when (error.Id is ErrorId.ColumnNotFound or ErrorId.GridRequired or ErrorId.NotARow)
        {
            throw InvalidRegionError(error);
        }
    }

    private static UserRegion Read(GridCmdlet cmdlet, PSObject[] items)
    {
        var shapes = new ShapeRegionBuilder(cmdlet);
        var cells = new CellTableReader(new CellNumberParser(null), DecimalMark.Unknown, cmdlet)
        {
            MissingCellError = () => InvalidRegionError(),
        };
        var objects = new InputObjectAdapter(cmdlet);
        foreach (var item in items)
        {
            if (PathOrText(item) is { } text)
            {
                AddText(cmdlet, text, shapes, cells);
            }
            else
            {
                objects.Feed(item, cells);
            }
        }

        var table = cells.FinishIfAny();
        if (shapes.IsEmpty == (table is null))
        {
            throw InvalidRegionError();
        }

        return table is null
            ? shapes.Build()
            : new CellRegion(table.Grid, Enumerable.Range(0, table.RowCount).Select(table.CellAt), cmdlet);
    }

    private static GridException InvalidRegionError(GridException? cause = null)
    {
        const string Shapes = "countries and shapes (GeoJSON, KML, a shapefile, WKT)";
        string detail = cause is null ? "" : " " + cause.Message;
        return new GridException(
            ErrorId.InvalidArgument,
            $"-Region takes either {Shapes}, or rows with cell numbers and their grid.{detail}",
            cause
        );
    }

    private static string? PathOrText(PSObject item) =>
        item.BaseObject switch
        {
            string text => text,
            FileInfo file => file.FullName,
            PathInfo path => path.Path,
            _ => null,
        };

    private static void AddText(GridCmdlet cmdlet, string text, ShapeRegionBuilder shapes, CellTableReader cells)
    {
        if (GeometryFiles.IsGeometryText(text.Trim()))
        {
            shapes.AddText(text.Trim());
            return;
        }

        if (!IsPath(cmdlet, text))
        {
            shapes.AddCountry(text);
            return;
        }

        foreach (string file in cmdlet.ResolveFiles([text], []))
        {
            if (GeometryFiles.IsGeometryFile(file))
            {
                shapes.AddFile(file);
            }
            else
            {
                cells.AddFile(file);
            }
        }
    }

    /// <summary>True if text names a file, or has a slash, a wildcard or an extension, as no country does.</summary>
    private static bool IsPath(GridCmdlet cmdlet, string text)
    {
        bool hasExtension = text.Split('.') is [_, .., { Length: > 1 } last] && last.All(char.IsLetter);
        if (hasExtension || text.IndexOfAny(['/', '\\', '*', '?']) >= 0)
        {
            return true;
        }

        return cmdlet.SessionState.Path.CurrentLocation.Provider.Name == "FileSystem"
            && File.Exists(cmdlet.ResolveLiteralPath(text));
    }
}

/// <summary>Completes the names of countries. If none matches, PowerShell goes on to complete a path.</summary>
internal sealed class CountryCompleter : PrefixCompleter
{
    protected override IEnumerable<(string Text, string ToolTip)> Choices(CommandAst command, IDictionary arguments) =>
        Countries
            .All.OrderBy(country => country.Name, StringComparer.OrdinalIgnoreCase)
            .Select(country => (country.Name, $"{country.Name} {country.Alpha2} {country.Alpha3}".TrimEnd()));
}
