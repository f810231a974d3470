using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// The rows that some dimensions make: one for each combination of their steps. Every variable that has no other
/// dimension is a column, and is repeated along those that it lacks.
/// </summary>
internal sealed class NetCdfTable
{
    private readonly Dictionary<Variable, Meaning> _meanings;

    /// <param name="first">A variable that has just the table's dimensions.</param>
    /// <param name="meanings">The file's variables in order, and what they are.</param>
    /// <param name="named">The columns that the user named.</param>
    public NetCdfTable(Variable first, Dictionary<Variable, Meaning> meanings, IReadOnlyList<string> named)
    {
        _meanings = meanings;
        var fitting = meanings.Keys.Where(variable => variable.Dimensions.All(first.Dimensions.Contains)).ToList();
        var unlabelled = first.Dimensions.Where(dimension => !fitting.Exists(variable => Labels(variable, dimension)));
        fitting.AddRange([.. unlabelled.Select(dimension => new IndexVariable(dimension))]);

        // Most scalars are notes on the file, and would only clutter every row.
        HashSet<string> listed = [.. fitting.SelectMany(variable => variable.Attributes.NamesIn("coordinates"))];
        fitting.RemoveAll(variable => variable.Dimensions.Length == 0 && !IsOfUse(variable));
        Variables = [.. fitting.OrderBy(variable => AxisLabelledBy(variable, first.Dimensions))];
        Columns = Column.FromNames(NamesOf(Variables));

        // The rows follow the order in which the wanted values are stored.
        Named = [.. named.Select(name => Column.IndexOf(Columns, name)).Where(i => i >= 0).Select(i => Variables[i])];
        var lead = Array.Find(Named, variable => variable.Dimensions.Length == first.Dimensions.Length) ?? first;
        Dimensions = lead.Dimensions;
        Name = GroupPaths.Join(first.Group, string.Join(",", first.Dimensions.Select(dimension => dimension.Name)));
        Describe();

        bool IsOfUse(Variable scalar) =>
            MeaningOf(scalar) != Meaning.Other
            || listed.Contains(scalar.Name)
            || named.Any(name => Text.SameName(name, scalar.Name));
    }

    /// <summary>As in time,lat,lon; or forecast/time,lat,lon within a group.</summary>
    public string Name { get; }

    public Dimension[] Dimensions { get; }

    /// <summary>One for each column. The labels of the dimensions come first.</summary>
    public Variable[] Variables { get; }

    public Column[] Columns { get; }

    /// <summary>Those of the user's columns that the table has.</summary>
    public Variable[] Named { get; }

    public Box Extent => Box.Of(Array.ConvertAll(Dimensions, dimension => dimension.Length));

    /// <summary>The variables that have all of the table's dimensions.</summary>
    public IEnumerable<Variable> Own => Variables.Where(variable => variable.Dimensions.Length == Dimensions.Length);

    /// <summary>Whether a variable names the steps of a dimension.</summary>
    public static bool Labels(Variable variable, Dimension dimension) =>
        (variable.IsCoordinate || variable is IndexVariable) && variable.Dimensions[0] == dimension;

    public Meaning MeaningOf(Variable variable) => _meanings.GetValueOrDefault(variable);

    /// <summary>Whether a variable holds what was measured, rather than where or when.</summary>
    public bool IsData(Variable variable) =>
        MeaningOf(variable) == Meaning.Other
        && variable.Dimensions.Length > 0
        && !Labels(variable, variable.Dimensions[0]);

    /// <summary>Whether this divides another table's rows further: by more dimensions, or into their samples.</summary>
    public bool Includes(NetCdfTable other) => Covers(other) && !other.Covers(this);

    /// <summary>Which of the table's dimensions each of a variable's is.</summary>
    public int[] AxesOf(Variable variable) =>
        Array.ConvertAll(variable.Dimensions, dimension => Array.IndexOf(Dimensions, dimension));

    private static int AxisLabelledBy(Variable variable, Dimension[] dimensions)
    {
        int axis = Array.FindIndex(dimensions, dimension => Labels(variable, dimension));
        return axis < 0 ? dimensions.Length : axis;
    }

    /// <summary>A name has its group before it only if another group has the same.</summary>
    private static string[] NamesOf(Variable[] variables)
    {
        var byName = variables.ToLookup(variable => variable.Name, StringComparer.OrdinalIgnoreCase);
        return ColumnNames.MakeUnique(Array.ConvertAll(variables, NameOf));

        string NameOf(Variable variable) =>
            byName[variable.Name].Count() == 1
                ? variable.Name
                : GroupPaths.Join(variable.Group, variable.Name).Replace('/', '.');
    }

    private bool Covers(NetCdfTable other) =>
        other.Dimensions.All(theirs => Dimensions.Any(own => own == theirs || own.Instances.Contains(theirs)));

    private void Describe()
    {
        var latitudes = Likeliest(Meaning.Latitude, "latitude");
        var longitudes = Likeliest(Meaning.Longitude, "longitude");
        var times = Likeliest(Meaning.Time, "time");
        for (int i = 0; i < Columns.Length; i++)
        {
            var variable = Variables[i];
            var column = Columns[i] with { IsDeclaredTime = times.Contains(variable) };
            if (latitudes.Contains(variable) || longitudes.Contains(variable))
            {
                column = column with { DeclaredAxis = latitudes.Contains(variable) ? Axis.Latitude : Axis.Longitude };
            }

            // Times come out as times, whatever they were counted in.
            bool hasUnit = MeaningOf(variable) != Meaning.Time;
            Columns[i] = hasUnit ? column with { Unit = variable.Attributes.TextOf("units") } : column;
        }
    }

    /// <summary>Of the variables with some meaning, those that the wanted values most surely go with.</summary>
    private List<Variable> Likeliest(Meaning meaning, string standardName)
    {
        var wanted = Named.Any(IsData) ? Named : Own;
        var listed = wanted.SelectMany(variable => variable.Attributes.NamesIn("coordinates")).ToList();
        var ranks = Variables.Where(variable => MeaningOf(variable) == meaning).ToLookup(RankOf);
        return [.. ranks.OrderBy(rank => rank.Key).LastOrDefault() ?? Enumerable.Empty<Variable>()];

        // The first sign decides, and the later ones break a tie. An ocean model's axes are only nominal, and it lists
        // its true positions. A forecast's axis may be the time at which it was made.
        (bool, bool, bool) RankOf(Variable variable)
        {
            bool isListed = listed.Contains(variable.Name) && !variable.IsCoordinate;
            bool isStandard = variable.Attributes.TextOf("standard_name") == standardName;
            return meaning == Meaning.Time
                ? (isStandard, variable.IsCoordinate, isListed)
                : (isListed, variable.IsCoordinate, isStandard);
        }
    }
}
