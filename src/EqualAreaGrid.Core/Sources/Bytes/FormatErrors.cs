namespace EqualAreaGrid.Sources;

/// <summary>Creates the errors about one file, and translates the exceptions of its format's library.</summary>
/// <param name="Path">The file's name in messages.</param>
/// <param name="Kind">The format's name in messages, with its article, such as "a workbook".</param>
internal sealed record FormatErrors(string Path, string Kind)
{
    /// <summary>Calls a library, and reports its exceptions, of whatever type, as a damaged file.</summary>
    public T Call<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(error.Message, error);
        }
    }

    public GridException Damaged(string detail, Exception? cause = null) =>
        new(ErrorId.DamagedFile, $"{Path} is {Kind} that is cut short or damaged. {Text.Printable(detail)}", cause);

    public GridException Unsupported(string reason) => new(ErrorId.UnsupportedFormat, $"{Path} is {Kind} {reason}");

#if !NET
    public GridException NeedsModernRuntime() => Unsupported("and needs PowerShell 7.4 or later.");
#endif

    /// <summary>False for named errors, for cancellation, and for an assembly that cannot be loaded.</summary>
    private static bool IsDamage(Exception error) =>
        error
            is not (
                GridException
                or OperationCanceledException
                or FileNotFoundException { FileName: not null }
                or FileLoadException { FileName: not null }
            );
}
