using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>One column of a <see cref="Slice"/>, decoded on demand. It is reused for later batches.</summary>
internal sealed class SliceColumn(ArrayColumn column)
{
    private readonly Dictionary<double, int> _codes = [];
    private LoadedBox _loaded = null!;
    private Box _rows = null!;
    private int _count;

    /// <summary>The index of the first row's item in the loaded hyperslab, and its stride along each axis.</summary>
    private int _first;
    private int[] _strides = [];

    /// <summary>True if consecutive rows have consecutive items.</summary>
    private bool _isInOrder;

    private int[] _items = [];
    private bool _hasItems;
    private double[] _numbers = [];
    private bool _hasNumbers;

    /// <summary>The last field that was boxed, since the next is often the same.</summary>
    private (double Number, object? Value) _last = (double.NaN, null);

    public ItemDecoder Decoder => column.Decoder;

    /// <summary>Each row's number; NaN if it is missing. A time is still a count of its units.</summary>
    public double[] Numbers
    {
        [MethodImpl(Hot.Inline)]
        get => _hasNumbers ? _numbers : UnpackNumbers();
    }

    public void MoveTo(LoadedBox loaded, Box rows)
    {
        _loaded = loaded;
        _rows = rows;
        _count = (int)rows.Size;
        _hasItems = false;
        _hasNumbers = false;
        _first = 0;
        _strides = new int[rows.Rank];
        long[] own = loaded.Box.Strides();
        for (int i = 0; i < own.Length; i++)
        {
            int axis = column.Axes[i];
            _strides[axis] = (int)own[i];
            _first += (int)((rows.Start[axis] - loaded.Box.Start[i]) * own[i]);
        }

        long[] inOrder = rows.Strides();
        _isInOrder = true;
        for (int axis = 0; axis < rows.Rank; axis++)
        {
            _isInOrder &= rows.Count[axis] == 1 || _strides[axis] == inOrder[axis];
        }
    }

    [MethodImpl(Hot.Loop)]
    public void CopyNumbersTo(double[] numbers)
    {
        if (_isInOrder)
        {
            Decoder.Packing.Unpack(_loaded.Slab, _first, _count, numbers);
            return;
        }

        double[] all = _loaded.Numbers;
        int[] items = Items();
        for (int row = 0; row < _count; row++)
        {
            numbers[row] = all[items[row]];
        }
    }

    /// <summary>
    /// Returns a row's field, or null if it is missing. A time that DateTime cannot hold is a
    /// <see cref="Parsing.CalendarTime"/>.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public object? ValueOf(int row)
    {
        var decoder = Decoder;
        if (decoder.IsText)
        {
            return decoder.TextAt(_loaded.Slab, ItemOf(row));
        }

        double number = Numbers[row];
        if (double.IsNaN(number))
        {
            return null;
        }

        if (number != _last.Number || decoder.HasLongWholes)
        {
            _last = (number, decoder.ValueOf(number, _loaded.Slab, ItemOf(row)));
        }

        return _last.Value;
    }

    /// <summary>Gives each row the code of its text. A repeated number is formatted only once per batch.</summary>
    [MethodImpl(Hot.Loop)]
    public void Encode(TextDictionary known, int[] codes, int run)
    {
        double[]? numbers = Decoder.IsText || Decoder.HasLongWholes ? null : Numbers;
        _codes.Clear();
        for (int row = 0, code = 0; row < _count; row += run)
        {
            if (numbers is null)
            {
                code = CodeOf(row, known);
            }
            else if (
                (row == 0 || !numbers[row].Equals(numbers[row - 1])) && !_codes.TryGetValue(numbers[row], out code)
            )
            {
                code = CodeOf(row, known);
                _codes.Add(numbers[row], code);
            }

            Buffers.Fill(codes, code, row, run);
        }
    }

    private int CodeOf(int row, TextDictionary known) => known.CodeOf(EqualAreaGrid.Text.Of(ValueOf(row)).AsSpan());

    [MethodImpl(Hot.Inline)]
    private int ItemOf(int row) => _isInOrder ? _first + row : Items()[row];

    private double[] UnpackNumbers()
    {
        Buffers.Reserve(ref _numbers, _count);
        CopyNumbersTo(_numbers);
        _hasNumbers = true;
        return _numbers;
    }

    [MethodImpl(Hot.Inline)]
    private int[] Items()
    {
        if (!_hasItems)
        {
            Buffers.Reserve(ref _items, _count);
            _rows.ListPlaces(_first, _strides, _items);
            _hasItems = true;
        }

        return _items;
    }
}
