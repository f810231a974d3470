#if NET
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Regions;
using NetTopologySuite.IO;

namespace EqualAreaGrid.Sources;

/// <summary>Parses GeoJSON, KML or WKT text, and adds its polygons to a collector.</summary>
internal sealed class PolygonTextParser(PolygonCollector polygons)
{
    /// <summary>NetTopologySuite parses WKT collections recursively, so this limit prevents a stack overflow.</summary>
    private const int MaxDepth = 64;

    public void Parse(string text)
    {
        var (kind, parse) = text[0] switch
        {
            '{' or GeometryFiles.RecordSeparator => ("GeoJSON", ParseGeoJson),
            '<' => ("KML", ParseKml),
            _ => ("WKT", (Action<string>)ParseWkt),
        };
        new FormatErrors(polygons.Name, kind).Call(() =>
        {
            parse(text);
            return polygons;
        });
    }

    private static JsonElement.ArrayEnumerator ItemsOf(JsonElement element, string member) =>
        element.TryGetProperty(member, out var items)
            ? items.EnumerateArray()
            : throw new FormatException($"An object lacks its {Text.Quoted(member)}.");

    [MethodImpl(Hot.Loop)]
    private static Vertex[] RingOf(JsonElement positions)
    {
        List<Vertex> ring = [];
        foreach (var position in positions.EnumerateArray())
        {
            ring.Add(new Vertex(position[0].GetDouble(), position[1].GetDouble()));
        }

        return [.. ring];
    }

    private static IEnumerable<XElement> DescendantsNamed(XElement element, string name) =>
        element.Descendants().Where(inner => inner.Name.LocalName == name);

    /// <summary>Parses KML coordinates. Spaces separate points, but many files put them by commas too.</summary>
    private static Vertex[] RingOf(XElement coordinates)
    {
        string tight = string.Join(',', coordinates.Value.Split(',', StringSplitOptions.TrimEntries));
        return Array.ConvertAll(tight.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), ParseVertex);
    }

    private static Vertex ParseVertex(string tuple)
    {
        string[] numbers = tuple.Split(',');
        if (
            numbers.Length is 2 or 3
            && Numbers.TryParse(numbers[0], out double longitude)
            && Numbers.TryParse(numbers[1], out double latitude)
        )
        {
            return new Vertex(longitude, latitude);
        }

        throw new FormatException($"{Text.Quoted(tuple)} is no longitude and latitude.");
    }

    /// <summary>Splits WKT into its geometries, since NetTopologySuite ignores whatever follows the first.</summary>
    private static IEnumerable<string> SplitWkt(string text)
    {
        int depth = 0;
        int start = 0;
        for (int at = 0; at < text.Length; at++)
        {
            depth += text[at] == '(' ? 1 : 0;
            depth -= text[at] == ')' ? 1 : 0;
            if (depth > MaxDepth)
            {
                throw new FormatException("Its brackets are nested too deep.");
            }

            if (at == text.Length - 1 || (depth == 0 && text[at] is ')' or '\n'))
            {
                string geometry = text[start..(at + 1)].Trim();
                bool continues = text[at] == '\n' && !geometry.EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase);
                if (!continues)
                {
                    yield return geometry;
                    start = at + 1;
                }
            }
        }
    }

    /// <summary>Parses one object, or a sequence such as one feature on each line.</summary>
    private void ParseGeoJson(string text)
    {
        Span<byte> rest = Encoding.UTF8.GetBytes(text.Replace(GeometryFiles.RecordSeparator, ' '));
        while (!rest.IsEmpty)
        {
            var reader = new Utf8JsonReader(rest);
            using var document = JsonDocument.ParseValue(ref reader);
            AddGeoJson(document.RootElement);
            rest = rest[(int)reader.BytesConsumed..];
        }
    }

    private void AddGeoJson(JsonElement item)
    {
        if (item.ValueKind == JsonValueKind.Null)
        {
            return;
        }

        CheckCoordinateSystem(item);
        switch (item.TryGetProperty("type", out var type) ? type.GetString() : null)
        {
            case "FeatureCollection":
                AddAll(ItemsOf(item, "features"));
                break;
            case "GeometryCollection":
                AddAll(ItemsOf(item, "geometries"));
                break;
            case "Feature":
                AddGeoJson(item.GetProperty("geometry"));
                break;
            case "Polygon":
                polygons.Add([.. ItemsOf(item, "coordinates").Select(RingOf)]);
                break;
            case "MultiPolygon":
                foreach (var polygon in ItemsOf(item, "coordinates"))
                {
                    polygons.Add([.. polygon.EnumerateArray().Select(RingOf)]);
                }

                break;
            case "Point" or "MultiPoint" or "LineString" or "MultiLineString":
                polygons.AddNonPolygon();
                break;
            case "Topology":
                throw new FormatErrors(polygons.Name, "TopoJSON").Unsupported(
                    "and must be converted to GeoJSON first."
                );
            case var other:
                throw new FormatException($"{Text.Quoted(other ?? "")} is no type of GeoJSON.");
        }
    }

    private void AddAll(JsonElement.ArrayEnumerator items)
    {
        foreach (var item in items)
        {
            AddGeoJson(item);
        }
    }

    private void CheckCoordinateSystem(JsonElement item)
    {
        if (!item.TryGetProperty("crs", out var crs) || crs.ValueKind == JsonValueKind.Null)
        {
            return;
        }

        var properties = crs.GetProperty("properties").EnumerateObject();
        foreach (var property in properties.Where(property => property.Name is "name" or "code" or "href"))
        {
            polygons.CheckCoordinateSystem(CoordinateSystem.Parse(property.Value.ToString()));
        }
    }

    private void ParseKml(string text)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        using var reader = XmlReader.Create(new StringReader(text), settings);
        while (!reader.EOF)
        {
            bool isElement = reader.NodeType == XmlNodeType.Element;
            if (isElement && reader.LocalName == "Polygon")
            {
                AddKmlPolygon((XElement)XNode.ReadFrom(reader));
                continue;
            }

            if (isElement && reader.LocalName is "Point" or "LineString" or "LinearRing")
            {
                polygons.AddNonPolygon();
            }

            reader.Read();
        }
    }

    private void AddKmlPolygon(XElement polygon)
    {
        Vertex[][] outer = [.. RingsIn("outerBoundaryIs")];
        if (outer.Length != 1)
        {
            throw new FormatException("A polygon must have one outer boundary.");
        }

        polygons.Add([outer[0], .. RingsIn("innerBoundaryIs")]);

        IEnumerable<Vertex[]> RingsIn(string boundary) =>
            DescendantsNamed(polygon, boundary)
                .SelectMany(element => DescendantsNamed(element, "coordinates"))
                .Select(RingOf);
    }

    private void ParseWkt(string text)
    {
        var reader = new WKTReader { FixStructure = true };
        foreach (string wkt in SplitWkt(text))
        {
            var srid = Regex.Match(wkt, "^SRID=([0-9]{1,9})", RegexOptions.IgnoreCase);
            if (srid.Success)
            {
                int code = int.Parse(srid.Groups[1].Value, CultureInfo.InvariantCulture);
                polygons.CheckCoordinateSystem(CoordinateSystem.FromSrid(code));
            }

            polygons.Add(reader.Read(wkt));
        }
    }
}
#endif
