using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Runs the checks for input that was probably misread although every field parsed. They only warn, and change no
/// result.
/// </summary>
internal sealed class InputChecks(IReporter reporter)
{
    private readonly Dictionary<string, PositionCheck> _positionChecks = [];
    private readonly List<DecimalMarkCheck> _markChecks = [];
    private readonly HashSet<string> _warned = [];
    private PositionCheck? _currentPositionCheck;

    /// <summary>Starts on another file, or on piped rows with other columns.</summary>
    public void Start(BoundPlan bound)
    {
        string key = Invariant($"{bound.First.Name}|{bound.Second.Name}|{bound.Second.Parser.Scale}");
        if (!_positionChecks.TryGetValue(key, out _currentPositionCheck))
        {
            _currentPositionCheck = new PositionCheck(bound);
            _positionChecks.Add(key, _currentPositionCheck);
        }

        if (_markChecks is [] or [.., { Warning: not null }])
        {
            _markChecks.Add(new DecimalMarkCheck());
        }
        else
        {
            _markChecks[^1] = new DecimalMarkCheck();
        }

        WarnOnce(bound.Position!.Warnings);
    }

    [MethodImpl(Hot.Loop)]
    public void Add(RowBatch batch)
    {
        _currentPositionCheck!.Add(batch);
        _markChecks[^1].Add(batch);
    }

    public void Complete()
    {
        WarnOnce(_positionChecks.Values.SelectMany(check => check.Warnings()));
        WarnOnce(_markChecks.Select(check => check.Warning).OfType<string>().Take(1));
    }

    private void WarnOnce(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings.Where(_warned.Add))
        {
            reporter.Warn(warning);
        }
    }
}
