using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace EqualAreaGrid.Sources;

/// <summary>Reads the strings of an .xlsx.</summary>
internal static class XlsxText
{
    private static readonly Regex Escape = new("_x([0-9A-Fa-f]{4})_");
    private static readonly char[] XmlSpaces = [' ', '\t', '\n', '\r'];

    /// <summary>
    /// Joins the runs of a shared or inline string, without its phonetic runs. The reader stops at the string's end
    /// tag.
    /// </summary>
    public static string ReadRuns(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            return "";
        }

        var text = new StringBuilder();
        int depth = xml.Depth;
        xml.Read();
        while (xml.Depth > depth)
        {
            switch (xml.LocalName)
            {
                case "t":
                    bool keepsSpaces = xml.XmlSpace == XmlSpace.Preserve;
                    string run = xml.ReadElementContentAsString();
                    text.Append(keepsSpaces ? run : run.Trim(XmlSpaces));
                    break;
                case "r":
                    xml.Read();
                    break;
                default:
                    xml.Skip();
                    break;
            }
        }

        return text.ToString();
    }

    /// <summary>Characters that XML forbids are written _xHHHH_.</summary>
    public static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal)
            ? Escape.Replace(text, match => ((char)Convert.ToUInt16(match.Groups[1].Value, 16)).ToString())
            : text;
}
