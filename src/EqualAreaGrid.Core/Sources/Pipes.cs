namespace EqualAreaGrid.Sources;

internal static class Pipes
{
    /// <summary>A named pipe or a device has no length, and gives its bytes only once.</summary>
    public static bool CanReadTwice(string path) =>
        new FileInfo(FileSystem.FollowLinks(path)) is { Exists: true, Length: > 0 };
}
