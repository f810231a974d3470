namespace EqualAreaGrid.Sources;

/// <summary>A file whose format a library reads, and the errors about it.</summary>
/// <param name="Path">The file.</param>
/// <param name="Kind">What it is, such as "a workbook".</param>
internal sealed record LibraryFormat(string Path, string Kind)
{
    /// <summary>Calls the library. Given a damaged file, these throw exceptions of every type.</summary>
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
    public GridException NeedsModernRuntime() =>
        Unsupported("and needs PowerShell 7.4 or later. Windows PowerShell cannot load the library for it.");
#endif

    /// <summary>A library that cannot be loaded is no fault of the file.</summary>
    private static bool IsDamage(Exception error) =>
        error
            is not (
                GridException
                or OperationCanceledException
                or FileNotFoundException { FileName: not null }
                or FileLoadException { FileName: not null }
            );
}
