using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Measuring;

/// <summary>An array that grows by pages, so that growing copies no items.</summary>
internal sealed class PagedArray<T>
    where T : struct
{
    private const uint PageSize = 4096;

    private T[][] _pages = [];
    private int _pageCount;

    public ref T this[int index]
    {
        [MethodImpl(Hot.Inline)]
        get => ref _pages[(uint)index / PageSize][(uint)index % PageSize];
    }

    public void Reserve(long length)
    {
        GridLimits.RequireCellLimit(length, "Measuring", "Measure the rows in parts, and merge those.", int.MaxValue);
        while (_pageCount * PageSize < length)
        {
            Buffers.Reserve(ref _pages, _pageCount + 1);
            _pages[_pageCount++] = new T[PageSize];
        }
    }
}
