namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Selects the table to read. A file has one for each set of dimensions that a variable has.</summary>
internal sealed class NetCdfTables
{
    private const int MostListed = 20;

    private readonly SourceRequest _request;
    private readonly List<NetCdfTable> _all = [];
    private readonly Dictionary<NetCdfTable, Variable[]> _keys = [];

    public NetCdfTables(SourceRequest request, List<Variable> variables)
    {
        _request = request;
        var meanings = Meanings.Of(variables);
        foreach (var variable in variables.Where(variable => variable.Dimensions.Length > 0))
        {
            request.Reporter.Cancellation.ThrowIfCancellationRequested();
            if (!_all.Exists(table => table.Own.Contains(variable)))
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
    public NetCdfTable Choose()
    {
        var asked = _request.Options.Table is { } wanted ? Asked(wanted) : _all;
        var placed = asked.FindAll(table => KeysOf(table).Length > 0);
        if (placed.Count == 0)
        {
            return asked.OrderBy(table => table.Named.Length).ThenBy(table => table.Columns.Length).Last();
        }

        int max = placed.Max(table => table.Named.Length);
        var fitting = placed.FindAll(table => table.Named.Length == max);
        if (max < _request.NamedColumns.Count)
        {
            RequireTogether(fitting[0]);
            return fitting.OrderBy(table => table.Columns.Length).Last();
        }

        var timed = fitting.FindAll(table => table.Columns.Any(column => column.IsDeclaredTime));
        return OneOf(_request.NeedsTime && timed.Count > 0 ? timed : fitting);
    }

    /// <summary>Describes a table for an error, as in 'time,lat,lon' (with 'tas').</summary>
    private static string Describe(NetCdfTable table) =>
        table.Own.FirstOrDefault(table.IsData) is { } example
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
    private NetCdfTable OneOf(List<NetCdfTable> fitting)
    {
        // Prefer a finer table with its own positions: a swath's pixels, not the satellite's track above them.
        fitting = fitting.FindAll(table =>
            table.Named.Any(table.IsData) || !fitting.Exists(other => Refines(other, table))
        );
        var narrowest = fitting.FindAll(table => !fitting.Exists(table.Includes));
        var widest = fitting.FindAll(table => !fitting.Exists(other => other.Includes(table)));
        bool isNarrow = narrowest.TrueForAll(table => table.Named.Any(table.IsData) || IsScattered(table));
        var best = isNarrow ? narrowest : widest;
        if (best is [var only])
        {
            return only;
        }

        string choices = string.Join(", ", best.Take(MostListed).Select(Describe));
        throw new GridException(
            ErrorId.AmbiguousTable,
            $"{_request.Path} has values on several sets of dimensions: {choices}.",
            "Name a variable, or choose a set or its group with -Table."
        );
    }

    private bool Refines(NetCdfTable wider, NetCdfTable table) =>
        wider.Includes(table)
        && !KeysOf(wider).Select(key => key.Name).SequenceEqual(KeysOf(table).Select(key => key.Name));

    /// <summary>True if each row has its own position, as points, profiles and swath pixels do.</summary>
    private bool IsScattered(NetCdfTable table) =>
        KeysOf(table).All(table.Own.Contains) && (table.Dimensions.Length == 1 || table.Own.Any(table.IsData));

    /// <summary>Throws if a named variable is in the file, but cannot share a row with the other columns.</summary>
    private void RequireTogether(NetCdfTable nearest)
    {
        var lacking = _all.SelectMany(table => table.Named)
            .FirstOrDefault(variable => !nearest.Named.Any(own => own.Name == variable.Name));
        if (lacking is not null)
        {
            string dimensions = string.Join(",", lacking.Dimensions.Select(dimension => dimension.Name));
            throw new GridException(
                ErrorId.ColumnNotFound,
                $"{_request.Path}: {Text.Quoted(lacking.Name)} lies on {Text.Quoted(dimensions)}.",
                $"The other columns lie on {Text.Quoted(nearest.Name)}, so no row has them all."
            );
        }
    }

    /// <summary>Finds the tables that -Table names: by their dimensions, a variable, a group, or a number.</summary>
    private List<NetCdfTable> Asked(string wanted)
    {
        string path = wanted.Trim().Trim('/');
        int slash = path.LastIndexOf('/');
        string group = slash < 0 ? "" : path[..slash];
        string[] names = path[(slash + 1)..].Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        Predicate<NetCdfTable>[] ways =
        [
            table => HasOwn(table, group, _ => true) && HasDimensions(table),
            table => HasOwn(table, group, variable => names is [var only] && Text.SameName(variable.Name, only)),
            table => HasOwn(table, path, _ => true),
        ];
        var found = ways.Select(_all.FindAll).FirstOrDefault(tables => tables.Count > 0);
        return found ?? [_all[TableChoice.Choose(_request, _all.ConvertAll(table => table.Name), _ => true)]];

        bool HasDimensions(NetCdfTable table) =>
            table.Dimensions.Length == names.Length
            && table.Dimensions.All(dimension => names.Any(name => Text.SameName(name, dimension.Name)));

        static bool HasOwn(NetCdfTable table, string group, Func<Variable, bool> test) =>
            table.Own.Any(variable => GroupPaths.Holds(group, variable.Group) && test(variable));
    }
}
