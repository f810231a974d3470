using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Runs the checks for input that was probably misread although every field parsed. They only warn, and change no
/// result.
/// </summary>
internal sealed class InputChecks(InputAccount account)
{
    private readonly Dictionary<string, PositionCheck> _positionChecks = [];
    private readonly List<DecimalMarkCheck> _markChecks = [];
    private readonly Dictionary<string, EpochCheck> _epochChecks = [];
    private PositionCheck? _currentPositionCheck;
    private EpochCheck? _currentEpochCheck;

    /// <summary>Starts on another file, or on piped rows with other columns.</summary>
    public void Start(BoundPlan bound)
    {
        string key = Invariant($"{bound.First.Name}|{bound.Second.Name}|{bound.Second.Parser.Scale}");
        if (!_positionChecks.TryGetValue(key, out _currentPositionCheck))
        {
            _currentPositionCheck = new PositionCheck(bound);
            _positionChecks.Add(key, _currentPositionCheck);
        }

        if (_markChecks is [] or [.., { Doubt: not null }])
        {
            _markChecks.Add(new DecimalMarkCheck());
        }
        else
        {
            _markChecks[^1] = new DecimalMarkCheck();
        }

        _currentEpochCheck = null;
        if (bound.Time is { HasGuessedEpoch: true, Name: var name })
        {
            _epochChecks.TryAdd(name, new EpochCheck(name));
            _currentEpochCheck = _epochChecks[name];
        }

        account.Warn(bound.Doubts);
    }

    [MethodImpl(Hot.Loop)]
    public void Add(RowBatch batch)
    {
        _currentPositionCheck!.Add(batch);
        _markChecks[^1].Add(batch);
        _currentEpochCheck?.Add(batch.Times, batch.Cells, batch.Count);
    }

    public void Complete()
    {
        account.Warn(_positionChecks.Values.SelectMany(check => check.Doubts()));
        account.Warn(_markChecks.Select(check => check.Doubt).OfType<Doubt>().Take(1));
        account.Warn(_epochChecks.Values.Select(check => check.Doubt));
    }
}
