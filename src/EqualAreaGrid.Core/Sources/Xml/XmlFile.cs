using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// The bytes of an XML file, which can be walked more than once. It throws if one node takes too many bytes.
/// </summary>
internal sealed class XmlFile(SourceRequest request, RewindableStream bytes, int codePage, int bomLength)
    : ForwardOnlyStream
{
    public const int MaxNodeSize = 1 << 26;

    private readonly Windows1252Fallback _fallback = new();
    private int _nodeBytes;
    private bool _wasWalked;

    public string Path => request.Path;

    public double FractionRead => bytes.FractionRead;

    /// <summary>Creates a walker that is on the root element.</summary>
    /// <param name="isLast">True if no other walk will follow, so that a pipe need not be spooled.</param>
    public XmlWalker CreateWalker(bool isLast)
    {
        if (_wasWalked)
        {
            bytes.Rewind();
        }

        if (isLast)
        {
            bytes.StopSpooling();
        }

        _wasWalked = true;
        _ = Read(new byte[bomLength], 0, bomLength);
        try
        {
            return new XmlWalker(
                this,
                DocumentEncoding.CreateReader(this, DocumentEncoding.EncodingOf(codePage, _fallback))
            );
        }
        catch (DecoderFallbackException error)
        {
            throw DocumentEncoding.WrongEncoding(Path, error);
        }
    }

    /// <summary>Restarts the count of bytes that <see cref="MaxNodeSize"/> limits.</summary>
    public void StartNode() => _nodeBytes = 0;

    public GridException TooLong() =>
        new(ErrorId.LimitExceeded, $"{Path} has a tag, a text or a row of more than {MaxNodeSize >> 20} MB.");

    public void WarnIfNotUtf8()
    {
        if (_fallback.SuggestsOtherCodePage)
        {
            DocumentEncoding.WarnNotUtf8(request);
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = bytes.Read(buffer, offset, count);
        _nodeBytes += read;
        if (_nodeBytes > MaxNodeSize)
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
