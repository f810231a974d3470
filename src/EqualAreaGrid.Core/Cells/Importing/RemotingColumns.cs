namespace EqualAreaGrid.Cells;

/// <summary>The columns that jobs and Invoke-Command add to every object, before or after all its own.</summary>
internal static class RemotingColumns
{
    private const string DisplayFlag = "PSShowComputerName";

    private static readonly string[] Names = ["PSComputerName", DisplayFlag, "RunspaceId", "PSSourceJobInstanceId"];

    public static bool Contains(string name) => Names.ContainsName(name);

    /// <summary>Whether remoting added to these columns. It always adds its flag, by which nobody groups.</summary>
    public static bool WereAddedTo(string[] names) => names.ContainsName(DisplayFlag);
}
