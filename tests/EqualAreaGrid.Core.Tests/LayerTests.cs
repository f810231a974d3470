using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Tests;

/// <summary>Core's folders follow the way from a source to a sink, and each uses only those before it.</summary>
public class LayerTests
{
    private static readonly string[] Line =
    [
        "Numerics",
        "Grids",
        "Regions",
        "Parsing",
        "Sources",
        "Binning",
        "Cells",
        "Measuring",
        "Operations",
        "Databases",
        "Writers",
        "Maps",
        "Api",
    ];

    public static TheoryData<string> Folders => [.. Line];

    [Theory]
    [MemberData(nameof(Folders))]
    public void AFolderUsesNoNamespaceOfALaterOne(string folder)
    {
        var later = Line.SkipWhile(other => other != folder).Skip(1).SelectMany(other => Named("namespace", other));
        Assert.NotEmpty(Files(folder));
        Assert.Empty(Named("using", folder).Intersect(later));
    }

    [Fact]
    public void ASourceKnowsNoGrid() =>
        Assert.DoesNotContain(Files("Sources"), path => Regex.IsMatch(File.ReadAllText(path), @"\bGrid[ .?]"));

    private static IEnumerable<string> Named(string keyword, string folder) =>
        Files(folder)
            .SelectMany(path => Regex.Matches(File.ReadAllText(path), keyword + @" (EqualAreaGrid\.[\w.]+);"))
            .Select(match => match.Groups[1].Value);

    private static string[] Files(string folder, [CallerFilePath] string here = "") =>
        Directory.GetFiles(
            Path.Combine(Path.GetDirectoryName(here), "../../src/EqualAreaGrid.Core", folder),
            "*.cs",
            SearchOption.AllDirectories
        );
}
