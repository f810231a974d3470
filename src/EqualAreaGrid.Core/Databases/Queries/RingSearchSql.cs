using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Databases;

/// <summary>Finds a latitude's ring in SQL: makes an estimate, and corrects it against nearby edges.</summary>
internal sealed class RingSearchSql(RingTable table, DbDialect sql)
{
    /// <summary>The edges between rings, not the pole or the rim, as <see cref="RingTable"/> depths.</summary>
    private readonly double[] _depths =
    [
        .. Enumerable.Range(1, table.Count - 1).Select(edge => table.OutwardSign * table.LevelOf(edge)),
    ];

    /// <summary>The operator for which "latitude op edge" is true when the latitude lies outward of the edge.</summary>
    private string PastEdgeOperator => (table.OutwardSign > 0 ? ">" : "<") + (table.EdgeIsInOuterRing ? "=" : "");

    /// <summary>The number, from 1, of the ring at a latitude. The latitude must be on the grid.</summary>
    public string RingAt(SqlSteps steps, string latitude)
    {
        if (TryBuiltInSearch(latitude) is { } ring)
        {
            return steps.Add("ring", ring, isFenced: true);
        }

        // If the rings are about equally wide, rounding gives the nearest edge, and no bucket table is needed.
        double ringsPerDepth = table.Count / (table.LastKey - table.FirstKey);
        var offsets = _depths.Select((depth, index) => (depth - table.FirstKey) * ringsPerDepth - (index + 1));
        if (offsets.Any(offset => Math.Abs(offset) > 0.49))
        {
            return SearchFromBucket(steps, latitude);
        }

        string nearest = steps.Add("parallel", sql.RoundToInt64(ScaledPoleDistance(latitude, ringsPerDepth)));
        return AdvanceIfPastEdge(steps, "ring", latitude, nearest, stride: 1);
    }

    /// <summary>Finds the ring by the engine's own binary search. Returns null if the engine has none.</summary>
    private string? TryBuiltInSearch(string latitude)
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
    private string SearchFromBucket(SqlSteps steps, string latitude)
    {
        int maxEdgesInBucket = _depths.GroupBy(table.BucketAt).Max(edges => edges.Count());
        int stride = 1;
        while (2 * stride <= maxEdgesInBucket)
        {
            stride *= 2;
        }

        var guide = table.Guide.Select(index => index + 1L);
        string bucket = sql.AsInt64($"floor({ScaledPoleDistance(latitude, table.BucketsPerUnit)})");
        string ring = sql.ArrayElement(steps, "guide", guide, $"{bucket} + 1");
        ring = steps.Add("guided", sql.AsInt64(ring), isFenced: true);
        for (; stride > 1; stride /= 2)
        {
            ring = AdvanceIfPastEdge(steps, $"ring_{stride}", latitude, ring, stride);
        }

        return AdvanceIfPastEdge(steps, "ring", latitude, ring, stride: 1);
    }

    /// <summary>
    /// Adds a step that moves outward by a stride of rings, if the latitude is past the start of the ring there.
    /// </summary>
    private string AdvanceIfPastEdge(SqlSteps steps, string name, string latitude, string ring, int stride)
    {
        // Sentinels: every latitude is past the first, and none is past the last.
        double[] starts = [table.FirstKey - 1, .. _depths, table.LastKey + 1];
        string index = stride == 1 ? $"{ring} + 1" : $"least({ring} + {stride}, {starts.Length})";
        string edge = sql.ArrayElement(steps, "edges", starts.Select(depth => table.OutwardSign * depth), index);
        string hasPassed = sql.AsBit($"{latitude} {PastEdgeOperator} {edge}");
        return steps.Add(
            name,
            stride == 1 ? $"{ring} + {hasPassed}" : $"{ring} + {stride} * {hasPassed}",
            isFenced: true
        );
    }

    /// <summary>A latitude's distance from the pole in degrees, times <paramref name="perDegree"/>.</summary>
    private string ScaledPoleDistance(string latitude, double perDegree)
    {
        string pole = sql.DoubleLiteral(table.LevelOf(0));
        string distance = table.OutwardSign > 0 ? $"{latitude} - ({pole})" : $"{pole} - {latitude}";
        return $"({distance}) * {sql.DoubleLiteral(perDegree)}";
    }
}
