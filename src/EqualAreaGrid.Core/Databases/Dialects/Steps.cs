using System.Text.RegularExpressions;

namespace EqualAreaGrid.Databases;

/// <summary>A named value of each row.</summary>
/// <param name="Name">Its name in the query.</param>
/// <param name="Value">Its expression.</param>
/// <param name="Layer">0 if it reads the table; otherwise more than that of any step that it uses.</param>
/// <param name="IsFenced">Whether a planner must keep it apart: it is costly to repeat, or misleading.</param>
internal sealed record SqlStep(string Name, string Value, int Layer, bool IsFenced)
{
    public override string ToString() => $"{Value} AS {Name}";
}

/// <summary>The values that a query works out for each row, one after another.</summary>
internal sealed class Steps
{
    /// <summary>Keeps the queries' own names apart from those of users' columns and tables.</summary>
    public const string Prefix = "eag_";

    private readonly List<SqlStep> _steps = [];

    public IReadOnlyList<SqlStep> All => _steps;

    /// <summary>Adds a value that uses only the table's columns, and gives its name.</summary>
    public string Read(string name, string value) => Put(new SqlStep(Prefix + name, value, Layer: 0, IsFenced: false));

    /// <summary>Adds a value that uses only earlier steps, and gives its name.</summary>
    public string Add(string name, string value, bool isFenced = false)
    {
        var used = _steps.Where(step => Regex.IsMatch(value, $@"\b{step.Name}\b"));
        int layer = 1 + used.Select(step => step.Layer).DefaultIfEmpty().Max();
        return Put(new SqlStep(Prefix + name, value, layer, isFenced));
    }

    /// <summary>A step that is asked for twice is there once.</summary>
    private string Put(SqlStep step)
    {
        if (!_steps.Exists(other => other.Name == step.Name))
        {
            _steps.Add(step);
        }

        return step.Name;
    }
}
