using System.Runtime.CompilerServices;
using EqualAreaGrid.Columns;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Tables;

namespace EqualAreaGrid.Binning;

/// <summary>Finds the cell of each row in a chunk of a file, or of one piped row. Subclasses keep what else they need of it.</summary>
internal abstract class RowBatch : IRowBatch
{
    public RowReader Reader { get; set; } = null!;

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
        Keep(row, row.Misfit is null ? Locate(row) : Misfit(row));
        Count++;
    }

    /// <summary>Keeps the row at index <see cref="Count"/>. Its cell is negative if it has none.</summary>
    protected abstract void Keep(IRow row, long cell);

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
    private long Locate(IRow row)
    {
        var reader = Reader;
        Reading first = row.Read(reader.First.Index, reader.First.Notation), second = row.Read(reader.Second.Index, reader.Second.Notation);
        long cell = (first.Flaw | second.Flaw) == Flaw.None ? reader.Grid.LocatePossible(reader.Axes.Coordinates, first.Value, second.Value) : Grid.Impossible;
        if (cell < 0)
        {
            Lose(row, first, second, cell);
        }

        return cell;
    }

    private void Lose(IRow row, Reading first, Reading second, long cell)
    {
        if (first.IsFaulty || second.IsFaulty)
        {
            var (column, flaw) = first.IsFaulty ? (Reader.First, first.Flaw) : (Reader.Second, second.Flaw);
            Losses += new Losses(Malformed: 1, Faults: 1);
            Report(row, column, flaw, flaw == Flaw.OutOfRange ? Hint(Reader.Axes, first, second) : "");
        }
        else
        {
            Losses += cell == Grid.Outside ? new Losses(Outside: 1) : new Losses(Missing: 1);
        }
    }

    private long Misfit(IRow row)
    {
        Losses += new Losses(Misfits: 1, Faults: 1);
        if (WantsFaults)
        {
            Faults.Add((Count, new(ErrorId.WrongFieldCount, $"{row.Misfit}")));
        }

        return Grid.Impossible;
    }

    private void Report(IRow row, NumberColumn column, Flaw flaw, string hint = "")
    {
        if (WantsFaults)
        {
            Faults.Add((Count, column.Notation.Error(flaw, Text.Printable(column.Name), row.TextOf(column.Index), hint)));
        }
    }
}
