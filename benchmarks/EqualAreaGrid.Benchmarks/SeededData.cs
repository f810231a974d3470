namespace EqualAreaGrid.Benchmarks;

internal readonly record struct SeededRow(double Latitude, double Longitude, double Value, int Month, double Weight);

/// <summary>
/// Positions spread evenly over the sphere, in no order: the worst case for caches and branch prediction.
/// </summary>
internal static class SeededData
{
    public static IEnumerable<SeededRow> Rows(int count)
    {
        var random = new Random(1992);
        for (int i = 0; i < count; i++)
        {
            yield return new SeededRow(
                Latitude: 180 * double.AsinPi(2 * random.NextDouble() - 1),
                Longitude: 360 * random.NextDouble() - 180,
                Value: 100 * random.NextDouble(),
                Month: random.Next(1, 13),
                Weight: 10 * random.NextDouble()
            );
        }
    }

    public static void Write(string path, int count) =>
        File.WriteAllLines(path, Rows(count).Select(Line).Prepend("id,lat,lon,value,month,w"));

    private static string Line(SeededRow row, int id) =>
        Invariant($"{id},{row.Latitude:F5},{row.Longitude:F5},{row.Value:F2},{row.Month},{row.Weight:F2}");
}
