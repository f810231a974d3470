using System.Collections.Concurrent;
using System.Globalization;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid;

/// <summary>Reads <c>kind:size:flag:name=value</c>. Each grid writes its own id; docs/grids.md lists the forms.</summary>
internal sealed class GridId
{
    public static readonly (string Example, string Meaning)[] Kinds =
    [
        ("sreag:18", "SREAG, by rings"),
        ("polar:5", "the polar grid on a hemisphere, by rings"),
        ("disc:20:radius=128", "the polar grid on a flat disc"),
        ("sky:10", "the polar grid on a sky dome"),
        ("cap:20:lat=42.5:lon=-71:radius=192", "the polar grid round a station"),
        ("ring:18", "whole-degree rings, or ring:cells=1+6+1"),
        ("healpix:64", "HEALPix, by Nside; add :nested for that ordering"),
        ("latlon:2.5", "plain latitude and longitude, by step"),
    ];

    // A script that names its grid by id in a loop should not rebuild the ring table each time.
    private const int MostRemembered = 64;
    private static readonly ConcurrentDictionary<string, WeakReference<Grid>> Recent = new();

    private readonly string _id;
    private readonly List<string> _parts;

    private GridId(string id) => (_id, _parts) = (id, [.. id.Trim().ToLowerInvariant().Split(':')]);

    public static Grid Parse(string id)
    {
        if (Recent.TryGetValue(id, out var known) && known.TryGetTarget(out var grid))
        {
            return grid;
        }

        if (Recent.Count >= MostRemembered)
        {
            Recent.Clear();
        }

        grid = new GridId(id).Read()();
        Recent[id] = new(grid);
        return grid;
    }

    public static bool StartsLikeOne(string text) =>
        Kinds.Any(kind =>
            text.TrimStart().StartsWith(kind.Example.Split(':')[0] + ":", StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Checks the whole id before anything is built.</summary>
    private Func<Grid> Read()
    {
        string kind = _parts[0],
            size = _parts.Count > 1 ? _parts[1] : "";
        _parts.RemoveRange(0, Math.Min(2, _parts.Count));
        Func<Grid> build = kind switch
        {
            "sreag" => Later(Whole(size), TakeFigure(), SreagGrid.Create),
            "polar" => Polar(size, Take("south") ? Globe.South(TakeFigure()) : Globe.North(TakeFigure())),
            "sky" => Polar(size, new Dome()),
            "disc" => Polar(size, new Disc(Need("radius"))),
            "cap" => Polar(
                size,
                new Cap(Need("lat"), Need("lon"), TakeNumber("radius"), Figure.Sphere(TakeNumber("sphere")))
            ),
            "ring" when size.StartsWith("cells=", StringComparison.Ordinal) => Later(
                size["cells=".Length..].Split('+').Select(Whole).ToArray(),
                TakeFigure(),
                BandGrid.FromCells
            ),
            "ring" => Later(Whole(size), TakeFigure(), BandGrid.WholeDegree),
            "healpix" => Later((Nside: Whole(size), Nested: Take("nested")), TakeFigure(), (h, figure) =>
                HealpixGrid.Create(h.Nside, h.Nested, figure)
            ),
            "latlon" => Later(Number(size), Figure.Sphere(TakeNumber("sphere")), LatLonGrid.Create),
            _ => throw Invalid($"the kinds are {string.Join(", ", Kinds.Select(known => known.Example))}"),
        };
        return _parts.Count == 0 ? build : throw Invalid($"'{_parts[0]}' has no place in it");
    }

    private static Func<Grid> Later<T>(T size, Figure figure, Func<T, Figure, Grid> create) =>
        () => create(size, figure);

    private Func<Grid> Polar(string size, Surface surface)
    {
        long rings = Whole(size);
        return () => PolarGrid.Create(rings, surface);
    }

    private Figure TakeFigure() => Take("wgs84") ? Figure.Wgs84 : Figure.Sphere(TakeNumber("sphere"));

    private bool Take(string flag) => _parts.Remove(flag);

    private double? TakeNumber(string name) =>
        _parts.Find(part => part.StartsWith(name + "=", StringComparison.Ordinal)) is { } found && Take(found)
            ? Number(found[(name.Length + 1)..])
            : null;

    private double Need(string name) => TakeNumber(name) ?? throw Invalid($"it lacks :{name}=<number>");

    private double Number(string text) =>
        Numbers.TryParse(text.AsSpan(), out double value)
            ? value
            : throw Invalid($"'{text}' is not a number with a decimal point");

    private long Whole(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw Invalid(text.Length == 0 ? "it lacks a size, as in sreag:18" : $"'{text}' is not a whole number");

    private GridException Invalid(string reason) => new(ErrorId.InvalidGridId, $"'{_id}' is not a grid id: {reason}.");
}
