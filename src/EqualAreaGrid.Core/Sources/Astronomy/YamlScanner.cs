using System.Globalization;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>A cursor over the text of YAML, which reads its keys and scalars.</summary>
internal sealed class YamlScanner(string yaml)
{
    private const string FlowIndicators = ",[]{}";

    private int _at;
    private int _lineStart;

    public bool IsAtEnd => _at >= yaml.Length;

    public char Current => CharAt(_at);

    public int Column => _at - _lineStart;

    /// <summary>Whether the cursor is on a sign that stands alone, as the dash before an item does.</summary>
    public bool IsAt(char indicator) => Current == indicator && char.IsWhiteSpace(CharAt(_at + 1));

    public void Advance()
    {
        _lineStart = Current == '\n' ? _at + 1 : _lineStart;
        _at = Math.Min(_at + 1, yaml.Length);
    }

    public bool TrySkip(char indicator)
    {
        bool isThere = IsAt(indicator);
        _at += isThere ? 1 : 0;
        return isThere;
    }

    public void SkipLine() => ReadUntil(() => Current == '\n');

    /// <summary>Skips spaces, line breaks and comments.</summary>
    public void SkipSpace()
    {
        ReadUntil(() => !char.IsWhiteSpace(Current));
        while (Current == '#')
        {
            SkipLine();
            ReadUntil(() => !char.IsWhiteSpace(Current));
        }
    }

    /// <summary>Skips what is indented further. False if the next text is indented less, or there is none.</summary>
    public bool MoveToIndent(int indent)
    {
        for (SkipSpace(); !IsAtEnd && Column > indent; SkipSpace())
        {
            SkipLine();
        }

        return !IsAtEnd && Column == indent;
    }

    /// <summary>Reads a tag, an anchor or an alias, with its sign.</summary>
    public string ReadWord() => ReadUntil(() => char.IsWhiteSpace(Current) || FlowIndicators.Contains(Current));

    public bool IsAtKey()
    {
        var start = (_at, _lineStart);
        bool isKey = TryReadKey() is not null;
        (_at, _lineStart) = start;
        return isKey;
    }

    /// <summary>Reads a key of a block, and its colon. Returns null if none follows the text that it read.</summary>
    public string? TryReadKey()
    {
        // A long key is written after a question mark, and its colon on the next line.
        int indent = Column;
        if (TrySkip('?'))
        {
            SkipSpace();
            string longKey = ReadBlockScalar(indent);
            return MoveToIndent(indent) && TrySkip(':') ? longKey : null;
        }

        string key = ReadScalar(isInBrackets: false);
        return TrySkip(':') ? key : null;
    }

    /// <summary>Reads a scalar that may go on in lines that are indented more than its parent.</summary>
    public string ReadBlockScalar(int parentIndent)
    {
        if (Current is '\'' or '"')
        {
            return ReadQuoted();
        }

        List<string> lines = [];
        for (; !IsAtEnd && Column > parentIndent; SkipSpace())
        {
            lines.Add(ReadUntil(() => Current == '\n' || IsAtComment()).Trim());
        }

        return string.Join(" ", lines);
    }

    /// <summary>Reads a scalar up to a colon, and up to a bracket or comma or else the end of the line.</summary>
    public string ReadScalar(bool isInBrackets)
    {
        if (Current is '\'' or '"')
        {
            return ReadQuoted();
        }

        return Fold(ReadUntil(() => IsAt(':') || IsAtComment() || IsAtSeparator())).Trim();

        bool IsAtSeparator() => isInBrackets ? FlowIndicators.Contains(Current) : Current == '\n';
    }

    /// <summary>A line break within a scalar stands for one space.</summary>
    private static string Fold(string text) =>
        text.Contains('\n') ? string.Join(" ", text.Split('\n').Select(line => line.Trim())) : text;

    private static string Unescape(Match escape) =>
        escape.Value switch
        {
            [_, 'x' or 'u', _, ..] => char.ToString(
                (char)int.Parse(escape.Value[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
            ),
            [_, 't'] => "\t",
            [_, 'n'] => "\n",
            [_, '\n', ..] => "",
            _ => escape.Value[1..],
        };

    private string ReadQuoted()
    {
        char quote = Current;
        Advance();
        int start = _at;
        while (!IsAtEnd && (Current != quote || IsAtEscape()))
        {
            if (IsAtEscape())
            {
                Advance();
            }

            Advance();
        }

        string text = yaml[start.._at];
        Advance();
        const string Escapes = @"\\(x[0-9A-Fa-f]{2}|u[0-9A-Fa-f]{4}|\n *|.)";
        return Fold(quote == '"' ? Regex.Replace(text, Escapes, Unescape) : text.Replace("''", "'"));

        bool IsAtEscape() => quote == '"' ? Current == '\\' : Current == quote && CharAt(_at + 1) == quote;
    }

    private bool IsAtComment() => Current == '#' && _at > 0 && char.IsWhiteSpace(yaml[_at - 1]);

    private char CharAt(int index) => index < yaml.Length ? yaml[index] : '\n';

    private string ReadUntil(Func<bool> isAtStop)
    {
        int start = _at;
        while (!IsAtEnd && !isAtStop())
        {
            Advance();
        }

        return yaml[start.._at];
    }
}
