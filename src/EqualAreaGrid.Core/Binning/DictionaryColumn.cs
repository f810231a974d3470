using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// A dictionary-encoded column of text, reused from batch to batch. A worker thread gives each row the code of its
/// text. Each distinct text is later mapped to a number, such as its group, only once.
/// </summary>
internal class DictionaryColumn
{
    /// <summary>
    /// A larger dictionary is cleared before the next batch, since few of its texts would recur soon.
    /// </summary>
    private const int MaxDictionarySize = 1 << 17;

    private const int Unknown = 0;

    /// <summary>Added to a stored number, which may be −1, to tell it from <see cref="Unknown"/>.</summary>
    private const int Offset = 2;

    private int[] _codes = [];
    private int[] _numbers = [];

    protected TextDictionary Dictionary { get; } = new();

    [MethodImpl(Hot.Loop)]
    public void Encode(IBatch batch, int column)
    {
        batch.Encode(column, Dictionary, StartBatch(batch.Count));
        EndBatch();
    }

    /// <param name="row">The row.</param>
    /// <param name="numberOf">
    /// Maps a text to a number of −1 or more. It must be the same function on every call.
    /// </param>
    [MethodImpl(Hot.Inline)]
    public int NumberAt(int row, Func<string, int> numberOf)
    {
        int code = _codes[row];
        if (_numbers[code] == Unknown)
        {
            _numbers[code] = numberOf(Dictionary[code]) + Offset;
        }

        return _numbers[code] - Offset;
    }

    /// <summary>Returns the array to fill with the rows' codes.</summary>
    protected int[] StartBatch(int rows)
    {
        if (Dictionary.Count > MaxDictionarySize)
        {
            ClearDictionary();
        }

        Buffers.Reserve(ref _codes, rows);
        return _codes;
    }

    protected void EndBatch() => Buffers.Reserve(ref _numbers, Dictionary.Count);

    protected virtual void ClearDictionary()
    {
        Dictionary.Clear();
        Array.Clear(_numbers, 0, _numbers.Length);
    }
}
