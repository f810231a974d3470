using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>What a placemark inherits from the folders and documents around it.</summary>
internal readonly record struct KmlContainer(string? Folder, string? Time, string? EndTime);

/// <summary>Reads the points of all the placemarks in a KML file, at any depth of folders.</summary>
internal sealed class KmlReader(string path) : XmlPointReader
{
    public const string Address = "address";
    public const string EndTime = "endTime";

    private const string DataPrefix = "data.";

    private static readonly Column[] StandardColumns =
    [
        new Column("name"),
        new Column(FeatureGeometry.Latitude) { DeclaredAxis = Axis.Latitude },
        new Column(FeatureGeometry.Longitude) { DeclaredAxis = Axis.Longitude },
        .. Column.FromNames([FeatureGeometry.Elevation, XmlPoint.Time, "folder", "description"]),
    ];

    public override string Description => "KML";

    public override Column[] Columns => StandardColumns;

    /// <summary>The field for extended data. It gets a prefix if KML's own elements may fill that name.</summary>
    public static string DataFieldOf(string name)
    {
        bool isTaken =
            name is Address or EndTime || Array.Exists(StandardColumns, column => Text.SameName(column.Name, name));
        return isTaken ? DataPrefix + name : name;
    }

    /// <summary>Few files have KML's own address or end of a time span. In the others, those names are free.</summary>
    public override string ColumnNameOf(string field, ColumnCollector fields)
    {
        string bare = field is DataPrefix + Address or DataPrefix + EndTime ? field[DataPrefix.Length..] : field;
        return fields.Contains(bare) ? field : bare;
    }

    public override IEnumerable<XmlPoint> Read(XmlWalker xml)
    {
        CheckTarget(xml.Attribute("hint"));

        // Indexed by depth: the name of the open element, and what it passes on to its children.
        string[] openElements = new string[XmlWalker.MaxDepth + 1];
        var containers = new KmlContainer[openElements.Length];
        do
        {
            int depth = xml.Depth;
            string? parent = depth == 0 ? null : openElements[depth - 1];
            openElements[depth] = xml.Name;
            containers[depth] = depth == 0 ? default : containers[depth - 1];
            switch (xml.Name)
            {
                case "name" when parent is "Folder":
                    containers[depth - 1] = containers[depth] with { Folder = xml.ReadText() };
                    break;
                case "TimeStamp" or "TimeSpan" when parent is "Folder" or "Document":
                    containers[depth - 1] = ReadTimes(xml, containers[depth].Folder);
                    break;
                case "NetworkLink":
                    DoubtLink();
                    break;

                // In an update, as tours have, a placemark only refers to another.
                case "Placemark" when parent is not ("Change" or "Delete"):
                    foreach (var point in new KmlPlacemark(xml, containers[depth]).ToPoints())
                    {
                        yield return point;
                    }

                    break;
            }
        } while (xml.NextElement());
    }

    private static KmlContainer ReadTimes(XmlWalker xml, string? folder)
    {
        var container = new KmlContainer(folder, Time: null, EndTime: null);
        foreach (string name in xml.Children())
        {
            container = name switch
            {
                "when" or "begin" => container with { Time = xml.ReadText() },
                "end" => container with { EndTime = xml.ReadText() },
                _ => container,
            };
        }

        return container;
    }

    /// <summary>On the sky, KML's longitude is the right ascension less 180°.</summary>
    private void CheckTarget(string? hint)
    {
        if (Text.SameName(hint, "target=sky"))
        {
            string message =
                $"{path} is a map of the sky, but its longitudes are read as they stand. "
                + "Add 180° to them to get right ascensions.";
            Doubts.Add(new Doubt(DoubtId.UnappliedFrame, message));
        }
    }

    private void DoubtLink()
    {
        string message = $"{path} has a NetworkLink, which is not followed. If it leads to rows, read that file too.";
        Doubts.Add(new Doubt(DoubtId.PartialInput, message));
    }
}
