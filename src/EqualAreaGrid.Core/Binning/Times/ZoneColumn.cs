using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>The parsers for the times in one zone.</summary>
internal sealed record ZoneParsers(TimeParser Time, FieldParser Field);

/// <summary>A column that gives each row's time its zone, such as Europe/Berlin or +02:00. It is thread-safe.</summary>
/// <param name="index">The column's index.</param>
/// <param name="column">The column.</param>
/// <param name="parsersIn">Creates the parsers for a zone, or for null if a row states none.</param>
internal sealed class ZoneColumn(int index, Column column, Func<CachedTimeZone?, ZoneParsers> parsersIn)
{
    private const int MaxCachedFields = 10_000;

    private static readonly string[] Names =
        "tz tzcd tzname timezone timezonename timezoneid tzoffset timezoneoffset utcoffset gmtoffset".Split(' ');

    private readonly ConcurrentDictionary<string, ZoneParsers?> _parsers = new();
    private int _cachedFields;

    public int Index => index;

    public static bool HasZoneName(Column column) => Names.Contains(column.LastName);

    /// <summary>Returns null if a row's field is neither a zone nor missing.</summary>
    [MethodImpl(Hot.Loop)]
    public ZoneParsers? ParsersAt(IBatch rows, int row) => ParsersFor(rows.TextOf(row, index));

    /// <inheritdoc cref="ParsersAt"/>
    [MethodImpl(Hot.Loop)]
    public ZoneParsers? ParsersFor(string field)
    {
        if (_parsers.TryGetValue(field, out var known))
        {
            return known;
        }

        var parsers = CreateParsers(field.Trim());
        if (Interlocked.Increment(ref _cachedFields) <= MaxCachedFields)
        {
            _parsers.TryAdd(field, parsers);
        }

        return parsers;
    }

    private ZoneParsers? CreateParsers(string text)
    {
        if (MissingValues.IsMissing(text, column.Missing))
        {
            return parsersIn(null);
        }

        return StatedZones.Parse(text, hasUsgsCodes: column.LastName == "tzcd") is { } zone ? parsersIn(zone) : null;
    }
}
