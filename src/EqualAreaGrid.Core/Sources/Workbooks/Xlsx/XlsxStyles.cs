using System.Xml;

namespace EqualAreaGrid.Sources;

/// <summary>Reads the styles of an .xlsx, for their number formats alone.</summary>
internal static class XlsxStyles
{
    /// <summary>Lists what each style shows of a time, in the order by which cells refer to them.</summary>
    public static List<ShownParts> Read(IEnumerable<XmlReader> elements)
    {
        Dictionary<int, ShownParts> custom = [];
        List<int> formatIds = [];
        string section = "";
        foreach (var xml in elements)
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            int id = XlsxCellReader.ParseInteger(xml["numFmtId"]) ?? 0;
            switch (section, xml.LocalName)
            {
                case ("numFmts", "numFmt"):
                    custom.TryAdd(id, CellFormat.PartsOf(xml["formatCode"] ?? ""));
                    break;
                case ("cellXfs", "xf"):
                    formatIds.Add(id);
                    break;
            }
        }

        return formatIds.ConvertAll(id => custom.TryGetValue(id, out var parts) ? parts : CellFormat.PartsOf(id));
    }
}
