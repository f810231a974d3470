namespace EqualAreaGrid.Tests;

/// <summary>Finds the files of the checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = RootAbove(AppContext.BaseDirectory);

    /// <summary>The path of a file under tests/data.</summary>
    public static string Fixture(string folder, string name) => Path.Combine(Root, "tests", "data", folder, name);

    private static string RootAbove(string folder) =>
        File.Exists(Path.Combine(folder, "EqualAreaGrid.psd1")) ? folder : RootAbove(Path.GetDirectoryName(folder));
}
