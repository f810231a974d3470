using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Reads the points of all the placemarks in a KML file, at any depth of folders.</summary>
internal sealed class KmlReader : IXmlPointReader
{
    public static readonly Column[] StandardColumns =
    [
        new Column("name"),
        new Column(FeatureGeometry.Latitude) { DeclaredAxis = Axis.Latitude },
        new Column(FeatureGeometry.Longitude) { DeclaredAxis = Axis.Longitude },
        .. Column.FromNames([FeatureGeometry.Elevation, "time", "folder", "description"]),
    ];

    public string Description => "KML";

    public Column[] Columns => StandardColumns;

    public IEnumerable<XmlPoint> Read(XmlWalker xml)
    {
        // Indexed by depth: the name of the open element, and the name of the nearest enclosing folder.
        string[] openElements = new string[XmlWalker.MaxDepth + 1];
        string?[] folders = new string?[openElements.Length];
        do
        {
            int depth = xml.Depth;
            openElements[depth] = xml.Name;
            folders[depth] = depth == 0 ? null : folders[depth - 1];
            if (xml.Name == "name" && depth > 0 && openElements[depth - 1] == "Folder")
            {
                folders[depth - 1] = xml.ReadText();
            }
            else if (xml.Name == "Placemark")
            {
                foreach (var point in new KmlPlacemark(xml, folders[depth]).ToPoints())
                {
                    yield return point;
                }
            }
        } while (xml.NextElement());
    }
}
