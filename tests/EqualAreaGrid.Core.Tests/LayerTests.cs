using System.Text.RegularExpressions;

namespace EqualAreaGrid.Tests;

/// <summary>Core's folders follow the path from a source to a map, and each uses only those before it.</summary>
public class LayerTests
{
    private const string RootFolder = ".";

    private static readonly string[] Layers =
    [
        "Compatibility",
        "Numerics",
        RootFolder,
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

    private static readonly string Core = Path.Combine(Repository.Root, "src", "EqualAreaGrid.Core");

    /// <summary>By a type's full name. The namespace does not tell, since all public types are in the root one.</summary>
    private static readonly Dictionary<string, string> FolderOfType = FindDeclarations();

    public static TheoryData<string> Folders => [.. Layers];

    [Fact]
    public void EveryTypeIsInALayer()
    {
        var ours = typeof(Grid)
            .Assembly.GetTypes()
            .Where(type => type.Namespace?.StartsWith("EqualAreaGrid", StringComparison.Ordinal) == true);
        Assert.All(ours, type => Assert.Contains(FolderOf(type), Layers));
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public void AFolderUsesNoTypeOfALaterOne(string folder)
    {
        string[] later = [.. Layers.SkipWhile(other => other != folder).Skip(1)];
        Assert.Empty(UsesIn(folder).Where(use => later.Contains(FolderOf(use.Used))).Select(Describe));
    }

    /// <summary>Each use is of a type in the root namespace, which no using directive would show.</summary>
    [Theory]
    [InlineData("Databases", typeof(Measures), "Measuring")]
    [InlineData("Maps", typeof(CellTable), "Cells")]
    [InlineData("Binning", typeof(AngleUnit), "Parsing")]
    public void UsesOfPublicTypesAreSeen(string user, Type used, string folder)
    {
        Assert.Contains(UsesIn(user), use => use.Used == used);
        Assert.Equal(folder, FolderOf(used));
    }

    [Fact]
    public void ASourceKnowsNoGrid() =>
        Assert.Empty(UsesIn("Sources").Where(use => use.Used.IsAssignableTo(typeof(Grid))).Select(Describe));

    private static string Describe((Type User, Type Used) use) => $"{use.User} uses {use.Used}";

    private static List<(Type User, Type Used)> UsesIn(string folder)
    {
        var users = typeof(Grid).Assembly.GetTypes().Where(type => FolderOf(type) == folder).ToList();
        Assert.NotEmpty(users);
        return [.. users.SelectMany(TypeReferences.Of, (user, used) => (user, used))];
    }

    /// <summary>Null for a type that Core's source does not declare.</summary>
    private static string FolderOf(Type type) =>
        type.DeclaringType is { } outer
            ? FolderOf(outer)
            : FolderOfType.GetValueOrDefault($"{type.Namespace}.{type.Name.Split('`')[0]}");

    private static Dictionary<string, string> FindDeclarations()
    {
        const string Declaration =
            @"^(?:public|internal) [a-z ]*(?:class|struct|record|interface|enum|delegate \w+) ([A-Z]\w*)";
        Dictionary<string, string> folders = [];
        foreach (string path in Directory.GetFiles(Core, "*.cs", SearchOption.AllDirectories))
        {
            string code = File.ReadAllText(path);
            string space = Regex
                .Match(code, @"^namespace (EqualAreaGrid[\w.]*);", RegexOptions.Multiline)
                .Groups[1]
                .Value;
            string[] parts = Path.GetRelativePath(Core, path).Split(Path.DirectorySeparatorChar);
            foreach (Match type in Regex.Matches(code, Declaration, RegexOptions.Multiline))
            {
                folders[$"{space}.{type.Groups[1]}"] = parts.Length == 1 ? RootFolder : parts[0];
            }
        }

        return folders;
    }
}
