using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>What the W3C extended log format states: a dash is a missing field, and times are in GMT.</summary>
internal static class W3cLog
{
    public static TextHeader WithFacts(TextHeader header, FileHead head)
    {
        var dash = MissingValues.Of(["-"]);
        bool isInUtc = IsInUtc(head, header);
        return header with { AddFacts = AddFacts };

        Column AddFacts(Column column, int index) =>
            column with
            {
                Missing = dash,
                Unit = isInUtc && column is { Name: "time", Unit: "" } ? "UTC" : column.Unit,
            };
    }

    /// <summary>
    /// Any table may label its names with #Fields, but only a log has a #Version. Windows Firewall departs from the
    /// format, and says so.
    /// </summary>
    private static bool IsInUtc(FileHead head, TextHeader header)
    {
        var directives = head.ReadLines().TakeWhile(line => line.Start < header.Names.Start).ToList();
        return Has("#Version:") && !Has("#Time Format: Local");

        bool Has(string directive) =>
            directives.Exists(line => line.Text.StartsWith(directive, StringComparison.OrdinalIgnoreCase));
    }
}
