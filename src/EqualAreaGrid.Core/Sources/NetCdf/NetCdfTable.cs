using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// A set of dimensions seen as a table, with a row for each combination of their indices. Every variable that has no
/// other dimension is a column, and is repeated along the dimensions that it lacks.
/// </summary>
internal sealed class NetCdfTable
{
    private readonly Dictionary<Variable, CoordinateType> _types;

    /// <param name="first">A variable that has exactly the table's dimensions.</param>
    /// <param name="types">The file's variables in order, each with its coordinate type.</param>
    /// <param name="named">The columns that the user named.</param>
    public NetCdfTable(Variable first, Dictionary<Variable, CoordinateType> types, IReadOnlyList<string> named)
    {
        _types = types;
        var fitting = types.Keys.Where(variable => variable.Dimensions.All(first.Dimensions.Contains)).ToList();
        var unlabelled = first.Dimensions.Where(dimension =>
            !fitting.Exists(variable => IsLabelOf(variable, dimension))
        );
        fitting.AddRange([.. unlabelled.Select(dimension => new IndexVariable(dimension))]);

        // Most scalars are metadata about the file, and would only clutter every row.
        HashSet<string> listed =
        [
            .. fitting.SelectMany(variable => variable.Attributes.GetVariableNames("coordinates")),
        ];
        fitting.RemoveAll(variable => variable.Dimensions.Length == 0 && !IsUseful(variable));
        Variables = [.. fitting.OrderBy(variable => AxisLabelledBy(variable, first.Dimensions))];
        Columns = Column.FromNames(NamesOf(Variables));

        // The rows follow the storage order of the first named variable that has all the dimensions.
        NamedVariables =
        [
            .. named.Select(name => Column.IndexOf(Columns, name)).Where(i => i >= 0).Select(i => Variables[i]),
        ];
        var lead = Array.Find(NamedVariables, variable => variable.Dimensions.Length == first.Dimensions.Length)
            ?? first;
        Dimensions = lead.Dimensions;
        Name = GroupPaths.Join(first.Group, string.Join(",", first.Dimensions.Select(dimension => dimension.Name)));
        AnnotateColumns();

        bool IsUseful(Variable scalar) =>
            CoordinateTypeOf(scalar) != CoordinateType.None
            || listed.Contains(scalar.Name)
            || named.Any(name => Text.SameName(name, scalar.Name));
    }

    /// <summary>The table's name, such as "time,lat,lon", or "forecast/time,lat,lon" within a group.</summary>
    public string Name { get; }

    public Dimension[] Dimensions { get; }

    /// <summary>The variable of each column. The coordinate and index variables come first.</summary>
    public Variable[] Variables { get; }

    public Column[] Columns { get; }

    /// <summary>The variables of this table that the user named.</summary>
    public Variable[] NamedVariables { get; }

    public Hyperslab Extent => Hyperslab.FromShape(Array.ConvertAll(Dimensions, dimension => dimension.Length));

    /// <summary>The variables that have all of the table's dimensions.</summary>
    public IEnumerable<Variable> FullRankVariables =>
        Variables.Where(variable => variable.Dimensions.Length == Dimensions.Length);

    /// <summary>True if a variable is a dimension's coordinate variable or index variable.</summary>
    public static bool IsLabelOf(Variable variable, Dimension dimension) =>
        (variable.IsCoordinate || variable is IndexVariable) && variable.Dimensions[0] == dimension;

    public CoordinateType CoordinateTypeOf(Variable variable) => _types.GetValueOrDefault(variable);

    /// <summary>True if a variable holds measurements, rather than coordinates.</summary>
    public bool IsData(Variable variable) =>
        CoordinateTypeOf(variable) == CoordinateType.None
        && variable.Dimensions.Length > 0
        && !IsLabelOf(variable, variable.Dimensions[0]);

    /// <summary>
    /// True if this table subdivides another's rows: by further dimensions, or into the samples of a ragged array.
    /// </summary>
    public bool IsFinerThan(NetCdfTable other) => Covers(other) && !other.Covers(this);

    /// <summary>Returns, for each of a variable's dimensions, its index among the table's.</summary>
    public int[] AxesOf(Variable variable) =>
        Array.ConvertAll(variable.Dimensions, dimension => Array.IndexOf(Dimensions, dimension));

    private static int AxisLabelledBy(Variable variable, Dimension[] dimensions)
    {
        int axis = Array.FindIndex(dimensions, dimension => IsLabelOf(variable, dimension));
        return axis < 0 ? dimensions.Length : axis;
    }

    /// <summary>Returns unique column names. A name that several variables share becomes group.name.</summary>
    private static string[] NamesOf(Variable[] variables)
    {
        var byName = variables.ToLookup(variable => variable.Name, StringComparer.OrdinalIgnoreCase);
        return ColumnNames.MakeUnique(Array.ConvertAll(variables, NameOf));

        string NameOf(Variable variable) => byName[variable.Name].Count() == 1 ? variable.Name : variable.DottedName;
    }

    private bool Covers(NetCdfTable other) =>
        other.Dimensions.All(theirs => Dimensions.Any(own => own == theirs || own.InstanceDimensions.Contains(theirs)));

    private void AnnotateColumns()
    {
        var latitudes = FindBestCoordinates(CoordinateType.Latitude, "latitude");
        var longitudes = FindBestCoordinates(CoordinateType.Longitude, "longitude");
        var times = FindBestCoordinates(CoordinateType.Time, "time");
        for (int i = 0; i < Columns.Length; i++)
        {
            var variable = Variables[i];
            bool holdsNumbers = !variable.Type.IsText && !ItemDecoder.IsTimeVariable(variable);
            var column = Columns[i] with
            {
                IsDeclaredTime = times.Contains(variable),
                Type = holdsNumbers ? ColumnType.Number : ColumnType.Unstated,
            };
            if (latitudes.Contains(variable) || longitudes.Contains(variable))
            {
                column = column with { DeclaredAxis = latitudes.Contains(variable) ? Axis.Latitude : Axis.Longitude };
            }

            // Times are decoded, so their stored units no longer apply.
            bool hasUnit = CoordinateTypeOf(variable) != CoordinateType.Time;
            Columns[i] = hasUnit ? column with { Unit = variable.Attributes.GetText("units") } : column;
        }
    }

    /// <summary>
    /// Returns the coordinates of a type that best match the named data variables, or else the full-rank ones. It
    /// returns several if they tie.
    /// </summary>
    private List<Variable> FindBestCoordinates(CoordinateType type, string standardName)
    {
        var values = NamedVariables.Any(IsData) ? NamedVariables : FullRankVariables;
        var listed = values.SelectMany(variable => variable.Attributes.GetVariableNames("coordinates")).ToList();
        var ranks = Variables.Where(variable => CoordinateTypeOf(variable) == type).ToLookup(RankOf);
        return [.. ranks.OrderBy(rank => rank.Key).LastOrDefault() ?? Enumerable.Empty<Variable>()];

        // The first test decides, and the later ones break ties. For a position, the "coordinates" attribute is first:
        // an ocean model's axes are only nominal, and it lists its true positions there. For a time, standard_name is
        // first: a forecast's axis may be the time at which it was made. A single point, which may be the instrument's,
        // loses to an array.
        (bool, bool, bool, bool) RankOf(Variable variable)
        {
            bool isListed = listed.Contains(variable.Name) && !variable.IsCoordinate;
            bool isStandard = variable.Attributes.GetText("standard_name") == standardName;
            return type == CoordinateType.Time
                ? (isStandard, variable.IsCoordinate, isListed, false)
                : (isListed, variable.IsCoordinate, variable.Extent.Size > 1, isStandard);
        }
    }
}
