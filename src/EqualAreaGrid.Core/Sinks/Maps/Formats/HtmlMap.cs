using System.Globalization;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Maps;

/// <summary>The figure in page.html, with the data that its script shows on hover.</summary>
internal static class HtmlMap
{
    /// <summary>Characters of hover text for all the cells. Rows that would take more show only the value that is mapped.</summary>
    private const int MostText = 5_000_000;

    public static void Write(CellMap map, TextWriter output, CancellationToken cancellation)
    {
        var figure = new SvgMap(map, cancellation);
        string[] page = Resources
            .Read("page.html")
            .Split(["{{title}}", "{{figure}}", "{{data}}"], StringSplitOptions.None);
        output.Write(page[0] + Escape.Xml(map.Title) + page[1]);
        figure.WriteTo(output);
        output.Write(page[2]);
        output.Write(
            Invariant(
                $$"""{"cellPixels":{{figure.CellPixels:G4}},"quantity":{{Escape.Json(map.Scale is null ? null : map.Quantity)}},"""
            )
        );
        output.Write(
            figure.Raster is { } raster
                ? Invariant(
                    $"\"width\":{raster.Width},\"height\":{raster.Height},\"pixels\":\"{Convert.ToBase64String(Png.Zlib(Planes(raster)))}\"}}"
                )
                : $"\"cells\":[{string.Join(",\n", Details(map, figure.Paths))}]}}"
        );
        output.Write(page[3]);
    }

    /// <summary>For each path, its cell's number, then names and values in turn.</summary>
    private static List<string> Details(CellMap map, long[] cells)
    {
        List<string> details =
        [
            .. cells.Select(cell =>
                Row(
                    cell,
                    map.FieldsOf(cell)
                        .Where(field =>
                            field is { Value: not null, Name: not (nameof(ICell.Grid) or nameof(ICell.CellNumber)) }
                        )
                )
            ),
        ];
        return details.Sum(row => (long)row.Length) <= MostText
            ? details
            : [.. cells.Select(cell => Row(cell, map.Scale is null ? [] : [new(map.Quantity, map.Values[cell])]))];

        static string Row(long cell, IEnumerable<Field> fields) =>
            Invariant(
                $"[\"{cell}\"{string.Concat(fields.Select(field => $",{Escape.Json(field.Name)},{Escape.Json(Short(field.Value))}"))}]"
            );

        static string Short(object? value) =>
            value is double number ? number.ToString("G7", CultureInfo.InvariantCulture) : Text.Of(value);
    }

    /// <summary>
    /// A byte for each pixel, 1 if it is coloured. Then, for those that are, the step to its cell number from the one
    /// before, with the sign in the lowest bit, and its value as a float: all the first bytes, all the second, and so on,
    /// because like bytes deflate best together.
    /// </summary>
    private static byte[] Planes(Raster raster)
    {
        int[] colored = [.. Enumerable.Range(0, raster.Cells.Length).Where(i => raster.Shades[i] != Palette.Empty)];
        byte[] planes = new byte[raster.Cells.Length + 12 * colored.Length];
        for (int n = 0; n < colored.Length; n++)
        {
            long cell = raster.Cells[colored[n]],
                step = cell - (n == 0 ? 0 : raster.Cells[colored[n - 1]]),
                folded = step << 1 ^ step >> 63;
            byte[] value = BitConverter.GetBytes((float)(raster.Map.Values[cell] ?? 0));
            planes[colored[n]] = 1;
            for (int b = 0; b < 12; b++)
            {
                planes[raster.Cells.Length + b * colored.Length + n] = b < 8 ? (byte)(folded >> 8 * b) : value[b - 8];
            }
        }

        return planes;
    }
}
