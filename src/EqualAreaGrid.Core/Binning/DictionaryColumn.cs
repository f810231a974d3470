using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// One column of text in batch after batch, where each text stands for a number, such as that of its group.
/// The batch's thread gives each text a code. Its number is then worked out only once, when it is first asked for.
/// </summary>
internal class DictionaryColumn
{
    /// <summary>Texts remembered from batch to batch. With more, few would come again soon.</summary>
    private const int MaxDictionarySize = 1 << 17;

    private const int Unknown = 0;

    /// <summary>What is added to a number to tell it from <see cref="Unknown"/>, since it may be −1.</summary>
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
    /// <param name="numberOf">Gives a text's number, from −1 on. It must be the same function each time.</param>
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

    /// <summary>Gives the array for the rows' codes.</summary>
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
