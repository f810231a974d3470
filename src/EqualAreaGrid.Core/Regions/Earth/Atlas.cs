namespace EqualAreaGrid.Regions;

/// <summary>A country or a territory. Its holes wind the other way from its outer rings.</summary>
/// <param name="Name">The name in Natural Earth, such as "Dem. Rep. Congo".</param>
/// <param name="Alpha2">The two-letter ISO 3166 code; empty if there is none.</param>
/// <param name="Alpha3">The three-letter ISO 3166 code; empty if there is none.</param>
/// <param name="Rings">The polygon rings of its outline.</param>
internal sealed record Country(string Name, string Alpha2, string Alpha3, EarthLine[] Rings);

internal sealed record Town(string Name, double Longitude, double Latitude);

/// <summary>Natural Earth's map of the world. Each layer is loaded on first use.</summary>
internal sealed class Atlas
{
    private readonly string _detail;

    private Atlas(string detail) => _detail = detail;

    /// <summary>The map at 1:10 million, which is accurate to a kilometre or two.</summary>
    public static Atlas Fine { get; } = new("fine");

    /// <summary>The map at 1:50 million, simplified further.</summary>
    public static Atlas Coarse { get; } = new("coarse");

    public static EarthLine[] Provinces => field ??= ReadLines("provinces");

    public static EarthLine[] Rivers => field ??= ReadLines("rivers");

    /// <summary>The towns, with the most prominent first.</summary>
    public static List<Town> Towns =>
        field ??= EarthLayerReader
            .Read("towns")
            .ConvertAll(town => new Town(town.Labels[0], town.Lines[0].Longitudes[0], town.Lines[0].Latitudes[0]));

    public List<Country> Countries =>
        field ??= EarthLayerReader
            .Read("countries-" + _detail)
            .ConvertAll(land => new Country(land.Labels[0], land.Labels[1], land.Labels[2], land.Lines));

    public EarthLine[] Borders => field ??= ReadLines("borders-" + _detail);

    public EarthLine[] Lakes => field ??= ReadLines("lakes-" + _detail);

    private static EarthLine[] ReadLines(string layer) => EarthLayerReader.Read(layer)[0].Lines;
}
