using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Databases;

/// <summary>The way from a latitude to its ring, in SQL: an estimate, and then a look at the edges in doubt.</summary>
internal sealed class RingSearchSql(RingTable table, Sql sql)
{
    /// <summary>The edges between rings, as depths. The pole and the rim are not among them.</summary>
    private readonly double[] _depths =
    [
        .. Enumerable.Range(1, table.Count - 1).Select(edge => table.Outward * table.LevelOf(edge)),
    ];

    /// <summary>The comparison of a latitude with an edge that it has passed.</summary>
    private string Beyond => (table.Outward > 0 ? ">" : "<") + (table.EdgeGoesOutward ? "=" : "");

    /// <summary>The ring, from 1, at a latitude on the grid.</summary>
    public string RingAt(Steps steps, string latitude)
    {
        if (Searched(latitude) is { } ring)
        {
            return steps.Add("ring", ring, isFenced: true);
        }

        // Where rings are about equally wide, rounding gives the nearest edge, and no guide is needed.
        double ringsPerDepth = table.Count / (table.LastDepth - table.FirstDepth);
        var offsets = _depths.Select((depth, index) => (depth - table.FirstDepth) * ringsPerDepth - (index + 1));
        if (offsets.Any(offset => Math.Abs(offset) > 0.49))
        {
            return Guided(steps, latitude);
        }

        string nearest = steps.Add("parallel", sql.Nearest(Scaled(latitude, ringsPerDepth)));
        return Passing(steps, "ring", latitude, nearest, stride: 1);
    }

    /// <summary>By the engine's own search, if it has one. That counts an edge which a number lies on.</summary>
    private string? Searched(string latitude)
    {
        // So it counts the edges that have been passed, or else those that have not.
        double sign = table.EdgeGoesOutward ? 1 : -1;
        var edges = _depths.Select(depth => sign * depth).OrderBy(edge => edge);
        string? count = sql.CountAtMost(edges, sign * table.Outward > 0 ? latitude : $"-{latitude}");
        if (count is null)
        {
            return null;
        }

        return table.EdgeGoesOutward ? $"1 + {count}" : $"{table.Count} - {count}";
    }

    /// <summary>
    /// Starts at the first ring that reaches into the latitude's bucket, and goes on in halving strides. The bucket
    /// takes only arithmetic that IEEE 754 defines exactly, so the engine finds the same one as the module.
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
        string bucket = sql.AsWhole($"floor({Scaled(latitude, table.BucketsPerDepth)})");
        string ring = sql.EntryOf(steps, "guide", guide, $"{bucket} + 1");
        ring = steps.Add("guided", sql.AsWhole(ring), isFenced: true);
        for (; stride > 1; stride /= 2)
        {
            ring = Passing(steps, $"ring_{stride}", latitude, ring, stride);
        }

        return Passing(steps, "ring", latitude, ring, stride: 1);
    }

    /// <summary>
    /// Moves outward by a stride of rings, if the latitude has passed the edge where that ring starts.
    /// </summary>
    private string Passing(Steps steps, string name, string latitude, string ring, int stride)
    {
        // Every latitude has passed the start of the first ring, and none the rim.
        double[] starts = [table.FirstDepth - 1, .. _depths, table.LastDepth + 1];
        string place = stride == 1 ? $"{ring} + 1" : $"least({ring} + {stride}, {starts.Length})";
        string edge = sql.EntryOf(steps, "edges", starts.Select(depth => table.Outward * depth), place);
        string hasPassed = sql.AsBit($"{latitude} {Beyond} {edge}");
        return steps.Add(
            name,
            stride == 1 ? $"{ring} + {hasPassed}" : $"{ring} + {stride} * {hasPassed}",
            isFenced: true
        );
    }

    /// <summary>How far a latitude is from the pole, in steps of which there are so many to the degree.</summary>
    private string Scaled(string latitude, double perDegree)
    {
        string pole = sql.Real(table.LevelOf(0));
        string distance = table.Outward > 0 ? $"{latitude} - ({pole})" : $"{pole} - {latitude}";
        return $"({distance}) * {sql.Real(perDegree)}";
    }
}
