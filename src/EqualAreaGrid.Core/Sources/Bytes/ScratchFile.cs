namespace EqualAreaGrid.Sources;

/// <summary>A file in the temporary folder that only this user can read, and that goes when it is closed.</summary>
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
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(fault);
        }
    }

    public static void Append(this FileStream scratch, byte[] bytes, int count)
    {
        try
        {
            scratch.Write(bytes, 0, count);
        }
        catch (IOException fault)
        {
            throw Unwritable(fault);
        }
    }

    private static GridException Unwritable(Exception fault) =>
        new(
            ErrorId.UnwritableFile,
            $"A scratch file in {Path.GetTempPath()} cannot be written: {fault.Message}",
            fault
        );
}
