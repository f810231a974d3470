using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The names of latitude and longitude in other languages, from names.tsv. It is read only if English finds nothing.
/// </summary>
internal static class TranslatedNames
{
    private static readonly Lazy<string[][]> Lists = new(Read);

    /// <summary>The normalised names of an axis, the longest first.</summary>
    public static IReadOnlyList<string> Of(Axis axis) => Lists.Value[axis == Axis.Latitude ? 0 : 1];

    private static string[][] Read()
    {
        using var text = new StreamReader(typeof(TranslatedNames).Assembly.GetManifestResourceStream("names.tsv")!);
        string[] lines = text.ReadToEnd().Split(['\n'], StringSplitOptions.RemoveEmptyEntries);
        var languages = lines.Where(line => !line.StartsWith('#')).Select(line => line.Split('\t')).ToList();
        return [NamesIn(1), NamesIn(2)];

        string[] NamesIn(int column) =>
            [
                .. languages
                    .SelectMany(fields => fields[column].Split(' '))
                    .Select(Column.NormalizeName)
                    .OrderByDescending(name => name.Length),
            ];
    }
}
