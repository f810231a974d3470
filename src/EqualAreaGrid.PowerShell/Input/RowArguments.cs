using EqualAreaGrid.Cells;

namespace EqualAreaGrid.PowerShell;

/// <summary>Reads an argument such as -Reference, which may be rows with cell numbers, files, or their paths.</summary>
internal static class RowArguments
{
    public static void AddArgument(
        this CellTableReader reader,
        PSObject[]? items,
        PSCmdlet cmdlet,
        InputObjectAdapter adapter
    )
    {
        foreach (var item in items ?? [])
        {
            string[]? files = item?.BaseObject switch
            {
                string pattern => cmdlet.ResolveFiles([pattern], []),
                PathInfo path => [cmdlet.ResolveLiteralPath(path.Path)],
                _ => null,
            };
            if (files is null)
            {
                adapter.Feed(item, reader);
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
