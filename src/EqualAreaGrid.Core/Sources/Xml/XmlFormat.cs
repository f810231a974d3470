using System.Text;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>Recognises GPX, KML and VOTable by their root elements.</summary>
internal static class XmlFormat
{
    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        string headText = DocumentEncoding.DecodeHead(bytes.Head, request.Options.Encoding);
        if (!headText.StartsWith('<') || FindRootName(headText) is not { } root)
        {
            return null;
        }

        var open = OpenerFor(request, root, headText);
        if (open is null)
        {
            RejectOtherXml(request.Path, root, headText);
            return null;
        }

        int codePage = DetectCodePage(request, bytes.Head, headText);
        int bomLength = DocumentEncoding.BomLength(bytes.Head);
        return RewindableStream.Open(request, bytes, file => open(new XmlFile(request, file, codePage, bomLength)));
    }

    /// <summary>The name of the first element, without its prefix; null if none is found.</summary>
    private static string? FindRootName(string headText)
    {
        const string Prolog = @"(?>\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>)*";
        var match = Regex.Match(headText, $@"^(?>{Prolog})<(?:[\w.-]+:)?([\w.-]+)", RegexOptions.Singleline);
        return match.Success ? match.Groups[1].Value : null;
    }

    private static Func<XmlFile, Source>? OpenerFor(SourceRequest request, string root, string headText)
    {
        if (Text.SameName(root, "gpx"))
        {
            return file => new XmlPointSource(request, file, new GpxReader(request));
        }

        // Some programs leave out the kml element itself.
        bool isBareKml = root is "Document" or "Folder" or "Placemark" && Regex.IsMatch(headText, "<Placemark|/kml/2");
        if (Text.SameName(root, "kml") || isBareKml)
        {
            return file => new XmlPointSource(request, file, new KmlReader(request.Path));
        }

        return root == "VOTABLE" ? file => new VoTableSource(request, file) : null;
    }

    /// <summary>
    /// Throws if the text is clearly XML, other than HTML. A leading bracket is not enough, since a text table may have
    /// the column &lt;DATE&gt;.
    /// </summary>
    private static void RejectOtherXml(string path, string root, string headText)
    {
        if (!Text.SameName(root, "html") && Regex.IsMatch(headText, @"^<[?!]|^<[^>]*(=[^>]*>|>\s*<)"))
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
    private static int DetectCodePage(SourceRequest request, byte[] head, string headText)
    {
        int detected = DocumentEncoding.DetectCodePage(head, request.Options.Encoding);
        var declaration = Regex.Match(headText, """^<\?xml[^>]*encoding\s*=\s*["']([^"']+)""");
        bool isUndecided =
            detected == CodePages.Utf8 && request.Options.Encoding is null && DocumentEncoding.BomLength(head) == 0;
        string name = declaration.Groups[1].Value;
        if (!isUndecided || !declaration.Success || Regex.IsMatch(name, "^utf|ascii", RegexOptions.IgnoreCase))
        {
            return detected;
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
