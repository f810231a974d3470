using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Databases;

/// <summary>Finds a latitude's ring in SQL: makes an estimate, and corrects it against nearby edges.</summary>
internal sealed class RingSearchSql(RingTable table, Sql sql)
{
    /// <summary>The edges between rings, not the pole or the rim, as <see cref="RingTable"/> depths.</summary>
    private readonly double[] _depths =
    [
        .. Enumerable.Range(1, table.Count - 1).Select(edge => table.OutwardSign * table.LevelOf(edge)),
    ];

    /// <summary>The operator for which "latitude op edge" is true when the latitude lies outward of the edge.</summary>
    private string Beyond => (table.OutwardSign > 0 ? ">" : "<") + (table.EdgeIsInOuterRing ? "=" : "");

    /// <summary>The number, from 1, of the ring at a latitude. The latitude must be on the grid.</summary>
    public string RingAt(Steps steps, string latitude)
    {
        if (Searched(latitude) is { } ring)
        {
            return steps.Add("ring", ring, isFenced: true);
        }

        // If the rings are about equally wide, rounding gives the nearest edge, and no bucket table is needed.
        double ringsPerDepth = table.Count / (table.LastKey - table.FirstKey);
        var offsets = _depths.Select((depth, index) => (depth - table.FirstKey) * ringsPerDepth - (index + 1));
        if (offsets.Any(offset => Math.Abs(offset) > 0.49))
        {
            return Guided(steps, latitude);
        }

        string nearest = steps.Add("parallel", sql.Nearest(Scaled(latitude, ringsPerDepth)));
        return Passing(steps, "ring", latitude, nearest, stride: 1);
    }

    /// <summary>Finds the ring by the engine's own binary search. Returns null if the engine has none.</summary>
    private string? Searched(string latitude)
    {
        // The search counts an edge that equals the latitude. So count the edges passed if such a latitude belongs to
        // the outer ring, and otherwise the edges not yet passed.
        double sign = table.EdgeIsInOuterRing ? 1 : -1;
        var edges = _depths.Select(depth => sign * depth).OrderBy(edge => edge);
        string? count = sql.CountAtMost(edges, sign * table.OutwardSign > 0 ? latitude : $"-{latitude}");
        if (count is null)
        {
            return null;
        }

        return table.EdgeIsInOuterRing ? $"1 + {count}" : $"{table.Count} - {count}";
    }

    /// <summary>
    /// Starts at the first ring that reaches into the latitude's bucket, and advances in halving strides. The bucket
    /// needs only arithmetic that IEEE 754 defines exactly, so the engine finds the same bucket as the module.
    /// </summary>
    private string Guided(Steps steps, string latitude)
    {
        int mostInBucket = _depths.GroupBy(table.BucketAt).Max(edges => edges.Count());
        int stride = 1;
        while (2 * stride <= mostInBucket)
        {
            stride *= 2;
        }

        var guide = table.Guide.Select(index => index + 1L);
        string bucket = sql.AsWhole($"floor({Scaled(latitude, table.BucketsPerUnit)})");
        string ring = sql.EntryOf(steps, "guide", guide, $"{bucket} + 1");
        ring = steps.Add("guided", sql.AsWhole(ring), isFenced: true);
        for (; stride > 1; stride /= 2)
        {
            ring = Passing(steps, $"ring_{stride}", latitude, ring, stride);
        }

        return Passing(steps, "ring", latitude, ring, stride: 1);
    }

    /// <summary>
    /// Adds a step that moves outward by a stride of rings, if the latitude is past the start of the ring there.
    /// </summary>
    private string Passing(Steps steps, string name, string latitude, string ring, int stride)
    {
        // Sentinels: every latitude is past the first, and none is past the last.
        double[] starts = [table.FirstKey - 1, .. _depths, table.LastKey + 1];
        string place = stride == 1 ? $"{ring} + 1" : $"least({ring} + {stride}, {starts.Length})";
        string edge = sql.EntryOf(steps, "edges", starts.Select(depth => table.OutwardSign * depth), place);
        string hasPassed = sql.AsBit($"{latitude} {Beyond} {edge}");
        return steps.Add(
            name,
            stride == 1 ? $"{ring} + {hasPassed}" : $"{ring} + {stride} * {hasPassed}",
            isFenced: true
        );
    }

    /// <summary>A latitude's distance from the pole in degrees, times <paramref name="perDegree"/>.</summary>
    private string Scaled(string latitude, double perDegree)
    {
        string pole = sql.Real(table.LevelOf(0));
        string distance = table.OutwardSign > 0 ? $"{latitude} - ({pole})" : $"{pole} - {latitude}";
        return $"({distance}) * {sql.Real(perDegree)}";
    }
}
