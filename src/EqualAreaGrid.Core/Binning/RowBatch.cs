using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Finds the cell of each row in a chunk of a file, or of one piped row. It works a column at a time, and then looks
/// closer at the few fields that need it. Subclasses read what else they want.
/// </summary>
internal class RowBatch(RowReader reader) : IBatchReader
{
    private readonly List<Fault> _faults = [];
    private double[] _firsts = [];
    private double[] _seconds = [];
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
        int count = rows.Count;
        Rows = rows;
        Count = count;
        Losses = default;
        _faults.Clear();
        Buffers.Reserve(ref _firsts, count);
        Buffers.Reserve(ref _seconds, count);
        Buffers.Reserve(ref _cells, count);

        ReadPositions(count);
        Reader.Grid.LocateFirst(count, _firsts, _seconds, _cells, Reader.Axes.Coordinates);
        Losses = Losses with { Outside = CountOutside(count) };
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
        _faults.Add(new Fault(row, column, flaw));
        return double.NaN;
    }

    /// <summary>Reads both coordinates of every row. The first is NaN where a row has no position.</summary>
    [MethodImpl(Hot.Inline)]
    private void ReadPositions(int count)
    {
        double[] firsts = _firsts;
        double[] seconds = _seconds;
        Rows.Skim(Reader.First.Index, Reader.First.Notation, firsts);
        Rows.Skim(Reader.Second.Index, Reader.Second.Notation, seconds);
        for (int row = 0; row < count; row++)
        {
            // The sum is NaN if either is, so one test does for both.
            if (double.IsNaN(firsts[row] + seconds[row]))
            {
                ReadClosely(row);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private int CountOutside(int count)
    {
        long[] cells = _cells;
        int outside = 0;
        for (int row = 0; row < count; row++)
        {
            // Adding 1 or 0 takes no branch.
            outside += cells[row] == Grid.Outside ? 1 : 0;
        }

        return outside;
    }

    /// <summary>Reads a position that skimming could not, or accounts for its loss.</summary>
    [MethodImpl(Hot.Loop)]
    private void ReadClosely(int row)
    {
        _firsts[row] = double.NaN;
        if (Rows.MisfitOf(row) is not null)
        {
            Losses += new Losses(Misfits: 1, Faults: 1);
            _faults.Add(new Fault(row));
            return;
        }

        var first = Read(row, Reader.First);
        var second = Read(row, Reader.Second);
        if (first.IsFaulty || second.IsFaulty)
        {
            var fault = first.IsFaulty
                ? new Fault(row, Reader.First, first.Flaw)
                : new Fault(row, Reader.Second, second.Flaw);
            Losses += new Losses(Malformed: 1, Faults: 1);
            _faults.Add(fault);
            return;
        }

        if (first.Flaw == Flaw.Missing || second.Flaw == Flaw.Missing)
        {
            Losses += new Losses(Missing: 1);
            return;
        }

        _firsts[row] = first.Value;
        _seconds[row] = second.Value;
    }

    private GridException ErrorOf(Fault fault)
    {
        if (fault.Column is not { } column)
        {
            return new GridException(ErrorId.WrongFieldCount, $"{Rows.MisfitOf(fault.Row)}");
        }

        string name = Text.Printable(column.Name);
        string text = Rows.TextOf(fault.Row, column.Index);
        string hint = fault.Flaw == Flaw.OutOfRange ? Hint(fault.Row) : "";
        return column.Notation.Error(fault.Flaw, name, text, hint);
    }

    /// <summary>A latitude too large to be one says more when read beside its longitude.</summary>
    private string Hint(int row)
    {
        const double FarBeyondDegrees = 1000;
        if (Reader.Axes.Coordinates != Coordinates.LatitudeLongitude)
        {
            return "";
        }

        var latitude = Read(row, Reader.First);
        var longitude = Read(row, Reader.Second);
        double latitudeSize = Math.Abs(latitude.Value);
        double longitudeSize = Math.Abs(longitude.Value);
        if (latitudeSize > FarBeyondDegrees || longitudeSize > FarBeyondDegrees)
        {
            return " It looks projected (metres or feet), or has lost its decimal mark.";
        }

        bool fitsWhenSwapped = latitudeSize <= Position.MaxAngle && longitudeSize <= Position.MaxLatitude;
        if (latitude.Flaw == Flaw.OutOfRange && fitsWhenSwapped)
        {
            return " The two coordinates look swapped.";
        }

        return "";
    }

    /// <summary>A field that could not be read; or, without a column, a row that does not fit the header.</summary>
    private readonly record struct Fault(int Row, NumberColumn? Column = null, Flaw Flaw = Flaw.None);
}
