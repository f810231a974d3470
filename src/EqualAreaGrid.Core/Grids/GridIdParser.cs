using System.Collections.Concurrent;
using System.Globalization;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid;

/// <summary>
/// Parses a grid id, <c>kind:size:flag:name=value</c>. Each grid formats its own id; docs/grids.md lists the forms.
/// </summary>
internal sealed class GridIdParser
{
    public static readonly Kind[] Kinds =
    [
        new("sreag:18", "SREAG, by rings; or by cell width, as in sreag:25km", id => id.ReadSreag()),
        new("polar:5", "the polar grid on a hemisphere, by rings", id => id.ReadPolar(id.TakeHemisphere())),
        new("disc:20:radius=128", "the polar grid on a flat disc", id => id.ReadPolar(id.TakeDisc())),
        new("sky:10", "the polar grid on a sky dome", id => id.ReadPolar(new Dome())),
        new("cap:20:lat=42.5:lon=-71:radius=192", "the polar grid round a station", id => id.ReadPolar(id.TakeCap())),
        new("ring:18", "whole-degree rings, or ring:cells=1+6+1", id => id.ReadRings()),
        new("healpix:64", "HEALPix, by Nside; add :nested for that ordering", id => id.ReadHealpix()),
        new("latlon:2.5", "plain latitude and longitude, by step", id => id.ReadLatLon()),
        new("isin:4320", "the bins of NASA's Level-3 files, by rings", id => id.ReadArchive(ArchiveGrid.Isin)),
        new("isccp:72", "the equal-area boxes of ISCCP, by rings", id => id.ReadArchive(ArchiveGrid.Isccp)),
    ];

    private const string CellListPrefix = "cells=";
    private const string DegreeUnit = "deg";

    // A script that names its grid by id in a loop should not rebuild the ring table each time.
    private const int MaxCachedGrids = 64;
    private static readonly ConcurrentDictionary<string, WeakReference<Grid>> CachedGrids = new();

    private readonly string _id;
    private readonly string _kind;
    private readonly string _size;

    /// <summary>The flags and named numbers after the size. Each is removed when it is parsed.</summary>
    private readonly List<string> _options;

    private GridIdParser(string id)
    {
        string[] parts = id.Trim().ToLowerInvariant().Split(':');
        _id = id;
        _kind = parts[0];
        _size = parts.Length > 1 ? parts[1] : "";
        _options = [.. parts.Skip(2)];
    }

    public static Grid Parse(string id)
    {
        if (CachedGrids.TryGetValue(id, out var cached) && cached.TryGetTarget(out var grid))
        {
            return grid;
        }

        if (CachedGrids.Count >= MaxCachedGrids)
        {
            CachedGrids.Clear();
        }

        var build = new GridIdParser(id).Read();
        grid = build();
        CachedGrids[id] = new WeakReference<Grid>(grid);
        return grid;
    }

    /// <summary>True if the text starts with a kind of grid and a colon, such as <c>sreag:</c>.</summary>
    public static bool HasKindPrefix(string text)
    {
        string trimmed = text.TrimStart();
        var prefixes = Kinds.Select(kind => kind.Name + ":");
        return prefixes.Any(prefix => trimmed.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>
    /// Parses the whole id, and returns a factory for its grid. Building can take much memory, so it waits until the id
    /// is known to be well formed.
    /// </summary>
    private Func<Grid> Read()
    {
        var kind = Array.Find(Kinds, known => known.Name == _kind);
        if (kind is null)
        {
            throw Invalid($"the kinds are {string.Join(", ", Kinds.Select(known => known.Example))}");
        }

        var build = kind.Read(this);
        if (_options.Count > 0)
        {
            throw Invalid($"'{_options[0]}' has no place in it");
        }

        return build;
    }

    private Func<Grid> ReadSreag()
    {
        var ellipsoid = TakeSky() ?? TakeEllipsoid();
        long rings = ParseSreagRings(ellipsoid);
        return () => SreagGrid.Create(rings, ellipsoid);
    }

    /// <summary>The size is a number of rings, or the width of a cell with its unit.</summary>
    private long ParseSreagRings(ReferenceEllipsoid ellipsoid)
    {
        if (_size.EndsWith(DegreeUnit, StringComparison.Ordinal))
        {
            return SreagGrid.RingsForResolution(ParseNumber(_size[..^DegreeUnit.Length]));
        }

        if (GroundLength.HasUnit(_size) && ellipsoid.Frame is not null)
        {
            throw Invalid("a width on the sky is an angle, as in sreag:0.5deg");
        }

        if (GroundLength.HasUnit(_size))
        {
            return SreagGrid.RingsForLength(_size, ellipsoid);
        }

        return ParseInteger(_size, "is not a whole number of rings, or a width such as 500m, 25km or 0.5deg");
    }

    private Func<Grid> ReadPolar(Surface surface)
    {
        long rings = ParseInteger(_size);
        return () => PolarGrid.Create(rings, surface);
    }

    private Func<Grid> ReadRings() =>
        _size.StartsWith(CellListPrefix, StringComparison.Ordinal) ? ReadListedRings() : ReadWholeDegreeRings();

    private Func<Grid> ReadListedRings()
    {
        string[] counts = _size[CellListPrefix.Length..].Split('+');
        long[] cellsPerRing = [.. counts.Select(ParseInteger)];
        var ellipsoid = TakeSky() ?? TakeEllipsoid();
        return () => BandGrid.FromCellCounts(cellsPerRing, ellipsoid);
    }

    private Func<Grid> ReadWholeDegreeRings()
    {
        long rings = ParseInteger(_size);
        var ellipsoid = TakeSky() ?? TakeEllipsoid();
        return () => BandGrid.CreateWholeDegree(rings, ellipsoid);
    }

    private Func<Grid> ReadHealpix()
    {
        long nside = ParseInteger(_size);
        bool nested = TakeFlag("nested");
        var ellipsoid = TakeSky() ?? TakeEllipsoid();
        return () => HealpixGrid.Create(nside, nested, ellipsoid);
    }

    private Func<Grid> ReadLatLon()
    {
        double step = ParseNumber(_size);
        var sphere = TakeSky() ?? TakeSphere();
        return () => LatLonGrid.Create(step, sphere);
    }

    private Func<Grid> ReadArchive(Func<long, ReferenceEllipsoid, Grid> create)
    {
        long rings = ParseInteger(_size);
        var sphere = TakeSky() ?? TakeSphere();
        return () => create(rings, sphere);
    }

    private Globe TakeHemisphere()
    {
        bool isSouth = TakeFlag("south");
        var ellipsoid = TakeEllipsoid();
        return isSouth ? Globe.South(ellipsoid) : Globe.North(ellipsoid);
    }

    private Disc TakeDisc() => new(TakeRequiredNumber("radius"));

    private Cap TakeCap()
    {
        double latitude = TakeRequiredNumber("lat");
        double longitude = TakeRequiredNumber("lon");
        double? radius = TakeNumber("radius");
        return new Cap(latitude, longitude, radius, TakeSphere());
    }

    /// <summary>Returns the celestial sphere in the frame that the id names, or null if it names none.</summary>
    private ReferenceEllipsoid? TakeSky()
    {
        var frame = SkyFrame.FindInIdParts(_options);
        if (frame is null)
        {
            return null;
        }

        _options.Remove(frame.Name);
        return ReferenceEllipsoid.Sky(frame);
    }

    private ReferenceEllipsoid TakeEllipsoid()
    {
        bool isEllipsoid = TakeFlag("wgs84");
        return isEllipsoid ? ReferenceEllipsoid.Wgs84 : TakeSphere();
    }

    private ReferenceEllipsoid TakeSphere() => ReferenceEllipsoid.Sphere(TakeNumber("sphere"));

    private bool TakeFlag(string flag) => _options.Remove(flag);

    private double? TakeNumber(string name)
    {
        string prefix = name + "=";
        string? option = _options.Find(candidate => candidate.StartsWith(prefix, StringComparison.Ordinal));
        if (option is null)
        {
            return null;
        }

        _options.Remove(option);
        return ParseNumber(option[prefix.Length..]);
    }

    private double TakeRequiredNumber(string name)
    {
        double? number = TakeNumber(name);
        if (number is null)
        {
            throw Invalid($"it lacks :{name}=<number>");
        }

        return number.Value;
    }

    private double ParseNumber(string text)
    {
        if (!Numbers.TryParse(text.AsSpan(), out double value))
        {
            throw Invalid($"'{text}' is not a number with a decimal point");
        }

        return value;
    }

    private long ParseInteger(string text) => ParseInteger(text, "is not a whole number");

    private long ParseInteger(string text, string reason)
    {
        if (text.Length == 0)
        {
            throw Invalid("it lacks a size, as in sreag:18");
        }

        if (!long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value))
        {
            throw Invalid($"'{text}' {reason}");
        }

        return value;
    }

    private GridException Invalid(string reason) => new(ErrorId.InvalidGridId, $"'{_id}' is not a grid id: {reason}.");

    /// <summary>A kind of grid that an id can name.</summary>
    /// <param name="Example">An id that tab completion offers.</param>
    /// <param name="Description">The tooltip for that id.</param>
    /// <param name="Read">Parses an id's size and options, and returns a factory for its grid.</param>
    internal sealed record Kind(string Example, string Description, Func<GridIdParser, Func<Grid>> Read)
    {
        public string Name => Example[..Example.IndexOf(':')];
    }
}
