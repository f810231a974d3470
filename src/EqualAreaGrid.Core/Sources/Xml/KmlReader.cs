using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Reads the points of all the placemarks in a KML file, at any depth of folders.</summary>
internal sealed class KmlReader : IPointReader
{
    public static readonly Column[] OwnColumns =
    [
        new Column("name"),
        new Column(Geometries.Latitude) { DeclaredAxis = Axis.Latitude },
        new Column(Geometries.Longitude) { DeclaredAxis = Axis.Longitude },
        .. Column.FromNames([Geometries.Elevation, "time", "folder", "description"]),
    ];

    public string Description => "KML";

    public Column[] Columns => OwnColumns;

    public IEnumerable<XmlPoint> Read(XmlWalker xml)
    {
        // Indexed by depth: the name of the open element, and the name of the nearest enclosing folder.
        string[] open = new string[XmlWalker.MostDepth + 1];
        string?[] folders = new string?[open.Length];
        do
        {
            int depth = xml.Depth;
            open[depth] = xml.Name;
            folders[depth] = depth == 0 ? null : folders[depth - 1];
            if (xml.Name == "name" && depth > 0 && open[depth - 1] == "Folder")
            {
                folders[depth - 1] = xml.ReadText();
            }
            else if (xml.Name == "Placemark")
            {
                foreach (var point in new Placemark(xml, folders[depth]).Points())
                {
                    yield return point;
                }
            }
        } while (xml.NextElement());
    }
}
