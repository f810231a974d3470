using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>One column of a <see cref="NetCdfBatch"/>, decoded on demand. It is reused for later batches.</summary>
internal sealed class NetCdfBatchColumn(VariableColumn column)
{
    private readonly Dictionary<double, int> _codes = [];
    private LoadedHyperslab _loaded = null!;
    private Hyperslab _rows = null!;
    private int _count;

    /// <summary>The index of the first row's item in the loaded hyperslab, and its stride along each axis.</summary>
    private int _first;
    private int[] _strides = [];

    /// <summary>True if consecutive rows have consecutive items.</summary>
    private bool _isContiguous;

    private int[] _indices = [];
    private bool _hasIndices;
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

    public void MoveTo(LoadedHyperslab loaded, Hyperslab rows)
    {
        _loaded = loaded;
        _rows = rows;
        _count = (int)rows.Size;
        _hasIndices = false;
        _hasNumbers = false;
        _first = 0;
        _strides = new int[rows.Rank];
        long[] loadedStrides = loaded.Slab.Strides();
        for (int i = 0; i < loadedStrides.Length; i++)
        {
            int axis = column.Axes[i];
            _strides[axis] = (int)loadedStrides[i];
            _first += (int)((rows.Start[axis] - loaded.Slab.Start[i]) * loadedStrides[i]);
        }

        long[] rowStrides = rows.Strides();
        _isContiguous = true;
        for (int axis = 0; axis < rows.Rank; axis++)
        {
            _isContiguous &= rows.Count[axis] == 1 || _strides[axis] == rowStrides[axis];
        }
    }

    [MethodImpl(Hot.Loop)]
    public void CopyNumbersTo(double[] numbers)
    {
        if (_isContiguous)
        {
            Decoder.Packing.Unpack(_loaded.Buffer, _first, _count, numbers);
            return;
        }

        double[] all = _loaded.Numbers;
        int[] indices = Indices();
        for (int row = 0; row < _count; row++)
        {
            numbers[row] = all[indices[row]];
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
        if (decoder.TextDecoder is { } text)
        {
            return text.TextAt(_loaded.Buffer, IndexOf(row));
        }

        double number = Numbers[row];
        if (double.IsNaN(number))
        {
            return null;
        }

        if (number != _last.Number || decoder.Has64BitIntegers)
        {
            _last = (number, decoder.ValueOf(number, _loaded.Buffer, IndexOf(row)));
        }

        return _last.Value;
    }

    /// <summary>Gives each row the code of its text. A repeated number is formatted only once per batch.</summary>
    [MethodImpl(Hot.Loop)]
    public void Encode(TextDictionary dictionary, int[] codes, int runLength)
    {
        double[]? numbers = Decoder.IsText || Decoder.Has64BitIntegers ? null : Numbers;
        _codes.Clear();
        for (int row = 0, code = 0; row < _count; row += runLength)
        {
            if (numbers is null)
            {
                code = CodeOf(row, dictionary);
            }
            else if (
                (row == 0 || !numbers[row].Equals(numbers[row - 1])) && !_codes.TryGetValue(numbers[row], out code)
            )
            {
                code = CodeOf(row, dictionary);
                _codes.Add(numbers[row], code);
            }

            Buffers.Fill(codes, code, row, runLength);
        }
    }

    private int CodeOf(int row, TextDictionary dictionary) =>
        dictionary.CodeOf(EqualAreaGrid.Text.Of(ValueOf(row)).AsSpan());

    [MethodImpl(Hot.Inline)]
    private int IndexOf(int row) => _isContiguous ? _first + row : Indices()[row];

    private double[] UnpackNumbers()
    {
        Buffers.Reserve(ref _numbers, _count);
        CopyNumbersTo(_numbers);
        _hasNumbers = true;
        return _numbers;
    }

    [MethodImpl(Hot.Inline)]
    private int[] Indices()
    {
        if (!_hasIndices)
        {
            Buffers.Reserve(ref _indices, _count);
            _rows.ListIndices(_first, _strides, _indices);
            _hasIndices = true;
        }

        return _indices;
    }
}
