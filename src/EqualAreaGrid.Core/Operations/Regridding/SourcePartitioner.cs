using System.Runtime.CompilerServices;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Regridding;

/// <summary>A source cell, or one tile of it if it overlaps too many target cells to process at once.</summary>
/// <param name="CellIndex">The cell's index in <see cref="SourceValues.Cells"/>.</param>
/// <param name="Cell">The cell number.</param>
/// <param name="Anchor">The cell's ring, and its position along the ring.</param>
/// <param name="CellArea">The whole cell's area, as a solid angle.</param>
/// <param name="Tile">The part of the cell.</param>
/// <param name="EstimatedTargets">Roughly how many target cells the part overlaps.</param>
internal readonly record struct SourcePart(
    int CellIndex,
    long Cell,
    PatchAnchor Anchor,
    double CellArea,
    CellTile Tile,
    double EstimatedTargets
);

/// <summary>Yields the source cells in order, halving any that overlaps too many target cells.</summary>
internal sealed class SourcePartitioner(OverlapFinder finder, SourceValues values)
{
    /// <summary>The most target cells for one part, and roughly for one batch. It bounds a worker's memory.</summary>
    public const int MaxTargets = 4096;

    private readonly long[] _cells = values.Cells;
    private readonly Stack<SourcePart> _pending = new();
    private int _nextIndex;

    // Cached for the last ring: these are the same for all its cells.
    private int _ring = -1;
    private double _cellArea;
    private double _targetsPerCell;

    /// <summary>The solid angle of all source cells, counting each cell once for each of its values.</summary>
    [MethodImpl(Hot.Loop)]
    public double TotalArea()
    {
        if (finder.From.IsEqualArea)
        {
            return values.Count * finder.CellAreaIn(finder.From.FirstRing);
        }

        double total = 0;
        for (int index = 0; index < _cells.Length; index++)
        {
            total += values.CountIn(index) * WholeCell(index).CellArea;
        }

        return total;
    }

    [MethodImpl(Hot.Loop)]
    public bool TryGetNext(out SourcePart part)
    {
        while (_pending.Count > 0 || _nextIndex < _cells.Length)
        {
            if (_pending.Count > 0)
            {
                part = _pending.Pop();
            }
            else
            {
                part = WholeCell(_nextIndex);
                _nextIndex++;
            }

            if (part.EstimatedTargets <= MaxTargets)
            {
                return true;
            }

            if (finder.MayReachTarget(part))
            {
                Halve(part);
            }
        }

        part = default;
        return false;
    }

    private void Halve(SourcePart part)
    {
        var (first, second) = part.Tile.Bisect();
        double targets = part.EstimatedTargets / 2;
        _pending.Push(part with { Tile = second, EstimatedTargets = targets });
        _pending.Push(part with { Tile = first, EstimatedTargets = targets });
    }

    [MethodImpl(Hot.Loop)]
    private SourcePart WholeCell(int index)
    {
        var anchor = finder.From.AnchorOf(_cells[index]);
        if (anchor.Ring != _ring)
        {
            _ring = anchor.Ring;
            _cellArea = finder.CellAreaIn(_ring);
            _targetsPerCell = finder.TargetsPerCellIn(_ring);
        }

        return new SourcePart(index, _cells[index], anchor, _cellArea, CellTile.Whole, _targetsPerCell);
    }
}
