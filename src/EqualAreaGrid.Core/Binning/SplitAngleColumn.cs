using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// A coordinate whose minutes, seconds or sign come from other columns, or whose column counts west or south.
/// </summary>
internal sealed record SplitAngleColumn(int Index, string Name, FieldParser Parser, Axis Axis)
    : CompositeColumn(Index, Name, Parser)
{
    private static readonly FieldParser PartParser = new(null, DecimalMark.Either);

    public AngleParts? Parts { get; init; }

    /// <summary>The column of hemispheres or signs; −1 if there is none.</summary>
    public int SignIndex { get; init; } = -1;

    public bool CountsWestOrSouth { get; init; }

    public override int[] Indexes =>
        [.. new[] { Index, Parts?.Minutes ?? -1, Parts?.Seconds ?? -1, SignIndex }.Where(index => index >= 0)];

    [MethodImpl(Hot.Loop)]
    public override ParseResult ParseField(IBatch rows, int row)
    {
        var angle = rows.ParseField(row, Index, Parser);
        if (angle.Error == ParseError.None && Parts is not null)
        {
            angle = AddMinutesAndSeconds(rows, row, angle.Value, Parts);
        }

        if (angle.Error != ParseError.None)
        {
            return angle;
        }

        if (CountsWestOrSouth)
        {
            return Negated(angle.Value, rows.TextOf(row, Index));
        }

        return SignIndex < 0
            ? angle
            : WithSign(angle.Value, HemisphereColumns.SignOf(rows.TextOf(row, SignIndex), Axis));
    }

    public override string TextOf(IBatch rows, int row) =>
        string.Join(" ", Indexes.Select(index => rows.TextOf(row, index)));

    /// <summary>Applies a hemisphere. A minus with S is still south, but a minus with N is an error.</summary>
    private static ParseResult WithSign(double angle, int? sign) =>
        sign switch
        {
            null => ParseError.WrongCompassLetter,
            < 0 => -Math.Abs(angle),
            > 0 when angle < 0 => ParseError.SignAndCompassLetter,
            _ => angle,
        };

    /// <summary>
    /// Negates a value under a heading such as "west", where −70 is ambiguous. A field with its own compass letter
    /// stays.
    /// </summary>
    private static ParseResult Negated(double angle, string text)
    {
        if (text.Trim() is [var first, ..] and [.., var last] && (char.IsLetter(first) || char.IsLetter(last)))
        {
            return angle;
        }

        return angle < 0 ? ParseError.SignAndCompassLetter : -angle;
    }

    [MethodImpl(Hot.Inline)]
    private ParseResult AddMinutesAndSeconds(IBatch rows, int row, double degrees, AngleParts parts)
    {
        var minutes = rows.ParseField(row, parts.Minutes, PartParser);
        var seconds = parts.Seconds < 0 ? ParseError.Missing : rows.ParseField(row, parts.Seconds, PartParser);
        if (minutes.IsInvalid || seconds.IsInvalid)
        {
            return ParseError.NotAnAngle;
        }

        double firstPart = Math.Abs(degrees) / Parser.Scale;
        double inMinutes = minutes.Error == ParseError.None ? minutes.Value : 0;
        double inSeconds = seconds.Error == ParseError.None ? seconds.Value : 0;

        // Only the last part may have a fraction. A later part may have the minus only where the angle is negative.
        bool hasEarlyFraction =
            (firstPart % 1 != 0 && minutes.Error == ParseError.None) || (inMinutes % 1 != 0 && inSeconds != 0);
        bool hasLateMinus = inMinutes < 0 || inSeconds < 0;
        if (hasEarlyFraction || (hasLateMinus && degrees > 0))
        {
            return ParseError.NotAnAngle;
        }

        if (Math.Abs(inMinutes) >= 60 || Math.Abs(inSeconds) >= 60)
        {
            return ParseError.SixtyOrMore;
        }

        double size = ((60 * firstPart + Math.Abs(inMinutes)) * 60 + Math.Abs(inSeconds)) * Parser.Scale / 3600;
        bool isNegative = degrees < 0 || hasLateMinus || (degrees == 0 && IsMinusZero(rows, row));
        return Parser.CheckRange(isNegative ? -size : size);
    }

    private bool IsMinusZero(IBatch rows, int row) =>
        rows.ValueOf(row, Index) is double number
            ? 1 / number < 0
            : rows.TextOf(row, Index).Any(c => NumberParser.IsMinus(c) || c is 'S' or 'W');
}
