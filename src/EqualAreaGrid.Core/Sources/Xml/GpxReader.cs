using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Reads the waypoints, route points and track points of a GPX file.</summary>
internal sealed class GpxReader(SourceRequest request) : XmlPointReader
{
    /// <summary>The column is "elevation", as in other formats, unless the user asked for GPX's own "ele".</summary>
    private readonly string _elevationName = request.NamedColumns.Any(name => Text.SameName(name, "ele"))
        ? "ele"
        : "elevation";

    public override string Description => "GPX";

    public override Column[] Columns =>
        [
            new Column("lat") { DeclaredAxis = Axis.Latitude },
            new Column("lon") { DeclaredAxis = Axis.Longitude },
            new Column(_elevationName),
            new Column(XmlPoint.Time, Unit: "UTC"),
            .. Column.FromNames(["name", "kind", "track"]),
        ];

    public override IEnumerable<XmlPoint> Read(XmlWalker xml)
    {
        string? track = null;
        int nameDepth = -1;
        while (xml.NextElement())
        {
            switch (xml.Name)
            {
                case "trk" or "rte":
                    track = null;
                    nameDepth = xml.Depth + 1;
                    break;
                case "name" when xml.Depth == nameDepth:
                    track = xml.ReadText();
                    break;
                case "wpt":
                    yield return ReadPoint(xml, "waypoint", track: null);
                    break;
                case "rtept":
                    yield return ReadPoint(xml, "route", track);
                    break;
                case "trkpt":
                    yield return ReadPoint(xml, "track", track);
                    break;
            }
        }
    }

    private XmlPoint ReadPoint(XmlWalker xml, string kind, string? track)
    {
        var point = new XmlPoint(request.Path);
        point.Add("lat", XmlPoint.NumberOrText(xml.Attribute("lat")));
        point.Add("lon", XmlPoint.NumberOrText(xml.Attribute("lon")));
        point.Add("kind", kind);
        point.Add("track", track);
        int parentDepth = xml.ParentDepth;
        while (xml.NextChild(parentDepth))
        {
            switch (xml.Name)
            {
                case "ele":
                    point.Add(_elevationName, XmlPoint.NumberOrText(xml.ReadText()));
                    break;
                case "magvar" or "geoidheight" or "hdop" or "vdop" or "pdop" or "speed" or "course":
                    point.Add(xml.Name, XmlPoint.NumberOrText(xml.ReadText()));
                    break;
                case "link" when xml.Attribute("href") is { } address:
                    point.Add("link", address);
                    point.AddElement("link", xml);
                    break;
                default:
                    point.AddElement(xml.Name, xml);
                    break;
            }
        }

        return point;
    }
}
