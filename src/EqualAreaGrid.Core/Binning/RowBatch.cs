using System.Runtime.CompilerServices;
using EqualAreaGrid.Columns;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Tables;

namespace EqualAreaGrid.Binning;

/// <summary>Finds the cell of each row in a chunk of a file, or of one piped row. Subclasses keep what else they need of it.</summary>
internal abstract class RowBatch : IRowBatch
{
    private double[] _firsts = [], _seconds = [];
    private long[] _cells = [];

    public RowReader Reader { get; set; } = null!;

    /// <summary>The cell of each row, once the batch is finished; negative if it has none.</summary>
    public long[] Cells => _cells;

    public int Count { get; private set; }

    public Losses Losses { get; private set; }

    /// <summary>The first faults, by row within the batch. No more are worded than could be shown.</summary>
    public List<(int Row, GridException Fault)> Faults { get; } = [];

    private bool WantsFaults => Faults.Count < Tally.MostShown;

    public virtual void Clear()
    {
        (Count, Losses) = (0, default);
        Faults.Clear();
    }

    [MethodImpl(Hot.Loop)]
    public void Add(IRow row)
    {
        if (Count == _cells.Length)
        {
            Grow(2 * Count + 1);
        }

        bool placed = row.Misfit is null ? ReadPosition(row) : Misfit(row);
        _firsts[Count] = placed ? _firsts[Count] : double.NaN;
        Keep(row, placed);
        Count++;
    }

    /// <summary>Finds all the cells at once, which is several times as fast as row by row.</summary>
    [MethodImpl(Hot.Loop)]
    public void Finish()
    {
        Reader.Grid.LocateFirst(Count, _firsts, _seconds, _cells, Reader.Axes.Coordinates);
        int outside = 0;
        for (int row = 0; row < Count; row++)
        {
            outside += _cells[row] == Grid.Outside ? 1 : 0;
        }

        Losses = Losses with { Outside = outside };
    }

    /// <summary>Keeps the row at index <see cref="Count"/>, which has a position or not.</summary>
    protected abstract void Keep(IRow row, bool placed);

    protected virtual void Grow(int rows)
    {
        Array.Resize(ref _firsts, rows);
        Array.Resize(ref _seconds, rows);
        Array.Resize(ref _cells, rows);
    }

    /// <summary>The cell of the row being kept, for a batch that cannot wait for <see cref="Finish"/>.</summary>
    [MethodImpl(Hot.Inline)]
    protected long LocateNow() => Reader.Grid.LocateChecked(Reader.Axes.Coordinates, _firsts[Count], _seconds[Count]);

    /// <summary>A measured value; NaN if it is missing, or faulty and reported.</summary>
    [MethodImpl(Hot.Inline)]
    protected double ValueOf(IRow row, NumberColumn column)
    {
        var reading = row.Read(column.Index, column.Notation);
        return reading.IsFaulty ? BadValue(row, column, reading.Flaw) : reading.Value;
    }

    protected double BadValue(IRow row, NumberColumn column, Flaw flaw)
    {
        Losses += new Losses(Values: 1, Faults: 1);
        Report(row, column, flaw);
        return double.NaN;
    }

    /// <summary>A latitude too large to be one says more when read beside its longitude.</summary>
    private static string Hint(AxisPair axes, Reading first, Reading second) =>
        axes.Coordinates != Coordinates.LatitudeLongitude ? ""
        : Math.Abs(first.Value) > 1000 || Math.Abs(second.Value) > 1000 ? " It looks projected (metres or feet), or has lost its decimal mark."
        : first.Flaw == Flaw.OutOfRange && Math.Abs(first.Value) <= Position.MaxAngle && Math.Abs(second.Value) <= Position.MaxLatitude ? " The two coordinates look swapped."
        : "";

    [MethodImpl(Hot.Inline)]
    private bool ReadPosition(IRow row)
    {
        var reader = Reader;
        Reading first = row.Read(reader.First.Index, reader.First.Notation), second = row.Read(reader.Second.Index, reader.Second.Notation);
        (_firsts[Count], _seconds[Count]) = (first.Value, second.Value);
        return (first.Flaw | second.Flaw) == Flaw.None || Lose(row, first, second);
    }

    private bool Lose(IRow row, Reading first, Reading second)
    {
        var (column, flaw) = first.IsFaulty ? (Reader.First, first.Flaw) : (Reader.Second, second.Flaw);
        Losses += flaw > Flaw.Missing ? new Losses(Malformed: 1, Faults: 1) : new Losses(Missing: 1);
        if (flaw > Flaw.Missing)
        {
            Report(row, column, flaw, flaw == Flaw.OutOfRange ? Hint(Reader.Axes, first, second) : "");
        }

        return false;
    }

    private bool Misfit(IRow row)
    {
        Losses += new Losses(Misfits: 1, Faults: 1);
        if (WantsFaults)
        {
            Faults.Add((Count, new(ErrorId.WrongFieldCount, $"{row.Misfit}")));
        }

        return false;
    }

    private void Report(IRow row, NumberColumn column, Flaw flaw, string hint = "")
    {
        if (WantsFaults)
        {
            Faults.Add((Count, column.Notation.Error(flaw, Text.Printable(column.Name), row.TextOf(column.Index), hint)));
        }
    }
}
