using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>The delimiter and the units that the YAML comments of an ECSV file declare.</summary>
/// <param name="End">The character offset at which the YAML comments end.</param>
/// <param name="Delimiter">The declared delimiter; a space by default.</param>
/// <param name="Units">The units, by the names of their columns.</param>
internal sealed record EcsvMetadata(int End, char Delimiter, Dictionary<string, string> Units)
{
    /// <summary>Matches a YAML scalar: single-quoted, double-quoted or plain.</summary>
    private const string ScalarPattern = """'(?<text>(?:[^']|'')*)'|"(?<text>(?:[^"\\]|\\.)*)"|(?<text>[^,{}\n]*)""";

    /// <summary>Returns null if the file is not ECSV.</summary>
    public static EcsvMetadata? ReadIfPresent(FileHead head)
    {
        var first = head.ReadLines().FirstOrDefault();
        bool isEcsv = first is not null && first.Text.TrimStart('#', ' ').StartsWith("%ECSV", StringComparison.Ordinal);
        return isEcsv ? Read(head) : null;
    }

    public string[] UnitsOf(string[] names) => Array.ConvertAll(names, name => Units.GetValueOrDefault(name) ?? "");

    private static EcsvMetadata Read(FileHead head)
    {
        List<List<string>> entries = [];
        char delimiter = ' ';
        bool inDatatype = false;
        int end = 0;
        foreach (var line in head.ReadLines().TakeWhile(line => head.IsComment(line.Start)))
        {
            end = line.End;
            string yaml = line.Text[Math.Min(2, line.Text.Length)..];
            if (yaml is [not (' ' or '-'), ..])
            {
                inDatatype = yaml.StartsWith("datatype:", StringComparison.Ordinal);
                delimiter = ParseDelimiter(yaml) ?? delimiter;
            }
            else if (inDatatype && StartsEntry(yaml, entries))
            {
                entries.Add([yaml]);
            }
            else if (inDatatype && entries.Count > 0)
            {
                entries[^1].Add(yaml);
            }
        }

        Dictionary<string, string> units = [];
        foreach (var entry in entries)
        {
            var values = ParseEntry(entry);
            units[values.GetValueOrDefault("name") ?? ""] = values.GetValueOrDefault("unit") ?? "";
        }

        return new EcsvMetadata(end, delimiter, units);
    }

    private static char? ParseDelimiter(string yaml)
    {
        string value = Regex.Match(yaml, $"^delimiter: *(?:{ScalarPattern})").Groups["text"].Value.Replace(@"\t", "\t");
        return value is [var only] && CsvDialect.IsValidDelimiter(only) ? only : null;
    }

    /// <summary>True if a line starts a column's entry. A dash at another indent starts a nested item.</summary>
    private static bool StartsEntry(string yaml, List<List<string>> entries) =>
        yaml.TrimStart() is ['-', ' ', ..] && (entries.Count == 0 || Indent(yaml) == Indent(entries[0][0]));

    private static int Indent(string yaml) => yaml.Length - yaml.TrimStart().Length;

    /// <summary>Parses the top-level keys and values of a column's entry, whether in braces or one to a line.</summary>
    private static Dictionary<string, string> ParseEntry(List<string> entry)
    {
        int keyIndent = Indent(entry[0]) + "- ".Length;
        string first = entry[0][keyIndent..].TrimStart();
        bool hasBraces = first.StartsWith('{');
        var rest = entry.Skip(1).Where(line => hasBraces || Indent(line) == keyIndent).Select(line => line.Trim());
        string yaml = string.Join(hasBraces ? " " : "\n", [first, .. rest]);

        Dictionary<string, string> values = [];
        int depth = hasBraces ? -1 : 0;
        foreach (Match match in Regex.Matches(yaml, $@"[{{}}]|\b(?<key>\w+): +(?:{ScalarPattern})"))
        {
            depth += match.Value == "{" ? 1 : 0;
            depth -= match.Value == "}" ? 1 : 0;
            if (depth == 0)
            {
                values.TryAdd(match.Groups["key"].Value, match.Groups["text"].Value.Trim().Replace("''", "'"));
            }
        }

        return values;
    }
}
