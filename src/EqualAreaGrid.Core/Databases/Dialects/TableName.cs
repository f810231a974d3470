using System.Text.RegularExpressions;

namespace EqualAreaGrid.Databases;

/// <summary>The name of a table or view, optionally qualified by its database and schema, as in city.trips.</summary>
internal sealed record TableName(string[] Parts)
{
    /// <summary>One part of a name: in double quotes with inner quotes doubled, or anything up to a dot.</summary>
    private const string PartPattern = """(?:"(?<quoted>(?:[^"]|"")+)"(?=\.|\z)|(?<plain>[^.]+))""";

    public static TableName Parse(string text)
    {
        var match = Regex.Match(text, $@"\A{PartPattern}(?:\.{PartPattern}){{0,2}}\z");
        if (!match.Success)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"{Text.Quoted(text)} is no name of a table, such as trips or city.trips.",
                "Put a name that has dots of its own in double quotes."
            );
        }

        var plain = PartsIn("plain").Select(part => (part.Index, Name: part.Value));
        var quoted = PartsIn("quoted").Select(part => (part.Index, Name: part.Value.Replace("\"\"", "\"")));
        return new TableName([.. plain.Concat(quoted).OrderBy(part => part.Index).Select(part => part.Name)]);

        IEnumerable<Capture> PartsIn(string group) => match.Groups[group].Captures.Cast<Capture>();
    }

    public override string ToString() => string.Join(".", Parts);
}
