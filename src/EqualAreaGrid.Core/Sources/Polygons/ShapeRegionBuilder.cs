using EqualAreaGrid.Regions;
#if NET
using System.Runtime.CompilerServices;
#endif

namespace EqualAreaGrid.Sources;

/// <summary>
/// Builds one region from countries and polygons. The methods that load NetTopologySuite are never inlined, so a region
/// of countries alone loads it only when the cells' shares are needed.
/// </summary>
internal sealed class ShapeRegionBuilder(IReporter reporter)
{
    private readonly HashSet<Country> _countries = [];
    private readonly List<Vertex[][]> _countryOutlines = [];
    private readonly List<Vertex[][]> _polygons = [];

    public bool IsEmpty => _countryOutlines.Count == 0 && _polygons.Count == 0;

    public void AddCountry(string name)
    {
        var countries = Countries.Find(name.Trim());
        if (countries.Count == 0)
        {
            string[] similar = Countries.FindSimilarNames(name);
            string advice = similar.Length > 0 ? $"Similar: {Text.List(similar)}." : "Tab lists the countries.";
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-Region {Text.Quoted(name)} is no file, no WKT, and no country's name or ISO code. {advice}"
            );
        }

        var outlines = countries.ConvertAll(Countries.RingsOf).FindAll(rings => rings.Sum(Outline.SignedAreaOf) > 1e-9);
        if (outlines.Count == 0)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"{countries[0].Name} is too small to have an area on the base map. Give -Region its shape instead."
            );
        }

        _countries.UnionWith(countries);
        _countryOutlines.AddRange(outlines);
    }

    /// <summary>Adds the polygons of WKT, GeoJSON or KML text, which must be trimmed.</summary>
    public void AddText(string text) => _polygons.AddRange(ReadPolygons("-Region", text, reporter));

    public void AddFile(string path) => _polygons.AddRange(ReadPolygons(path, text: null, reporter));

    public ShapeRegion Build()
    {
        if (_polygons.Count > 0)
        {
            return new ShapeRegion(UnionAll()) { Countries = _countries };
        }

        return new ShapeRegion(new Outline([.. _countryOutlines.SelectMany(rings => rings)]), UnionAll)
        {
            Countries = _countries,
        };
    }

#if NET
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<Vertex[][]> ReadPolygons(string name, string? text, IReporter reporter)
    {
        var polygons = new PolygonCollector(name, reporter);
        if (text is null)
        {
            GeometryFiles.Read(name, polygons);
        }
        else
        {
            new PolygonTextParser(polygons).Parse(text);
        }

        return polygons.Finish();
    }

    /// <summary>
    /// Repairs and unites all the polygons and countries. Only the user's polygons get a warning: the atlas's slivers,
    /// where a coast crosses itself, are repaired silently.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Outline UnionAll()
    {
        var repairer = new PolygonRepairer();
        var errors = new FormatErrors("-Region", "a shape");
        var outline = errors.Call(() => repairer.RepairAndUnion(_polygons));
        if (_polygons.Count > 0 && outline.Rings.Count == 0)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-Region encloses no area: it has {repairer.FirstError}."
            );
        }

        if (repairer.FirstError is not null)
        {
            reporter.Warn(
                DoubtId.DoubtfulRegion,
                $"-Region has {repairer.FirstError}. It was mended; draw it on a map to check the result."
            );
        }

        if (_countryOutlines.Count == 0)
        {
            return outline;
        }

        return errors.Call(() =>
            new PolygonRepairer().RepairAndUnion([.. _polygons, .. _countryOutlines.SelectMany(Countries.PolygonsOf)])
        );
    }
#else
    private static List<Vertex[][]> ReadPolygons(string name, string? text, IReporter _) =>
        throw new FormatErrors(name, text is null ? "a file of shapes" : "a shape").NeedsModernRuntime();

    /// <summary>Without NetTopologySuite, countries are not repaired. One named twice is included once.</summary>
    private Outline UnionAll() =>
        new([.. _countryOutlines.GroupBy(rings => (rings[0][0], rings[0].Length)).SelectMany(same => same.First())]);
#endif
}
