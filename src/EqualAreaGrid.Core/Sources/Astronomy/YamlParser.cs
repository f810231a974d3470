namespace EqualAreaGrid.Sources;

/// <summary>
/// Parses as much of YAML as a table's metadata need: blocks, brackets, quotes and aliases. It ignores tags, and passes
/// over lines that fit nowhere, since they may be no more than a careless description.
/// </summary>
internal sealed class YamlParser
{
    private const int MaxDepth = 64;

    private readonly YamlScanner _scanner;
    private readonly string _path;
    private readonly Dictionary<string, YamlNode> _anchors = [];
    private int _depth;

    private YamlParser(string yaml, string path)
    {
        _scanner = new YamlScanner(yaml);
        _path = path;
    }

    /// <summary>Parses a document that is a mapping.</summary>
    /// <param name="lines">Its lines.</param>
    /// <param name="path">The file that it is in, for messages.</param>
    public static YamlNode Parse(IEnumerable<string> lines, string path)
    {
        var parser = new YamlParser(string.Join("\n", lines), path);
        parser._scanner.SkipSpace();
        return parser.ReadBlockMapping();
    }

    /// <param name="parentIndent">The column of the key or the dash that the node belongs to.</param>
    /// <param name="isInBrackets">Whether it is in [ ] or { }, where indents mean nothing.</param>
    /// <param name="followsKey">Whether it is a key's value, which may be a sequence at the key's own indent.</param>
    private YamlNode ReadNode(int parentIndent, bool isInBrackets, bool followsKey)
    {
        if (++_depth > MaxDepth)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{_path} has YAML that is nested more than {MaxDepth} deep."
            );
        }

        string? anchor = null;
        while (HasContent() && _scanner.Current is '!' or '&')
        {
            string property = _scanner.ReadWord();
            anchor = property[0] == '&' ? property[1..] : anchor;
        }

        var node = HasContent() ? ReadContent(parentIndent, isInBrackets) : new YamlNode();
        if (anchor is not null)
        {
            _anchors[anchor] = node;
        }

        _depth--;
        return node;

        bool HasContent()
        {
            _scanner.SkipSpace();
            bool isOwnSequence = followsKey && _scanner.Column == parentIndent && _scanner.IsAt('-');
            return !_scanner.IsAtEnd && (isInBrackets || _scanner.Column > parentIndent || isOwnSequence);
        }
    }

    private YamlNode ReadContent(int parentIndent, bool isInBrackets) =>
        _scanner.Current switch
        {
            '*' => _anchors.GetValueOrDefault(_scanner.ReadWord()[1..]) ?? new YamlNode(),
            '[' or '{' => ReadBrackets(),
            _ when isInBrackets => new YamlNode(_scanner.ReadScalar(isInBrackets)),
            _ when _scanner.IsAt('-') => ReadBlockSequence(),
            _ when _scanner.IsAtKey() => ReadBlockMapping(),
            _ => new YamlNode(_scanner.ReadBlockScalar(parentIndent)),
        };

    private YamlNode ReadBlockSequence()
    {
        var node = new YamlNode();
        int indent = _scanner.Column;
        while (_scanner.MoveToIndent(indent) && _scanner.TrySkip('-'))
        {
            node.Items.Add(ReadNode(indent, isInBrackets: false, followsKey: false));
        }

        return node;
    }

    private YamlNode ReadBlockMapping()
    {
        var node = new YamlNode();
        int indent = _scanner.Column;
        while (_scanner.MoveToIndent(indent))
        {
            if (_scanner.TryReadKey() is { } key)
            {
                node.Entries.TryAdd(key, ReadNode(indent, isInBrackets: false, followsKey: true));
            }
            else
            {
                _scanner.SkipLine();
            }
        }

        return node;
    }

    private YamlNode ReadBrackets()
    {
        var node = new YamlNode();
        _scanner.Advance();
        for (_scanner.SkipSpace(); !_scanner.IsAtEnd && _scanner.Current is not (']' or '}'); _scanner.SkipSpace())
        {
            if (_scanner.Current == ',')
            {
                _scanner.Advance();
                continue;
            }

            var item = ReadNode(parentIndent: 0, isInBrackets: true, followsKey: false);
            _scanner.SkipSpace();
            if (_scanner.Current == ':')
            {
                _scanner.Advance();
                node.Entries.TryAdd(item.Text ?? "", ReadNode(parentIndent: 0, isInBrackets: true, followsKey: true));
            }
            else
            {
                node.Items.Add(item);
            }
        }

        _scanner.Advance();
        return node;
    }
}
