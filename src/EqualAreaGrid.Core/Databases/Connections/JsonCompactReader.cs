using System.Runtime.Serialization.Json;
using System.Text.RegularExpressions;
using System.Xml;

namespace EqualAreaGrid.Databases;

/// <summary>
/// Reads ClickHouse's JSONCompact format. The row count follows the last row, so a truncated response is detected even
/// if a proxy hides the broken connection.
/// </summary>
internal static class JsonCompactReader
{
    /// <summary>Passes each row to the callback. Every field is a string or null.</summary>
    /// <exception cref="IOException">The response is truncated, or holds an error from the server.</exception>
    public static void Read(Stream body, Action<object?[]> onRow)
    {
        // The only streaming JSON reader that every runtime has. It presents each value as an XML element.
        using var json = JsonReaderWriterFactory.CreateJsonReader(body, XmlDictionaryReaderQuotas.Max);
        long rows = 0;
        long? statedRows = null;
        json.ReadStartElement();
        while (json.IsStartElement())
        {
            switch (json.LocalName)
            {
                case "data":
                    rows = ReadRows(json, onRow);
                    break;
                case "rows":
                    statedRows = json.ReadElementContentAsLong();
                    break;
                case "exception":
                    throw new IOException(json.ReadElementContentAsString());
                default:
                    json.Skip();
                    break;
            }
        }

        if (statedRows != rows)
        {
            throw new IOException("It ends before its last row.");
        }
    }

    /// <summary>The message in the body of an HTTP error response. Newer servers wrap it in JSON.</summary>
    public static string ExtractError(string body) =>
        Regex.Match(body, "\"exception\": \"(.*)\"") is { Success: true } wrapped ? wrapped.Groups[1].Value : body;

    private static long ReadRows(XmlReader json, Action<object?[]> onRow)
    {
        long rows = 0;
        List<object?> fields = [];
        for (json.ReadStartElement(); json.IsStartElement(); rows++)
        {
            fields.Clear();
            for (json.ReadStartElement(); json.IsStartElement(); )
            {
                bool isNull = json.GetAttribute("type") == "null";
                string text = json.ReadElementContentAsString();
                fields.Add(isNull ? null : text);
            }

            json.ReadEndElement();
            onRow([.. fields]);
        }

        json.ReadEndElement();
        return rows;
    }
}
