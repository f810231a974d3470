using System.Text;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>Recognises GPX, KML and VOTable by their root elements.</summary>
internal static class XmlFormat
{
    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        string start = DocumentText.StartOf(bytes.Head, request.Options.Encoding);
        if (!start.StartsWith('<') || RootOf(start) is not { } root)
        {
            return null;
        }

        var open = OpenerFor(request, root, start);
        if (open is null)
        {
            RefuseOtherXml(request.Path, root, start);
            return null;
        }

        int codePage = CodePageOf(request, bytes.Head, start);
        int mark = DocumentText.MarkLength(bytes.Head);
        return RewindableBytes.Open(request, bytes, file => open(new XmlFile(request, file, codePage, mark)));
    }

    /// <summary>The name of the first element, without its prefix; null if none is found.</summary>
    private static string? RootOf(string start)
    {
        const string Prolog = @"(?>\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>)*";
        var match = Regex.Match(start, $@"^(?>{Prolog})<(?:[\w.-]+:)?([\w.-]+)", RegexOptions.Singleline);
        return match.Success ? match.Groups[1].Value : null;
    }

    private static Func<XmlFile, Source>? OpenerFor(SourceRequest request, string root, string start)
    {
        if (Text.SameName(root, "gpx"))
        {
            return file => new PointSource(request, file, new GpxReader(request));
        }

        // Some programs leave out the kml element itself.
        bool isBareKml = root is "Document" or "Folder" or "Placemark" && Regex.IsMatch(start, "<Placemark|/kml/2");
        if (Text.SameName(root, "kml") || isBareKml)
        {
            return file => new PointSource(request, file, new KmlReader());
        }

        return root == "VOTABLE" ? file => new VoTableSource(request, file) : null;
    }

    /// <summary>
    /// Throws if the text is clearly XML, other than HTML. A leading bracket is not enough, since a text table may have
    /// the column &lt;DATE&gt;.
    /// </summary>
    private static void RefuseOtherXml(string path, string root, string start)
    {
        if (!Text.SameName(root, "html") && Regex.IsMatch(start, @"^<[?!]|^<[^>]*(=[^>]*>|>\s*<)"))
        {
            string advice = root == "Objs" ? "Pipe its rows from Import-Clixml" : "Only GPX, KML and VOTable are read";
            throw new GridException(
                ErrorId.NotATable,
                $"{path} is XML whose root element is {Text.Quoted(root)}. {advice}."
            );
        }
    }

    /// <summary>
    /// The XML declaration is often stale, so its encoding is used only if there is no byte-order mark, the user named
    /// no encoding, and the bytes do not look like UTF-16.
    /// </summary>
    private static int CodePageOf(SourceRequest request, byte[] head, string start)
    {
        int shown = DocumentText.CodePageOf(head, request.Options.Encoding);
        var declaration = Regex.Match(start, """^<\?xml[^>]*encoding\s*=\s*["']([^"']+)""");
        bool isOpen = shown == CodePages.Utf8 && request.Options.Encoding is null && DocumentText.MarkLength(head) == 0;
        string name = declaration.Groups[1].Value;
        if (!isOpen || !declaration.Success || Regex.IsMatch(name, "^utf|ascii", RegexOptions.IgnoreCase))
        {
            return shown;
        }

        try
        {
            return Encoding.GetEncoding(name).CodePage;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new GridException(
                ErrorId.WrongEncoding,
                $"{request.Path} declares the unknown encoding {Text.Quoted(name)}. Name one with -Encoding.",
                error
            );
        }
    }
}
