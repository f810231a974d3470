using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// One column of a batch, as labels. The batch's thread gives each text a code of its own. The measuring thread then
/// looks up each code's label only once, and in the order of the rows.
/// </summary>
internal sealed class CodedLabels
{
    /// <summary>Texts remembered from batch to batch. With more, few would come again soon.</summary>
    private const int MostRemembered = 1 << 16;

    private readonly TextCodes _texts = new();
    private int[] _codes = [];

    /// <summary>By code, its label's number plus one; 0 until that is known.</summary>
    private int[] _numbers = [];

    [MethodImpl(Hot.Loop)]
    public void Fill(IBatch batch, int column)
    {
        if (_texts.Count > MostRemembered)
        {
            _texts.Clear();
            Array.Clear(_numbers, 0, _numbers.Length);
        }

        Buffers.Reserve(ref _codes, batch.Count);
        batch.Encode(column, _texts, _codes);
        Buffers.Reserve(ref _numbers, _texts.Count);
    }

    [MethodImpl(Hot.Inline)]
    public int NumberIn(int row, Labels labels)
    {
        int code = _codes[row];
        if (_numbers[code] == 0)
        {
            _numbers[code] = labels.NumberOf(_texts[code]) + 1;
        }

        return _numbers[code] - 1;
    }
}
