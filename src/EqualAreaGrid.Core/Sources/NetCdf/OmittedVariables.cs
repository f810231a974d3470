namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>The variables that cannot be columns. They stop a run only if the user names one.</summary>
internal sealed class OmittedVariables
{
    private readonly SourceRequest _request;
    private readonly List<Variable> _omitted;

    public OmittedVariables(List<Variable> stored, SourceRequest request)
    {
        _request = request;
        _omitted = stored.FindAll(variable => ReasonToOmit(variable) is not null);
        Kept = [.. stored.Except(_omitted)];
    }

    /// <summary>The other variables.</summary>
    public List<Variable> Kept { get; }

    public void RequireNoneNamed(FormatErrors errors)
    {
        foreach (string name in _request.NamedColumns)
        {
            var omitted = _omitted.Find(variable => variable.HasName(name));
            if (omitted is not null && !Kept.Exists(variable => variable.HasName(name)))
            {
                throw errors.Unsupported($"in which {Describe(omitted)}, and so cannot be read as a column.");
            }
        }
    }

    /// <summary>Warns of those that have values for a table's rows.</summary>
    public void WarnOfThoseIn(NetCdfTable table)
    {
        var lacking = _omitted.FindAll(variable =>
            variable.Dimensions.Length > 0 && variable.Dimensions.All(table.Dimensions.Contains)
        );
        if (lacking.Count > 0)
        {
            _request.Reporter.Warn(
                DoubtId.PartialInput,
                $"{_request.Path}: the rows lack {Text.List(lacking.ConvertAll(variable => variable.Name))}. "
                    + $"{Describe(lacking[0])}. If you need it, store it as plain numbers or text."
            );
        }
    }

    private static string Describe(Variable omitted) => $"{Text.Quoted(omitted.Name)} {ReasonToOmit(omitted)}";

    private static string? ReasonToOmit(Variable variable)
    {
        if (variable is UnreadableVariable unreadable)
        {
            return unreadable.Reason;
        }

        if (variable.Attributes["aggregated_dimensions"] is not null)
        {
            return "is aggregated from other files";
        }

        return variable.Dimensions.Distinct().Count() < variable.Dimensions.Length ? "has one dimension twice" : null;
    }
}
