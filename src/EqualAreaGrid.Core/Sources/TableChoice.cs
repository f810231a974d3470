using System.Globalization;

namespace EqualAreaGrid.Sources;

/// <summary>Chooses among the sheets, tables or entries of one file.</summary>
internal static class TableChoice
{
    /// <summary>
    /// Chooses the table that -Table names, by name or counting from 1; without -Table, the table that has the key
    /// columns.
    /// </summary>
    /// <param name="request">The file, and what the user said.</param>
    /// <param name="names">The tables' names, blank where they have none. There is at least one.</param>
    /// <param name="hasKeys">Whether a table has the key columns. It is asked only if there is a choice.</param>
    /// <returns>
    /// The table's index. If no table has the keys, it is 0, so that the caller's error can list the first table's
    /// columns.
    /// </returns>
    public static int Choose(SourceRequest request, IReadOnlyList<string> names, Func<int, bool> hasKeys)
    {
        if (request.Options.Table is { } wanted)
        {
            return IndexOfNamed(request.Path, names, wanted);
        }

        int[] candidates = names.Count == 1 ? [0] : [.. Enumerable.Range(0, names.Count).Where(hasKeys)];
        if (candidates.Length > 1)
        {
            throw new GridException(
                ErrorId.AmbiguousTable,
                $"{request.Path} has several tables that would do: {List(names, candidates)}. Choose one with -Table."
            );
        }

        return candidates.Length == 1 ? candidates[0] : 0;
    }

    /// <summary>For a file that is one table without a name: -Table may only be 1.</summary>
    public static void RequireSingleTable(SourceRequest request) => Choose(request, [""], hasKeys: _ => true);

    /// <summary>A name is tried before a number, so that a sheet called 2024 can be chosen.</summary>
    private static int IndexOfNamed(string path, IReadOnlyList<string> names, string wanted)
    {
        int[] all = [.. Enumerable.Range(0, names.Count)];
        int[] named = Array.FindAll(all, index => Text.SameName(names[index].Trim(), wanted.Trim()));
        if (named is [var only])
        {
            return only;
        }

        bool isNumber = int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        if (isNumber && number >= 1 && number <= names.Count)
        {
            return number - 1;
        }

        string error = named.Length == 0 ? "no table" : "several tables called";
        throw new GridException(
            named.Length == 0 ? ErrorId.TableNotFound : ErrorId.AmbiguousTable,
            $"{path} has {error} {Text.Quoted(wanted)}. Its tables are {List(names, all)}."
        );
    }

    private static string List(IReadOnlyList<string> names, int[] indexes)
    {
        const int MaxListed = 40;
        string listed = string.Join(", ", indexes.Take(MaxListed).Select(Describe));
        return indexes.Length > MaxListed ? Invariant($"{listed} and {indexes.Length - MaxListed} more") : listed;

        string Describe(int index) =>
            names[index].Length == 0
                ? Invariant($"{index + 1}")
                : Invariant($"{index + 1} {Text.Quoted(names[index])}");
    }
}
