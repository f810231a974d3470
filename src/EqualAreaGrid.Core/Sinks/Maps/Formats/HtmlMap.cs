using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Maps;

/// <summary>The figure in page.html, with the data that its script shows on hover.</summary>
internal static class HtmlMap
{
    /// <summary>Characters of hover text for all the cells. Rows that would take more show only the value that is mapped.</summary>
    private const int MostText = 5_000_000;

    private const int CellBytes = sizeof(long);
    private const int ValueBytes = sizeof(float);

    public static void Write(CellMap map, TextWriter output, CancellationToken cancellation)
    {
        var figure = new SvgMap(map, cancellation);
        string[] gaps = ["{{title}}", "{{figure}}", "{{data}}"];
        string[] page = Resources.Read("page.html").Split(gaps, StringSplitOptions.None);
        output.Write(page[0]);
        output.Write(Escape.Xml(map.Title));
        output.Write(page[1]);
        figure.WriteTo(output);
        output.Write(page[2]);
        output.Write(Data(map, figure));
        output.Write(page[3]);
    }

    private static string Data(CellMap map, SvgMap figure)
    {
        string quantity = Escape.Json(map.Scale is null ? null : map.Quantity);
        string cells = figure.Raster is { } raster ? Pixels(raster) : Details(map, figure.Paths);
        return Invariant($$"""{"cellPixels":{{figure.CellPixels:G4}},"quantity":{{quantity}},{{cells}}}""");
    }

    /// <summary>For each path, its cell's number, then names and values in turn.</summary>
    private static string Details(CellMap map, long[] cells)
    {
        string[] rows = Array.ConvertAll(cells, cell => Row(cell, map.FieldsOf(cell).Where(IsShown)));
        if (rows.Sum(row => (long)row.Length) > MostText)
        {
            rows = Array.ConvertAll(cells, cell => Row(cell, Mapped(cell)));
        }

        return $"\"cells\":[{string.Join(",\n", rows)}]";

        Field[] Mapped(long cell) => map.Scale is null ? [] : [new Field(map.Quantity, map.Values[cell])];
    }

    private static bool IsShown(Field field) =>
        field is { Value: not null, Name: not (Names.Grid or Names.CellNumber) };

    private static string Row(long cell, IEnumerable<Field> fields)
    {
        var pairs = fields.Select(field => $",{Escape.Json(field.Name)},{Escape.Json(Short(field.Value))}");
        return Invariant($"[\"{cell}\"{string.Concat(pairs)}]");
    }

    private static string Short(object? value) =>
        value is double number ? number.ToString("G7", CultureInfo.InvariantCulture) : Text.Of(value);

    private static string Pixels(Raster raster)
    {
        string packed = Convert.ToBase64String(Png.Zlib(Planes(raster)));
        return Invariant($"\"width\":{raster.Width},\"height\":{raster.Height},\"pixels\":\"{packed}\"");
    }

    /// <summary>
    /// A byte for each pixel, 1 if it is coloured. Then, for those that are, the step to its cell number from the one
    /// before, with the sign in the lowest bit, and its value as a float: all the first bytes, all the second, and so on,
    /// because like bytes deflate best together.
    /// </summary>
    private static byte[] Planes(Raster raster)
    {
        int pixels = raster.Cells.Length;
        int[] colored = [.. Enumerable.Range(0, pixels).Where(pixel => raster.Shades[pixel] != Palette.Empty)];
        byte[] planes = new byte[pixels + (CellBytes + ValueBytes) * colored.Length];
        long previous = 0;
        for (int n = 0; n < colored.Length; n++)
        {
            long cell = raster.Cells[colored[n]];
            long step = cell - previous;
            long folded = (step << 1) ^ (step >> 63);
            byte[] value = BitConverter.GetBytes((float)(raster.Map.Values[cell] ?? 0));
            planes[colored[n]] = 1;
            for (int plane = 0; plane < CellBytes + ValueBytes; plane++)
            {
                byte part = plane < CellBytes ? (byte)(folded >> (8 * plane)) : value[plane - CellBytes];
                planes[pixels + plane * colored.Length + n] = part;
            }

            previous = cell;
        }

        return planes;
    }
}
