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

        if (_markChecks is [] or [.., { Doubt: not null }])
        {
            _markChecks.Add(new DecimalMarkCheck());
        }
        else
        {
            _markChecks[^1] = new DecimalMarkCheck();
        }

        account.Warn(bound.Position!.Doubts);
    }

    [MethodImpl(Hot.Loop)]
    public void Add(RowBatch batch)
    {
        _currentPositionCheck!.Add(batch);
        _markChecks[^1].Add(batch);
    }

    public void Complete()
    {
        account.Warn(_positionChecks.Values.SelectMany(check => check.Doubts()));
        account.Warn(_markChecks.Select(check => check.Doubt).OfType<Doubt>().Take(1));
    }
}
