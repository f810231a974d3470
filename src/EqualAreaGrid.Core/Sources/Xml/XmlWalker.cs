using System.Runtime.CompilerServices;
using System.Text;
using System.Xml;

namespace EqualAreaGrid.Sources;

/// <summary>A forward-only cursor over XML elements. It ignores DTDs, so knows only predefined entities.</summary>
internal sealed class XmlWalker : IDisposable
{
    public const int MaxDepth = 64;

    private readonly XmlFile _file;
    private readonly XmlReader _reader;

    /// <summary>The value of the current node if it is text that was asked for; otherwise null.</summary>
    private string? _value;

    public XmlWalker(XmlFile file, StreamReader text)
    {
        _file = file;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            text.Read();
        }

        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
            CloseInput = true,
        };
        _reader = XmlReader.Create(text, settings);
        NextElement();
    }

    public XmlFile File => _file;

    /// <summary>The name of the current element, without its prefix.</summary>
    public string Name => _reader.LocalName;

    public int Depth => _reader.Depth;

    /// <summary>The current element's depth, to pass to <see cref="NextChild"/>; −1 for an empty tag.</summary>
    public int ParentDepth => _reader.IsEmptyElement ? -1 : _reader.Depth;

    public string? Attribute(string name) => _reader.GetAttribute(name);

    /// <summary>Moves to the next element at any depth. False at the end of the file.</summary>
    public bool NextElement()
    {
        while (ReadNode(needsText: false))
        {
            if (_reader.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to an element's next child, skipping the rest of the last. False if there is none.</summary>
    [MethodImpl(Hot.Loop)]
    public bool NextChild(int parentDepth)
    {
        while (parentDepth >= 0 && ReadNode(needsText: false) && _reader.Depth > parentDepth)
        {
            if (_reader.NodeType == XmlNodeType.Element && _reader.Depth == parentDepth + 1)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to each child of the current element in turn, and yields its name.</summary>
    public IEnumerable<string> Children()
    {
        int parentDepth = ParentDepth;
        while (NextChild(parentDepth))
        {
            yield return Name;
        }
    }

    /// <summary>Reads all the text in the current element and its descendants, and trims it.</summary>
    public string ReadText() => ReadText(onChild: null);

    /// <summary>
    /// Reads the current element's text, and trims it. If a callback is given, it must read each child to its end, and
    /// the children's text is left out.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public string ReadText(Action? onChild)
    {
        int parentDepth = ParentDepth;
        string? first = null;
        StringBuilder? joined = null;
        while (parentDepth >= 0 && ReadNode(needsText: true) && _reader.Depth > parentDepth)
        {
            if (_reader.NodeType == XmlNodeType.Element)
            {
                onChild?.Invoke();
            }
            else if (first is null)
            {
                first = _value;
            }
            else if (_value is not null)
            {
                joined ??= new StringBuilder(first);
                Append(joined, _value);
            }
        }

        return (joined?.ToString() ?? first ?? "").Trim();
    }

    /// <summary>Decodes more of the current element's base64. Returns 0 at the end; do not call it again.</summary>
    public int ReadBase64(byte[] buffer, int offset, int count)
    {
        _file.StartNode();
        try
        {
            return _reader.ReadElementContentAsBase64(buffer, offset, count);
        }
        catch (Exception error) when (error is XmlException or DecoderFallbackException)
        {
            throw ErrorFor(error);
        }
    }

    public GridException Damaged(string reason) =>
        new(ErrorId.DamagedFile, $"{_file.Path}, line {((IXmlLineInfo)_reader).LineNumber}: {reason}.");

    public void Dispose() => _reader.Dispose();

    private void Append(StringBuilder text, string more)
    {
        if (text.Length + more.Length > XmlFile.MaxNodeSize)
        {
            throw _file.TooLong();
        }

        text.Append(more);
    }

    [MethodImpl(Hot.Loop)]
    private bool ReadNode(bool needsText)
    {
        _file.StartNode();
        bool hasMoved;
        try
        {
            hasMoved = _reader.Read();
            _value = needsText && _reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? _reader.Value : null;
        }
        catch (Exception error) when (error is XmlException or DecoderFallbackException)
        {
            throw ErrorFor(error);
        }

        if (_reader.Depth > MaxDepth)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{_file.Path} has XML that is nested more than {MaxDepth} deep."
            );
        }

        return hasMoved;
    }

    private GridException ErrorFor(Exception error)
    {
        if (error is DecoderFallbackException undecoded)
        {
            return DocumentEncoding.WrongEncoding(_file.Path, undecoded);
        }

        string reason = Text.Printable(error.Message);
        return new GridException(ErrorId.DamagedFile, $"{_file.Path} is XML that is damaged or cut: {reason}", error);
    }
}
