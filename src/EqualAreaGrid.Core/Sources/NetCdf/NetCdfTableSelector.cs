namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Selects the table to read. A file has one for each set of dimensions that a variable has.</summary>
internal sealed class NetCdfTableSelector
{
    private const int MaxListedTables = 20;

    private readonly SourceRequest _request;
    private readonly List<NetCdfTable> _all = [];
    private readonly Dictionary<NetCdfTable, Variable[]> _keys = [];

    public NetCdfTableSelector(SourceRequest request, List<Variable> variables)
    {
        _request = request;
        var meanings = CoordinateTypes.ClassifyAll(variables);
        foreach (var variable in variables.Where(variable => variable.Dimensions.Length > 0))
        {
            request.Reporter.Cancellation.ThrowIfCancellationRequested();
            if (!_all.Exists(table => table.FullRankVariables.Contains(variable)))
            {
                _all.Add(new NetCdfTable(variable, meanings, request.NamedColumns));
            }
        }

        if (_all.Count == 0)
        {
            throw new GridException(ErrorId.NotATable, $"{request.Path} is a NetCDF file with no arrays to read.");
        }
    }

    /// <summary>
    /// Returns the table that has the key columns and the named columns. If none has, returns the closest match, so
    /// that the caller's error can say what it lacks.
    /// </summary>
    public NetCdfTable Select()
    {
        var requested = _request.Options.Table is { } name ? FindRequested(name) : _all;
        var withKeys = requested.FindAll(table => KeysOf(table).Length > 0);
        if (withKeys.Count == 0)
        {
            return requested.OrderBy(table => table.NamedVariables.Length).ThenBy(table => table.Columns.Length).Last();
        }

        int max = withKeys.Max(table => table.NamedVariables.Length);
        var fitting = withKeys.FindAll(table => table.NamedVariables.Length == max);
        if (max < _request.NamedColumns.Count)
        {
            RequireOneTable(fitting[0]);
            return fitting.OrderBy(table => table.Columns.Length).Last();
        }

        var withTime = fitting.FindAll(table => table.Columns.Any(column => column.IsDeclaredTime));
        return SelectBest(_request.NeedsTime && withTime.Count > 0 ? withTime : fitting);
    }

    /// <summary>Describes a table for an error, as in 'time,lat,lon' (with 'tas').</summary>
    private static string Describe(NetCdfTable table) =>
        table.FullRankVariables.FirstOrDefault(table.IsData) is { } example
            ? $"{Text.Quoted(table.Name)} (with {Text.Quoted(example.Name)})"
            : Text.Quoted(table.Name);

    private Variable[] KeysOf(NetCdfTable table)
    {
        if (!_keys.TryGetValue(table, out var keys))
        {
            keys = Array.ConvertAll(_request.FindKeys(table.Columns), column => table.Variables[column]);
            _keys.Add(table, keys);
        }

        return keys;
    }

    /// <summary>
    /// Picks the coarsest table if the user named data variables, or if the positions are scattered. Otherwise picks
    /// the finest. Throws if several tie.
    /// </summary>
    private NetCdfTable SelectBest(List<NetCdfTable> fitting)
    {
        // Prefer a finer table with its own positions: a swath's pixels, not the satellite's track above them.
        fitting = fitting.FindAll(table =>
            table.NamedVariables.Any(table.IsData) || !fitting.Exists(other => HasFinerKeys(other, table))
        );
        var narrowest = fitting.FindAll(table => !fitting.Exists(table.IsFinerThan));
        var widest = fitting.FindAll(table => !fitting.Exists(other => other.IsFinerThan(table)));
        bool isNarrow = narrowest.TrueForAll(table => table.NamedVariables.Any(table.IsData) || IsScattered(table));
        var best = isNarrow ? narrowest : widest;
        if (best is [var only])
        {
            return only;
        }

        string choices = string.Join(", ", best.Take(MaxListedTables).Select(Describe));
        throw new GridException(
            ErrorId.AmbiguousTable,
            $"{_request.Path} has values on several sets of dimensions: {choices}.",
            "Name a variable, or choose a set or its group with -Table."
        );
    }

    private bool HasFinerKeys(NetCdfTable wider, NetCdfTable table) =>
        wider.IsFinerThan(table)
        && !KeysOf(wider).Select(key => key.Name).SequenceEqual(KeysOf(table).Select(key => key.Name));

    /// <summary>True if each row has its own position, as points, profiles and swath pixels do.</summary>
    private bool IsScattered(NetCdfTable table) =>
        KeysOf(table).All(table.FullRankVariables.Contains)
        && (table.Dimensions.Length == 1 || table.FullRankVariables.Any(table.IsData));

    /// <summary>Throws if a named variable is in the file, but cannot share a row with the other columns.</summary>
    private void RequireOneTable(NetCdfTable closest)
    {
        var lacking = _all.SelectMany(table => table.NamedVariables)
            .FirstOrDefault(variable => !closest.NamedVariables.Any(own => own.Name == variable.Name));
        if (lacking is not null)
        {
            string dimensions = string.Join(",", lacking.Dimensions.Select(dimension => dimension.Name));
            throw new GridException(
                ErrorId.ColumnNotFound,
                $"{_request.Path}: {Text.Quoted(lacking.Name)} lies on {Text.Quoted(dimensions)}.",
                $"The other columns lie on {Text.Quoted(closest.Name)}, so no row has them all."
            );
        }
    }

    /// <summary>Finds the tables that -Table names: by their dimensions, a variable, a group, or a number.</summary>
    private List<NetCdfTable> FindRequested(string name)
    {
        string path = name.Trim().Trim('/');
        int slash = path.LastIndexOf('/');
        string group = slash < 0 ? "" : path[..slash];
        string[] names = path[(slash + 1)..].Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        Predicate<NetCdfTable>[] matchers =
        [
            table => HasVariable(table, group, _ => true) && HasDimensions(table),
            table => HasVariable(table, group, variable => names is [var only] && Text.SameName(variable.Name, only)),
            table => HasVariable(table, path, _ => true),
        ];
        var found = matchers.Select(_all.FindAll).FirstOrDefault(tables => tables.Count > 0);
        return found ?? [_all[TableChoice.Choose(_request, _all.ConvertAll(table => table.Name), _ => true)]];

        bool HasDimensions(NetCdfTable table) =>
            table.Dimensions.Length == names.Length
            && table.Dimensions.All(dimension => names.Any(name => Text.SameName(name, dimension.Name)));

        static bool HasVariable(NetCdfTable table, string group, Func<Variable, bool> test) =>
            table.FullRankVariables.Any(variable => GroupPaths.Contains(group, variable.Group) && test(variable));
    }
}
