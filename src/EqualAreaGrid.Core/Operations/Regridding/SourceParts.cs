using System.Runtime.CompilerServices;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Regridding;

/// <summary>A source cell, or one tile of it if it overlaps too many target cells to process at once.</summary>
/// <param name="Row">The cell's index in <see cref="SourceValues.Cells"/>.</param>
/// <param name="Cell">The cell number.</param>
/// <param name="Anchor">The cell's ring, and its position along the ring.</param>
/// <param name="CellArea">The whole cell's area, as a solid angle.</param>
/// <param name="Tile">The part of the cell.</param>
/// <param name="Targets">Roughly how many target cells the part overlaps.</param>
internal readonly record struct SourcePart(
    int Row,
    long Cell,
    PatchAnchor Anchor,
    double CellArea,
    Tile Tile,
    double Targets
);

/// <summary>Yields the source cells in order, halving any that overlaps too many target cells.</summary>
internal sealed class SourceParts(Overlaps overlaps, SourceValues values)
{
    /// <summary>The most target cells for one part, and roughly for one batch. It bounds a worker's memory.</summary>
    public const int MostTargets = 4096;

    private readonly long[] _cells = values.Cells;
    private readonly Stack<SourcePart> _waiting = new();
    private int _nextRow;

    // Cached for the last ring: these are the same for all its cells.
    private int _ring = -1;
    private double _cellArea;
    private double _targetsPerCell;

    /// <summary>The solid angle of all source cells, counting each cell once for each of its values.</summary>
    [MethodImpl(Hot.Loop)]
    public double TotalArea()
    {
        if (overlaps.From.IsEqualArea)
        {
            return values.Count * overlaps.CellAreaIn(overlaps.From.FirstRing);
        }

        double total = 0;
        for (int row = 0; row < _cells.Length; row++)
        {
            total += values.CountIn(row) * WholeCell(row).CellArea;
        }

        return total;
    }

    [MethodImpl(Hot.Loop)]
    public bool TryTake(out SourcePart part)
    {
        while (_waiting.Count > 0 || _nextRow < _cells.Length)
        {
            if (_waiting.Count > 0)
            {
                part = _waiting.Pop();
            }
            else
            {
                part = WholeCell(_nextRow);
                _nextRow++;
            }

            if (part.Targets <= MostTargets)
            {
                return true;
            }

            if (overlaps.MayReachTarget(part))
            {
                Halve(part);
            }
        }

        part = default;
        return false;
    }

    private void Halve(SourcePart part)
    {
        var (first, second) = part.Tile.Halves();
        double targets = part.Targets / 2;
        _waiting.Push(part with { Tile = second, Targets = targets });
        _waiting.Push(part with { Tile = first, Targets = targets });
    }

    [MethodImpl(Hot.Loop)]
    private SourcePart WholeCell(int row)
    {
        var anchor = overlaps.From.AnchorOf(_cells[row]);
        if (anchor.Ring != _ring)
        {
            _ring = anchor.Ring;
            _cellArea = overlaps.CellAreaIn(_ring);
            _targetsPerCell = overlaps.TargetsPerCellIn(_ring);
        }

        return new SourcePart(row, _cells[row], anchor, _cellArea, Tile.Whole, _targetsPerCell);
    }
}
