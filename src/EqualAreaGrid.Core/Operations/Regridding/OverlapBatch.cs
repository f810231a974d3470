using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regridding;

/// <summary>A worker's unit of regridding: some parts of source cells, and the overlaps found for them.</summary>
internal sealed class OverlapBatch(OverlapFinder finder)
{
    public List<SourcePart> Parts { get; } = [];

    /// <summary>The overlaps of all the parts, in the parts' order.</summary>
    public List<Overlap> Overlaps { get; } = [];

    /// <summary>The index in <see cref="Overlaps"/> just past each part's overlaps.</summary>
    public List<int> Ends { get; } = [];

    /// <summary>Loads the next parts. Returns false if none are left.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryLoad(SourcePartitioner partitioner)
    {
        Parts.Clear();
        double targets = 0;
        while (targets < SourcePartitioner.MaxTargets && partitioner.TryGetNext(out var part))
        {
            Parts.Add(part);
            targets += Math.Max(1, part.EstimatedTargets);
        }

        return Parts.Count > 0;
    }

    [MethodImpl(Hot.Loop)]
    public void FindOverlaps()
    {
        Overlaps.Clear();
        Ends.Clear();
        foreach (var part in Parts)
        {
            finder.FindOverlaps(part, Overlaps);
            Ends.Add(Overlaps.Count);
        }
    }
}
