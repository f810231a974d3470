using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// Counts how often each label occurs in each slot. Its memory grows with the distinct pairs, not with the rows.
/// </summary>
internal sealed class LabelCounts
{
    /// <summary>
    /// The hash table is in shards that grow separately, so that growing never needs twice its memory.
    /// </summary>
    private const int ShardBits = 6;

    private const int InitialBuckets = 16;

    private readonly Pair[][] _shards = [.. Enumerable.Range(0, 1 << ShardBits).Select(_ => new Pair[InitialBuckets])];
    private readonly int[] _used = new int[1 << ShardBits];

    /// <summary>Counts the rows that have a slot and a label.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(int count, int[] slots, int[] labels)
    {
        for (int row = 0; row < count; row++)
        {
            int ahead = Math.Min(row + CpuCache.PrefetchDistance, count - 1);
            ulong next = HashOf(slots[ahead], labels[ahead]);
            var shard = _shards[ShardOf(next)];
            CpuCache.Prefetch(ref shard[HomeBucket(next, shard)]);
            if (slots[row] > 0 && labels[row] >= 0)
            {
                Add(slots[row], labels[row]);
            }
        }
    }

    /// <summary>Calls an action with each slot, a label that occurs in it, and its count.</summary>
    [MethodImpl(Hot.Loop)]
    public void ForEach(Action<int, int, long> action)
    {
        foreach (var shard in _shards)
        {
            foreach (var pair in shard)
            {
                if (pair.Slot != 0)
                {
                    action(pair.Slot, pair.Label, pair.Rows);
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static ulong HashOf(int slot, int label) => Numerics.Hashing.Mix(((ulong)(uint)slot << 32) | (uint)label);

    [MethodImpl(Hot.Inline)]
    private static int ShardOf(ulong hash) => (int)(hash >> (64 - ShardBits));

    [MethodImpl(Hot.Inline)]
    private static int HomeBucket(ulong hash, Pair[] shard) => (int)hash & (shard.Length - 1);

    [MethodImpl(Hot.Inline)]
    private static ref Pair FindBucket(Pair[] shard, ulong hash, int slot, int label)
    {
        int bucket = HomeBucket(hash, shard);
        while (shard[bucket].Slot != 0 && (shard[bucket].Slot != slot || shard[bucket].Label != label))
        {
            bucket = (bucket + 1) & (shard.Length - 1);
        }

        return ref shard[bucket];
    }

    [MethodImpl(Hot.Inline)]
    private void Add(int slot, int label)
    {
        ulong hash = HashOf(slot, label);
        int shard = ShardOf(hash);
        ref var pair = ref FindBucket(_shards[shard], hash, slot, label);
        pair.Rows++;
        if (pair.Slot != 0)
        {
            return;
        }

        pair.Slot = slot;
        pair.Label = label;
        if (++_used[shard] > _shards[shard].Length / 4 * 3)
        {
            Grow(shard);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Grow(int shard)
    {
        var larger = new Pair[2 * _shards[shard].Length];
        foreach (var pair in _shards[shard])
        {
            if (pair.Slot != 0)
            {
                FindBucket(larger, HashOf(pair.Slot, pair.Label), pair.Slot, pair.Label) = pair;
            }
        }

        _shards[shard] = larger;
    }

    /// <summary>A free bucket has the slot 0.</summary>
    private struct Pair
    {
        public int Slot;
        public int Label;
        public long Rows;
    }
}
