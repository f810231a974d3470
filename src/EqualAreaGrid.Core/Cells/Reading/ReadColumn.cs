using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// A column of rows that came back. Each field is read as a number at once, while its row can still settle its decimal
/// mark. One that is no number is an error only when the column's numbers are asked for.
/// </summary>
/// <param name="name">The name.</param>
/// <param name="role">The role.</param>
/// <param name="isFigure">Whether it is one of the library's own numbers, and so needs no text kept.</param>
internal sealed class ReadColumn(string name, Role role, bool isFigure) : CellColumn(name, role)
{
    private const int MostExactDigits = 15;

    private double[] _numbers = [];

    /// <summary>The fields as they came. A figure is here only if it could not be read.</summary>
    private object?[] _written = [];
    private GridException? _fault;
    private bool _isPartial;
    private int _count;

    public override bool HoldsNumbers => _fault is null;

    public override bool IsPartial => _isPartial;

    public override object? this[int row]
    {
        get
        {
            double number = _numbers[row];
            if (!isFigure || double.IsNaN(number))
            {
                return row < _written.Length ? _written[row] : null;
            }

            return Role == Role.Count && IsWhole(number) ? (object)(long)number : number;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override double NumberAt(int row) => _fault is null ? _numbers[row] : throw _fault;

    public override CellColumn Copy(int start, int count)
    {
        bool isPlain = isFigure && HoldsNumbers && Role != Role.Count;
        CellColumn view = isPlain ? AsReals() : new ObjectColumn(Name, Role, row => this[row]);
        return view.Copy(start, count);
    }

    /// <summary>A figure must be a number. A user's column becomes numbers only if nothing is lost by that.</summary>
    public override CellColumn Typed()
    {
        if (!isFigure)
        {
            return Role == Role.Value && HoldsNumbers && HoldsOnlyReals() ? AsReals() : this;
        }

        if (_fault is not null && !_isPartial)
        {
            throw _fault;
        }

        bool isCount = Role == Role.Count && _numbers.Take(_count).All(IsWhole);
        return isCount ? new WholeColumn(Name, Role, row => (long)_numbers[row]) : AsReals();
    }

    /// <summary>Adds the fields of some of a batch's rows.</summary>
    [MethodImpl(Hot.Loop)]
    public void Append(IBatch batch, int column, List<int> rows, StoredNumbers numbers, double[] skimmed)
    {
        Buffers.Reserve(ref _numbers, _count + rows.Count);
        Buffers.Reserve(ref _written, isFigure ? 0 : _count + rows.Count);
        bool readsNumbers = isFigure || _fault is null;
        if (readsNumbers)
        {
            batch.Skim(column, StoredNumbers.Wary, skimmed);
        }

        for (int i = 0; i < rows.Count; i++)
        {
            int row = rows[i];
            _numbers[_count] = readsNumbers ? skimmed[row] : double.NaN;
            if (!isFigure)
            {
                _written[_count] = Shared(batch.ValueOf(row, column));
            }

            if (double.IsNaN(_numbers[_count]) && (isFigure || _fault is null))
            {
                LookCloser(batch, row, column, numbers);
            }

            _count++;
        }
    }

    /// <summary>Fills up for the rows that came without this column.</summary>
    public void PadTo(int count)
    {
        if (_count == count)
        {
            return;
        }

        _isPartial = true;
        _fault ??= new GridException(ErrorId.ColumnNotFound, $"Some of the rows have no column {Text.Quoted(Name)}.");
        Buffers.Reserve(ref _numbers, count);
        while (_count < count)
        {
            _numbers[_count++] = double.NaN;
        }
    }

    private static bool IsWhole(double number) => number % 1 == 0 && Math.Abs(number) < 1e18;

    /// <summary>Not 007, a code of many digits, or a word such as true.</summary>
    private static bool LosesNothingAsNumber(string text)
    {
        string digits = text.Trim().TrimStart('-');
        bool hasLeadingZero = digits is ['0', >= '0' and <= '9', ..];
        bool isLongCode = digits.Length > MostExactDigits && digits.All(char.IsDigit);
        return digits is [(>= '0' and <= '9') or '.', ..] && !hasLeadingZero && !isLongCode;
    }

    /// <summary>Text that repeats the row above, as the grid and the property do, is kept only once.</summary>
    [MethodImpl(Hot.Inline)]
    private object? Shared(object? value) =>
        _count > 0 && value is string text && _written[_count - 1] is string above && text == above ? above : value;

    private void LookCloser(IBatch batch, int row, int column, StoredNumbers numbers)
    {
        var reading = numbers.Read(batch, row, column, Role);
        _numbers[_count] = reading.SoundValue;
        if (reading.IsFaulty)
        {
            Buffers.Reserve(ref _written, _count + 1);
            _written[_count] = batch.ValueOf(row, column);
            _fault ??= StoredNumbers.Wary.Error(reading.Flaw, Text.Printable(Name), batch.TextOf(row, column));
        }
    }

    private bool HoldsOnlyReals()
    {
        var present = Enumerable.Range(0, _count).Where(row => !double.IsNaN(_numbers[row])).ToList();
        return present.Count > 0 && present.TrueForAll(row => IsReal(_written[row]));

        static bool IsReal(object? field) => field is double || (field is string text && LosesNothingAsNumber(text));
    }

    private RealColumn AsReals() => new(Name, Role, _numbers);
}
