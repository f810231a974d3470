using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regridding;

/// <summary>An array that grows a block at a time, so that growing never copies it or needs twice its memory.</summary>
internal sealed class BlockArray
{
    private const int BlockBits = 14;
    private const int BlockLength = 1 << BlockBits;

    private readonly List<double[]> _blocks = [];

    public ref double this[int index]
    {
        [MethodImpl(Hot.Inline)]
        get => ref _blocks[index >> BlockBits][index & (BlockLength - 1)];
    }

    /// <summary>Grows the array to at least this length. New elements are 0.</summary>
    public void Reserve(int length)
    {
        while ((long)_blocks.Count * BlockLength < length)
        {
            _blocks.Add(new double[BlockLength]);
        }
    }
}
