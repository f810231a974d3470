using System.Numerics;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Harmonics;

/// <summary>
/// Reads rows of coefficients, piped or from files. The columns before Degree are groups, as those before Count are in
/// statistics. An invalid row is a terminating error, since every cell depends on every coefficient.
/// </summary>
/// <param name="grid">The grid that the field will be evaluated on.</param>
/// <param name="culture">The decimal mark set by -Culture.</param>
/// <param name="reporter">Receives warnings and progress.</param>
internal sealed class CoefficientReader(Grid grid, DecimalMark culture, IReporter reporter) : BatchingConsumer
{
    /// <summary>An imaginary part at order 0 up to this fraction of the real part is only rounding error.</summary>
    private const double ImaginaryTolerance = 1e-9;

    private readonly FieldParser _parser = new(null, culture);
    private readonly Dictionary<string, CoefficientSet> _byLabels = [];
    private readonly List<CoefficientSet> _sets = [];
    private readonly HashSet<string> _warnings = [];
    private string[]? _labelNames;
    private string _checkedGrid = "";

    public string[] LabelNames => _labelNames ?? [];

    public override void AddFile(string path)
    {
        Flush();
        foreach (var (names, batch) in CellFile.Read(path, HarmonicNames.Degree, reporter))
        {
            try
            {
                Append(names, batch);
            }
            catch (GridException error)
            {
                throw error.WithLocation(path);
            }
        }
    }

    /// <summary>Returns the coefficients of each group, in order of first appearance.</summary>
    public List<CoefficientSet> Finish()
    {
        Flush();
        // One coefficient in each group suggests a column of row numbers, such as pandas writes.
        bool hasOneTermEach = _sets.TrueForAll(set => set.Count == 1) && _sets.Exists(set => set.MaxDegree > 0);
        if (_sets.Count > 1 && hasOneTermEach)
        {
            const string Reason = "since the columns before Degree are groups";
            reporter.Warn($"Each coefficient is a field of its own, {Reason}: {Text.List(LabelNames)}.");
        }

        return _sets;
    }

    private static int RequireColumn(string[] names, string name)
    {
        int column = names.IndexOfName(name);
        if (column < 0)
        {
            string hint = names.ContainsName(HarmonicNames.Power)
                ? " A power spectrum does not determine a field."
                : "";
            throw new GridException(
                ErrorId.ColumnNotFound,
                $"Coefficients need the column {Text.Quoted(name)}.{hint} The columns are {Text.List(names)}."
            );
        }

        return column;
    }

    private static void RequireHarmonic(double degree, double order)
    {
        if (degree % 1 != 0 || order % 1 != 0 || order < 0 || order > degree)
        {
            throw new GridException(
                ErrorId.MalformedValue,
                $"Degree {degree}, order {order} is no harmonic. Use whole orders, from 0 to the degree."
            );
        }

        if (degree > Coefficients.MaxSupportedDegree)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"Degree {degree} is too high; the most is {Coefficients.MaxSupportedDegree}."
            );
        }
    }

    protected override void Append(string[] names, IBatch batch)
    {
        int[] coefficientColumns = Array.ConvertAll(HarmonicNames.CoefficientColumns, name =>
            RequireColumn(names, name)
        );
        int[] labels = FindLabelColumns(names, coefficientColumns);
        int gridColumn = names.IndexOfName(ResultNames.Grid);
        for (int row = 0; row < batch.Count; row++)
        {
            if (gridColumn >= 0)
            {
                RequireSameFrame(batch.TextOf(row, gridColumn));
            }

            double degree = NumberAt(batch, row, coefficientColumns[0], HarmonicNames.Degree);
            double order = NumberAt(batch, row, coefficientColumns[1], HarmonicNames.Order);
            double real = NumberAt(batch, row, coefficientColumns[2], HarmonicNames.Real);
            double imaginary = NumberAt(batch, row, coefficientColumns[3], HarmonicNames.Imaginary);
            RequireHarmonic(degree, order);
            if (order == 0 && Math.Abs(imaginary) > ImaginaryTolerance * Math.Abs(real))
            {
                WarnOnce("A real field has no Imaginary part at order 0, so that part is left out.");
            }

            GetOrAddSet(batch, row, labels).Add((int)degree, (int)order, new Complex(real, imaginary));
        }
    }

    private int[] FindLabelColumns(string[] names, int[] coefficientColumns)
    {
        // Groups come first here, where remoting may put its columns too.
        bool isFromRemoting = RemotingColumns.WereAddedTo(names);
        var others = Enumerable
            .Range(0, names.Length)
            .Except([.. coefficientColumns, names.IndexOfName(ResultNames.Grid)])
            .Where(column =>
                !RemotingColumns.Contains(names[column]) || (column < coefficientColumns[0] && !isFromRemoting)
            )
            .ToLookup(column => column < coefficientColumns[0]);
        foreach (int column in others[false])
        {
            WarnOnce($"The column {Text.Quoted(names[column])} is passed over. A group must come before Degree.");
        }

        int[] labels = [.. others[true]];
        string[] labelNames = Array.ConvertAll(labels, column => names[column]);
        _labelNames ??= labelNames;
        if (!labelNames.SequenceEqual(_labelNames, StringComparer.OrdinalIgnoreCase))
        {
            throw new GridException(
                ErrorId.ColumnMismatch,
                $"Some coefficients have the groups ({Text.List(_labelNames)}), and others ({Text.List(labelNames)})."
            );
        }

        return labels;
    }

    private double NumberAt(IBatch batch, int row, int column, string name)
    {
        var parsed = batch.ParseField(row, column, _parser);
        if (parsed.Error == ParseError.Missing)
        {
            throw new GridException(ErrorId.MalformedValue, $"A coefficient's {name} is missing.");
        }

        if (parsed.IsInvalid)
        {
            throw _parser.ToException(parsed.Error, name, batch.TextOf(row, column));
        }

        return parsed.Value;
    }

    private CoefficientSet GetOrAddSet(IBatch batch, int row, int[] labels)
    {
        string key = string.Join("\0", labels.Select(column => batch.TextOf(row, column)));
        if (!_byLabels.TryGetValue(key, out var set))
        {
            set = new CoefficientSet(Array.ConvertAll(labels, column => batch.ValueOf(row, column)));
            _byLabels.Add(key, set);
            _sets.Add(set);
        }

        return set;
    }

    private void RequireSameFrame(string fittedGrid)
    {
        if (fittedGrid == _checkedGrid)
        {
            return;
        }

        _checkedGrid = fittedGrid;
        if (SkyFrame.FindInIdParts(fittedGrid.Split(':')) is { } from && grid.Surface.Frame is { } to && from != to)
        {
            throw new GridException(
                ErrorId.MixedGrids,
                $"The coefficients are {from.Name}, and {grid} is {to.Name}.",
                "Name a grid in their frame, and move the values with Convert-CellValue."
            );
        }
    }

    private void WarnOnce(string message)
    {
        if (_warnings.Add(message))
        {
            reporter.Warn(message);
        }
    }
}
