namespace EqualAreaGrid.Sources;

/// <summary>Creates temporary files that only this user can read, and that are deleted when closed.</summary>
internal static class ScratchFile
{
    public static FileStream Create()
    {
        try
        {
            // This makes the file with permissions for its owner alone.
            string path = Path.GetTempFileName();
            return new FileStream(
                path,
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 1,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw UnwritableError(error);
        }
    }

    public static void Append(this FileStream scratch, byte[] bytes, int count)
    {
        try
        {
            scratch.Write(bytes, 0, count);
        }
        catch (IOException error)
        {
            throw UnwritableError(error);
        }
    }

    private static GridException UnwritableError(Exception error) =>
        new(
            ErrorId.UnwritableFile,
            $"A scratch file in {Path.GetTempPath()} cannot be written: {error.Message}",
            error
        );
}
