using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// A column of imported rows. Each field is parsed as a number at once, while its row can still show its decimal mark.
/// A field that is not a number is an error only when the column's numbers are needed.
/// </summary>
/// <param name="name">The name.</param>
/// <param name="role">The role.</param>
/// <param name="isResultNumber">
/// Whether the library computed the column, so that its original text need not be kept.
/// </param>
internal sealed class ImportedColumn(string name, ColumnRole role, bool isResultNumber) : CellColumn(name, role)
{
    private const int MaxExactDigits = 15;

    private double[] _numbers = [];

    /// <summary>
    /// The fields as they came. For a column that the library computed, only those that could not be parsed.
    /// </summary>
    private object?[] _originalValues = [];
    private GridException? _error;
    private bool _isPartial;
    private int _count;

    public override bool HoldsNumbers => _error is null;

    public override bool IsPartial => _isPartial;

    public override object? this[int row]
    {
        get
        {
            double number = _numbers[row];
            if (!isResultNumber || double.IsNaN(number))
            {
                return row < _originalValues.Length ? _originalValues[row] : null;
            }

            return Role == ColumnRole.Count && IsInteger(number) ? (object)(long)number : number;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override double NumberAt(int row) => _error is null ? _numbers[row] : throw _error;

    public override CellColumn Copy(int start, int count)
    {
        bool isPlain = isResultNumber && HoldsNumbers && Role != ColumnRole.Count;
        CellColumn view = isPlain ? AsDoubles() : new ObjectColumn(Name, Role, row => this[row]);
        return view.Copy(start, count);
    }

    /// <summary>
    /// A computed column must be numbers. A user's column becomes numbers only if that loses nothing.
    /// </summary>
    public override CellColumn WithInferredType()
    {
        if (!isResultNumber)
        {
            return Role == ColumnRole.Value && HoldsNumbers && HoldsOnlyDoubles() ? AsDoubles() : this;
        }

        if (_error is not null && !_isPartial)
        {
            throw _error;
        }

        bool isCount = Role == ColumnRole.Count && _numbers.Take(_count).All(IsInteger);
        return isCount ? new Int64Column(Name, Role, row => (long)_numbers[row]) : AsDoubles();
    }

    /// <summary>Adds the fields of some of a batch's rows.</summary>
    [MethodImpl(Hot.Loop)]
    public void Append(IBatch batch, int column, List<int> rows, StoredNumberParser parser, double[] plainNumbers)
    {
        Buffers.Reserve(ref _numbers, _count + rows.Count);
        Buffers.Reserve(ref _originalValues, isResultNumber ? 0 : _count + rows.Count);
        bool readsNumbers = isResultNumber || _error is null;
        if (readsNumbers)
        {
            batch.ReadPlainNumbers(column, StoredNumberParser.Unambiguous, plainNumbers);
        }

        for (int i = 0; i < rows.Count; i++)
        {
            int row = rows[i];
            _numbers[_count] = readsNumbers ? plainNumbers[row] : double.NaN;
            if (!isResultNumber)
            {
                _originalValues[_count] = Deduplicate(batch.ValueOf(row, column));
            }

            if (double.IsNaN(_numbers[_count]) && (isResultNumber || _error is null))
            {
                ParseField(batch, row, column, parser);
            }

            _count++;
        }
    }

    /// <summary>Adds missing values for the rows that lacked this column.</summary>
    public void PadTo(int count)
    {
        if (_count == count)
        {
            return;
        }

        _isPartial = true;
        _error ??= new GridException(ErrorId.ColumnNotFound, $"Some of the rows have no column {Text.Quoted(Name)}.");
        Buffers.Reserve(ref _numbers, count);
        while (_count < count)
        {
            _numbers[_count++] = double.NaN;
        }
    }

    private static bool IsInteger(double number) => number % 1 == 0 && Math.Abs(number) < 1e18;

    /// <summary>False for 007, a code of many digits, or a word such as true.</summary>
    private static bool LosesNothingAsNumber(string text)
    {
        string digits = text.Trim().TrimStart('-');
        bool hasLeadingZero = digits is ['0', >= '0' and <= '9', ..];
        bool isLongCode = digits.Length > MaxExactDigits && digits.All(char.IsDigit);
        return digits is [(>= '0' and <= '9') or '.', ..] && !hasLeadingZero && !isLongCode;
    }

    /// <summary>Text that repeats the row above, as the grid and the property do, is kept only once.</summary>
    [MethodImpl(Hot.Inline)]
    private object? Deduplicate(object? value) =>
        _count > 0 && value is string text && _originalValues[_count - 1] is string above && text == above
            ? above
            : value;

    private void ParseField(IBatch batch, int row, int column, StoredNumberParser parser)
    {
        var parsed = parser.ParseField(batch, row, column, Role);
        _numbers[_count] = parsed.ValueOrNaN;
        if (parsed.IsInvalid)
        {
            Buffers.Reserve(ref _originalValues, _count + 1);
            _originalValues[_count] = batch.ValueOf(row, column);
            _error ??= StoredNumberParser.Unambiguous.ToException(
                parsed.Error,
                Text.Printable(Name),
                batch.TextOf(row, column)
            );
        }
    }

    private bool HoldsOnlyDoubles()
    {
        var present = Enumerable.Range(0, _count).Where(row => !double.IsNaN(_numbers[row])).ToList();
        return present.Count > 0 && present.TrueForAll(row => IsDouble(_originalValues[row]));

        static bool IsDouble(object? field) => field is double || (field is string text && LosesNothingAsNumber(text));
    }

    private DoubleColumn AsDoubles() => new(Name, Role, _numbers);
}
