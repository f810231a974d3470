using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>A column's name, and what a units row says under it.</summary>
internal sealed record Column(string Name, string Unit = "")
{
    /// <summary>Only the letters and digits, in lower case: "Latitude (deg)" is latitudedeg.</summary>
    public static string Squash(string name) => string.Concat(WordsOf(name));

    /// <summary>The words of a name, in lower case: GPSLatitude_2 has gps, latitude and 2.</summary>
    public static List<string> WordsOf(string name)
    {
        List<string> words = [];
        for (int start = 0, end = 1; start < name.Length; start = end++)
        {
            if (IsInWord(name[start]))
            {
                while (end < name.Length && IsInWord(name[end]) && !StartsWord(name, end))
                {
                    end++;
                }

                words.Add(name[start..end].ToLowerInvariant());
            }
        }

        return words;
    }

    /// <summary>The column that a user named, whatever its case and spacing; −1 if there is none.</summary>
    public static int IndexOf(IReadOnlyList<Column> columns, string name)
    {
        foreach (
            var form in new Func<string, string>[]
            {
                text => text,
                text => Text.Canonical(text).ToUpperInvariant(),
                Squash,
            }
        )
        {
            string wanted = form(name);
            int[] found =
            [
                .. Enumerable.Range(0, columns.Count).Where(i => wanted.Length > 0 && form(columns[i].Name) == wanted),
            ];
            if (found.Length > 0)
            {
                return found.Length == 1 ? found[0] : -1;
            }
        }

        return -1;
    }

    public static int Require(IReadOnlyList<Column> columns, string name, string parameter) =>
        IndexOf(columns, name) is >= 0 and int index
            ? index
            : throw new GridException(
                ErrorId.ColumnNotFound,
                $"There is no column {Text.Quoted(name)} for -{parameter}. The columns are {List(columns)}."
            );

    public static Column[] AllOf(INamedRow row) => [.. row.Fields.Select(field => new Column(field.Name))];

    public static string List(IEnumerable<Column> columns) => Text.List([.. columns.Select(column => column.Name)]);

    // The sign that tells a share from a count is part of a name.
    private static bool IsInWord(char c) => char.IsLetterOrDigit(c) || c == '%';

    private static bool StartsWord(string name, int i) =>
        char.IsDigit(name[i]) != char.IsDigit(name[i - 1])
        || (char.IsUpper(name[i]) && (char.IsLower(name[i - 1]) || (i + 1 < name.Length && char.IsLower(name[i + 1]))));
}
