namespace EqualAreaGrid.Benchmarks;

/// <summary>Positions spread evenly over the sphere, in no order: the worst case for caches and branch prediction.</summary>
internal static class SeededData
{
    public static IEnumerable<(double Latitude, double Longitude, double Value)> Rows(int count)
    {
        var random = new Random(1992);
        return Enumerable
            .Range(0, count)
            .Select(_ =>
                (
                    180 * double.AsinPi(2 * random.NextDouble() - 1),
                    360 * random.NextDouble() - 180,
                    100 * random.NextDouble()
                )
            );
    }

    public static void Write(string path, int count) =>
        File.WriteAllLines(
            path,
            Rows(count)
                .Select((row, id) => Invariant($"{id},{row.Latitude:F5},{row.Longitude:F5},{row.Value:F2}"))
                .Prepend("id,lat,lon,value")
        );
}
