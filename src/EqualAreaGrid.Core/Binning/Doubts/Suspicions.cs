using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Gathers the signs that input was misread although no field was faulty. They change no result: they only warn.
/// </summary>
internal sealed class Suspicions(IReporter reporter)
{
    private readonly Dictionary<string, PositionWatch> _positions = [];
    private readonly List<MarkWatch> _marks = [];
    private readonly HashSet<string> _said = [];
    private PositionWatch? _position;

    /// <summary>Starts on another file, or on piped rows of another shape.</summary>
    public void Start(RowReader reader)
    {
        string key = Invariant($"{reader.First.Name}|{reader.Second.Name}|{reader.Second.Notation.Scale}");
        if (!_positions.TryGetValue(key, out _position))
        {
            _position = new PositionWatch(reader);
            _positions.Add(key, _position);
        }

        if (_marks is [] or [.., { Warning: not null }])
        {
            _marks.Add(new MarkWatch());
        }
        else
        {
            _marks[^1] = new MarkWatch();
        }

        Say(reader.Position!.Doubts);
    }

    [MethodImpl(Hot.Loop)]
    public void Add(RowBatch batch)
    {
        _position!.Add(batch);
        _marks[^1].Add(batch);
    }

    public void Close()
    {
        Say(_positions.Values.SelectMany(watch => watch.Warnings()));
        Say(_marks.Select(watch => watch.Warning).OfType<string>().Take(1));
    }

    private void Say(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings.Where(_said.Add))
        {
            reporter.Warn(warning);
        }
    }
}
