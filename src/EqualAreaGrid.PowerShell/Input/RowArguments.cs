using EqualAreaGrid.Cells;

namespace EqualAreaGrid.PowerShell;

/// <summary>Reads an argument such as -Reference, which may be rows with cell numbers, files, or their paths.</summary>
internal static class RowArguments
{
    public static void AddArgument(
        this CellTableReader reader,
        PSObject[]? items,
        PSCmdlet cmdlet,
        PipedObjects objects
    )
    {
        foreach (var item in items ?? [])
        {
            string[]? files = item?.BaseObject switch
            {
                string pattern => cmdlet.Files([pattern], []),
                PathInfo path => [cmdlet.Literal(path.Path)],
                _ => null,
            };
            if (files is null)
            {
                objects.Feed(item, reader);
                continue;
            }

            foreach (string file in files)
            {
                reader.AddFile(file);
            }
        }

        reader.Flush();
    }
}
