using System.Text.RegularExpressions;

namespace EqualAreaGrid.Databases;

/// <summary>A named expression that is computed for each row.</summary>
/// <param name="Name">The alias, with its prefix.</param>
/// <param name="Sql">The SQL expression.</param>
/// <param name="Layer">0 if the step reads the table; otherwise one more than the highest layer that it uses.</param>
/// <param name="IsFenced">True if the planner must not inline it: it is costly, or misleads estimates.</param>
internal sealed record SqlStep(string Name, string Sql, int Layer, bool IsFenced)
{
    public override string ToString() => $"{Sql} AS {Name}";
}

/// <summary>The steps of one SELECT, in an order in which each uses only earlier steps.</summary>
internal sealed class SqlSteps
{
    /// <summary>Starts every generated name, so that none clashes with the user's columns and tables.</summary>
    public const string Prefix = "eag_";

    private readonly List<SqlStep> _steps = [];

    public IReadOnlyList<SqlStep> All => _steps;

    /// <summary>Adds a step of layer 0, which uses only the table's columns, and returns its alias.</summary>
    public string AddInput(string name, string expression) =>
        AddOnce(new SqlStep(Prefix + name, expression, Layer: 0, IsFenced: false));

    /// <summary>Adds a step that uses only earlier steps, and returns its alias.</summary>
    public string Add(string name, string expression, bool isFenced = false)
    {
        var used = _steps.Where(step => Regex.IsMatch(expression, $@"\b{step.Name}\b"));
        int layer = 1 + used.Select(step => step.Layer).DefaultIfEmpty().Max();
        return AddOnce(new SqlStep(Prefix + name, expression, layer, isFenced));
    }

    /// <summary>Adds the step unless there is already one with its name, and returns that name.</summary>
    private string AddOnce(SqlStep step)
    {
        if (!_steps.Exists(other => other.Name == step.Name))
        {
            _steps.Add(step);
        }

        return step.Name;
    }
}
