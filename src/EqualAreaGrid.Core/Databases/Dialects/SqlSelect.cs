namespace EqualAreaGrid.Databases;

/// <summary>An engine-independent SELECT, from either a table or an inner SELECT.</summary>
/// <param name="Steps">The values that are computed for each input row.</param>
/// <param name="Outputs">The result columns. They may refer to steps, but not to a table's columns.</param>
internal sealed record SqlSelect(SqlSteps Steps, IReadOnlyList<string> Outputs)
{
    public TableName? Table { get; init; }

    public SqlSelect? Inner { get; init; }

    /// <summary>A condition on the table's columns. It cannot refer to steps.</summary>
    public string? Where { get; init; }

    /// <summary>A condition on the steps of layer 0. The later steps see only the rows that pass it.</summary>
    public string? InputFilter { get; init; }

    public IReadOnlyList<string> GroupBy { get; init; } = [];

    public IReadOnlyList<string> OrderBy { get; init; } = [];

    /// <summary>True if the result has all the table's columns, before the outputs.</summary>
    public bool IncludesTableColumns { get; init; }

    /// <summary>A clause with one non-null item per line and a final line break; empty if there is none.</summary>
    public static string Clause(string keyword, IEnumerable<string?> items)
    {
        string[] present = [.. items.OfType<string>()];
        return present switch
        {
            [] => "",
            [var only] => $"{keyword} {only}\n",
            _ => $"{keyword}\n  {string.Join(",\n  ", present)}\n",
        };
    }
}
