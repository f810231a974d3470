namespace EqualAreaGrid.PowerShell;

/// <summary>The one place where PowerShell's paths become the file system's.</summary>
internal static class Paths
{
    private const string FileSystem = "FileSystem";

    public static string Literal(this PSCmdlet cmdlet, string path)
    {
        try
        {
            string resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(
                path,
                out var provider,
                out _
            );
            return provider.Name == FileSystem
                ? resolved
                : throw new GridException(
                    ErrorId.InvalidArgument,
                    $"{path} belongs to the {provider.Name} provider, and is no file."
                );
        }
        catch (SessionStateException fault)
        {
            throw new GridException(ErrorId.FileNotFound, $"{path} does not exist: {fault.Message}", fault);
        }
    }

    /// <summary>The files that a pattern matches, by name. A file called data[1].csv is found by that name too.</summary>
    public static IEnumerable<string> Matching(this PSCmdlet cmdlet, string pattern)
    {
        string literal = cmdlet.Literal(pattern);
        if (!WildcardPattern.ContainsWildcardCharacters(pattern) || File.Exists(literal))
        {
            return [literal];
        }

        try
        {
            string[] files =
            [
                .. cmdlet
                    .GetResolvedProviderPathFromPSPath(pattern, out _)
                    .Where(File.Exists)
                    .OrderBy(path => path, StringComparer.OrdinalIgnoreCase),
            ];
            return files.Length > 0 ? files : throw NoMatch(null);
        }
        catch (RuntimeException fault) when (fault is SessionStateException or WildcardPatternException)
        {
            throw NoMatch(fault);
        }

        GridException NoMatch(Exception? cause) => new(ErrorId.FileNotFound, $"No file matches {pattern}.", cause);
    }
}
