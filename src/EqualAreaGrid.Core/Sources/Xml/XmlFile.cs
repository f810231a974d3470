using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// The bytes of an XML file, which can be walked more than once. It throws if one node takes too many bytes.
/// </summary>
internal sealed class XmlFile(SourceRequest request, RewindableBytes bytes, int codePage, int markLength)
    : ForwardOnlyStream
{
    public const int LongestNode = 1 << 26;

    private readonly Windows1252Fallback _fallback = new();
    private int _nodeBytes;
    private bool _wasWalked;

    public string Path => request.Path;

    public double Share => bytes.Share;

    /// <summary>Creates a walker that is on the root element.</summary>
    /// <param name="isLast">True if no other walk will follow, so that a pipe need not be spooled.</param>
    public XmlWalker Walk(bool isLast)
    {
        if (_wasWalked)
        {
            bytes.Rewind();
        }

        if (isLast)
        {
            bytes.StopKeeping();
        }

        _wasWalked = true;
        _ = Read(new byte[markLength], 0, markLength);
        try
        {
            return new XmlWalker(this, DocumentText.Read(this, DocumentText.EncodingOf(codePage, _fallback)));
        }
        catch (DecoderFallbackException error)
        {
            throw DocumentText.WrongEncoding(Path, error);
        }
    }

    /// <summary>Restarts the count of bytes that <see cref="LongestNode"/> limits.</summary>
    public void StartNode() => _nodeBytes = 0;

    public GridException TooLong() =>
        new(ErrorId.LimitExceeded, $"{Path} has a tag, a text or a row of more than {LongestNode >> 20} MB.");

    public void WarnOfForeignText()
    {
        if (_fallback.SuggestsOtherCodePage)
        {
            DocumentText.WarnOfForeignText(request);
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = bytes.Read(buffer, offset, count);
        _nodeBytes += read;
        if (_nodeBytes > LongestNode)
        {
            throw TooLong();
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        bytes.Dispose();
        base.Dispose(disposing);
    }
}
