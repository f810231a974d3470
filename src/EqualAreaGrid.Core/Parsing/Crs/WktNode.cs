using System.Text.RegularExpressions;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Parsing;

/// <summary>A keyword of well-known text with what its brackets hold, such as UNIT["degree",0.01745].</summary>
internal sealed class WktNode(string keyword)
{
    /// <summary>A keyword with its opening bracket, quoted text, a bare word or number, or a closing bracket.</summary>
    private static readonly Regex Token = new(
        """(?<word>[^\s,"\[\]()]+)\s*(?<open>[\[(])?|"(?<word>[^"]*(""[^"]*)*)"|[\])]"""
    );

    private readonly List<string> _values = [];
    private readonly List<WktNode> _children = [];

    /// <summary>In upper case.</summary>
    public string Keyword => keyword;

    public string Name => TextAt(0);

    public IReadOnlyList<WktNode> Children => _children;

    /// <summary>Parses the text's first node; null if there is none. Brackets that are left open do no harm.</summary>
    public static WktNode? Parse(string text)
    {
        var root = new WktNode("");
        var open = new Stack<WktNode>([root]);
        for (var token = Token.Match(text); token.Success && open.Count > 0; token = token.NextMatch())
        {
            var word = token.Groups["word"];
            if (token.Groups["open"].Success)
            {
                var child = new WktNode(word.Value.ToUpperInvariant());
                open.Peek()._children.Add(child);
                open.Push(child);
            }
            else if (word.Success)
            {
                open.Peek()._values.Add(word.Value);
            }
            else
            {
                open.Pop();
            }
        }

        return root._children.FirstOrDefault();
    }

    /// <summary>One of the values that are no nodes themselves; empty if there are too few.</summary>
    public string TextAt(int index) => _values.ElementAtOrDefault(index) ?? "";

    public double? NumberAt(int index) => Numbers.TryParse(TextAt(index).AsSpan(), out double number) ? number : null;

    public IEnumerable<WktNode> FindAll(params string[] keywords) =>
        _children.Where(child => keywords.Contains(child.Keyword));

    public WktNode? Find(params string[] keywords) => FindAll(keywords).FirstOrDefault();
}
