using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Finds the cell of each row in a chunk of a file, or of one piped row. It works a column at a time, and then looks closer
/// at the few fields that need it. Subclasses read what else they want.
/// </summary>
internal class RowBatch(RowReader reader) : IBatchReader
{
    private readonly List<Fault> _faults = [];
    private double[] _firsts = [],
        _seconds = [];
    private long[] _cells = [];

    public RowReader Reader { get; set; } = reader;

    public IBatch Rows { get; private set; } = null!;

    public int Count { get; private set; }

    /// <summary>The cell of each row; negative if it has none.</summary>
    public long[] Cells => _cells;

    public Losses Losses { get; private set; }

    /// <summary>The faults, by row within the batch. Each is put into words only when it is asked for.</summary>
    public IEnumerable<(int Row, GridException Error)> Errors =>
        _faults.OrderBy(fault => fault.Row).Select(fault => (fault.Row, ErrorOf(fault)));

    [MethodImpl(Hot.Loop)]
    public virtual void Fill(IBatch rows)
    {
        int count = rows.Count,
            outside = 0;
        (Rows, Count, Losses) = (rows, count, default);
        _faults.Clear();
        Buffers.Reserve(ref _firsts, count);
        Buffers.Reserve(ref _seconds, count);
        Buffers.Reserve(ref _cells, count);

        var (firsts, seconds, cells) = (_firsts, _seconds, _cells);
        rows.Skim(Reader.First.Index, Reader.First.Notation, firsts);
        rows.Skim(Reader.Second.Index, Reader.Second.Notation, seconds);
        for (int row = 0; row < count; row++)
        {
            if (double.IsNaN(firsts[row] + seconds[row]) && !ReadPosition(row))
            {
                firsts[row] = double.NaN;
            }
        }

        Reader.Grid.LocateFirst(count, firsts, seconds, cells, Reader.Axes.Coordinates);
        for (int row = 0; row < count; row++)
        {
            outside += cells[row] == Grid.Outside ? 1 : 0;
        }

        Losses = Losses with { Outside = outside };
    }

    /// <summary>Whether a row's coordinates could be read. The rest of one that has none is not looked at.</summary>
    [MethodImpl(Hot.Inline)]
    protected bool HasPosition(int row) => _cells[row] != Grid.Impossible;

    [MethodImpl(Hot.Inline)]
    protected Reading Read(int row, NumberColumn column) => Rows.Read(row, column.Index, column.Notation);

    /// <summary>Reports a value, which then counts as missing.</summary>
    protected double BadValue(int row, NumberColumn column, Flaw flaw)
    {
        Losses += new Losses(Values: 1, Faults: 1);
        _faults.Add(new(row, column, flaw));
        return double.NaN;
    }

    [MethodImpl(Hot.Loop)]
    private bool ReadPosition(int row)
    {
        if (Rows.MisfitOf(row) is not null)
        {
            Losses += new Losses(Misfits: 1, Faults: 1);
            _faults.Add(new(row));
            return false;
        }

        Reading first = Read(row, Reader.First),
            second = Read(row, Reader.Second);
        (_firsts[row], _seconds[row]) = (first.Value, second.Value);
        if (first.IsFaulty || second.IsFaulty)
        {
            Losses += new Losses(Malformed: 1, Faults: 1);
            _faults.Add(first.IsFaulty ? new(row, Reader.First, first.Flaw) : new(row, Reader.Second, second.Flaw));
        }
        else if (first.Flaw == Flaw.Missing || second.Flaw == Flaw.Missing)
        {
            Losses += new Losses(Missing: 1);
        }

        return (first.Flaw | second.Flaw) == Flaw.None;
    }

    private GridException ErrorOf(Fault fault) =>
        fault.Column is { } column
            ? column.Notation.Error(
                fault.Flaw,
                Text.Printable(column.Name),
                Rows.TextOf(fault.Row, column.Index),
                fault.Flaw == Flaw.OutOfRange ? Hint(fault.Row) : ""
            )
            : new(ErrorId.WrongFieldCount, $"{Rows.MisfitOf(fault.Row)}");

    /// <summary>A latitude too large to be one says more when read beside its longitude.</summary>
    private string Hint(int row)
    {
        Reading first = Read(row, Reader.First),
            second = Read(row, Reader.Second);
        return Reader.Axes.Coordinates != Coordinates.LatitudeLongitude ? ""
            : Math.Abs(first.Value) > 1000 || Math.Abs(second.Value) > 1000
                ? " It looks projected (metres or feet), or has lost its decimal mark."
            : first.Flaw == Flaw.OutOfRange
            && Math.Abs(first.Value) <= Position.MaxAngle
            && Math.Abs(second.Value) <= Position.MaxLatitude
                ? " The two coordinates look swapped."
            : "";
    }

    /// <summary>A field that could not be read; or, without a column, a row that does not fit the header.</summary>
    private readonly record struct Fault(int Row, NumberColumn? Column = null, Flaw Flaw = Flaw.None);
}
