using System.Globalization;
using System.Runtime.CompilerServices;
using System.Xml;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>Gives a cell of an .xlsx its value, by its type and its style (ECMA-376 part 1, 18.18.11).</summary>
internal sealed class XlsxCellDecoder(List<string> sharedStrings, List<ShownParts> styles, DateSystem dates)
{
    private const int IsoDateLength = 10;

    [MethodImpl(Hot.Loop)]
    public SheetCell Decode(XlsxCellReader cell)
    {
        if (cell.Content is not { Length: > 0 } text)
        {
            return default;
        }

        var shown = cell.Style is { } style && style >= 0 && style < styles.Count ? styles[style] : ShownParts.None;
        return cell.Type switch
        {
            "s" => new SheetCell(SharedString(text)),
            "str" or "inlineStr" or "e" => new SheetCell(XlsxText.Unescape(text)),
            "b" => new SheetCell(text.Trim() is "1" or "true" or "True" or "TRUE"),
            "d" => DecodeIso(text.Trim(), shown) ?? new SheetCell(text),
            _ => DecodeNumber(text, shown),
        };
    }

    /// <summary>Reads an ISO 8601 date, time or duration. Null if the text is none of these.</summary>
    private static SheetCell? DecodeIso(string text, ShownParts shown)
    {
        if (text is ['P', ..] or ['-', 'P', ..])
        {
            return DecodeIsoDuration(text);
        }

        bool isTimeOfDay = text is ['T', ..] or [_, _, ':', ..];
        string dated = isTimeOfDay ? $"1899-12-31T{text.TrimStart('T')}" : text;
        if (
            dated is not [_, _, _, _, '-', _, _, '-', _, _, ..]
            || !DateTimeOffset.TryParse(
                dated,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var time
            )
        )
        {
            return null;
        }

        // Some programs put a time of day on the first day of the date system.
        if (isTimeOfDay || (shown.HasFlag(ShownParts.Time) && !shown.HasFlag(ShownParts.Date) && time.Year == 1899))
        {
            return DateSystem.DurationCell(time.TimeOfDay);
        }

        if (text.Length == IsoDateLength)
        {
            return new SheetCell(time.DateTime, ShownParts.Date);
        }

        bool hasOffset = text.IndexOfAny(['Z', '+', '-'], IsoDateLength) >= 0;
        return hasOffset ? new SheetCell(time) : new SheetCell(RoundToMilliseconds(time.DateTime), shown);
    }

    private static SheetCell? DecodeIsoDuration(string text)
    {
        try
        {
            return DateSystem.DurationCell(XmlConvert.ToTimeSpan(text));
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>Excel writes its serial number's error too, as in 13:59:59.99999979.</summary>
    private static DateTime RoundToMilliseconds(DateTime time)
    {
        long ticks = Math.Min(time.Ticks + TimeSpan.TicksPerMillisecond / 2, DateTime.MaxValue.Ticks);
        return new DateTime(ticks - ticks % TimeSpan.TicksPerMillisecond);
    }

    private string SharedString(string text) =>
        XlsxCellReader.ParseInteger(text) is { } index && index >= 0 && index < sharedStrings.Count
            ? sharedStrings[index]
            : throw new InvalidDataException($"It lacks the shared string {Text.Quoted(text)}.");

    [MethodImpl(Hot.Loop)]
    private SheetCell DecodeNumber(string text, ShownParts shown)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return new SheetCell(text);
        }

        // Some programs write all the digits of a 64-bit id, which a double would confuse with the next one.
        if (
            Math.Abs(number) >= Numbers.MaxExactInteger
            && long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long integer)
        )
        {
            return new SheetCell(integer);
        }

        return dates.Decode(number, shown);
    }
}
