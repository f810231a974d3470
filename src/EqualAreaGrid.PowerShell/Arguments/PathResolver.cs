namespace EqualAreaGrid.PowerShell;

/// <summary>Resolves PowerShell paths to file system paths. Every cmdlet goes through this class.</summary>
internal static class PathResolver
{
    private const string FileSystemProvider = "FileSystem";

    /// <summary>The files that the arguments of -Path and -LiteralPath name.</summary>
    public static string[] ResolveFiles(this PSCmdlet cmdlet, string[] patterns, string[] literalPaths) =>
        [.. patterns.SelectMany(cmdlet.ResolvePattern), .. literalPaths.Select(cmdlet.ResolveLiteralPath)];

    /// <summary>
    /// Resolves the path of a file to write. Unless a file has that exact name, it removes the backticks that tab
    /// completion puts before brackets.
    /// </summary>
    public static string ResolveOutputPath(this PSCmdlet cmdlet, string path)
    {
        string literal = cmdlet.ResolveLiteralPath(path);
        return File.Exists(literal) ? literal : cmdlet.ResolveLiteralPath(Unescape(path));
    }

    public static string ResolveLiteralPath(this PSCmdlet cmdlet, string path)
    {
        string resolved;
        ProviderInfo provider;
        try
        {
            resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out provider, out _);
        }
        catch (SessionStateException error)
        {
            throw new GridException(ErrorId.FileNotFound, $"{path} does not exist: {error.Message}", error);
        }

        if (provider.Name != FileSystemProvider)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"{path} belongs to the {provider.Name} provider, and is no file."
            );
        }

        return resolved;
    }

    /// <summary>
    /// The files that a pattern matches, sorted by path. A file with exactly that name, such as data[1].csv, wins.
    /// </summary>
    private static string[] ResolvePattern(this PSCmdlet cmdlet, string pattern)
    {
        string literal = cmdlet.ResolveLiteralPath(pattern);
        if (File.Exists(literal))
        {
            return [literal];
        }

        if (!WildcardPattern.ContainsWildcardCharacters(pattern))
        {
            return [cmdlet.ResolveLiteralPath(Unescape(pattern))];
        }

        string[] files;
        try
        {
            files = [.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists)];
        }
        catch (RuntimeException error) when (error is SessionStateException or WildcardPatternException)
        {
            throw NoMatchError(pattern, error);
        }

        if (files.Length == 0)
        {
            throw NoMatchError(pattern, cause: null);
        }

        return [.. files.OrderBy(path => path, StringComparer.OrdinalIgnoreCase)];
    }

    private static string Unescape(string path) =>
        path.Replace("`[", "[").Replace("`]", "]").Replace("`*", "*").Replace("`?", "?");

    private static GridException NoMatchError(string pattern, Exception? cause) =>
        new(ErrorId.FileNotFound, $"No file matches {pattern}.", cause);
}
