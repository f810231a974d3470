using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// A coordinate that is more than its own column: minutes and seconds follow it, or something else gives its sign.
/// </summary>
internal sealed record SplitAngle(int Index, string Name, Notation Notation, Axis Axis)
    : CompositeColumn(Index, Name, Notation)
{
    private static readonly Notation Part = new(null, DecimalMark.Either);

    public AngleParts? Parts { get; init; }

    /// <summary>The column of hemispheres or signs; −1 if there is none.</summary>
    public int Sign { get; init; } = -1;

    /// <summary>Whether the column as a whole is marked west or south.</summary>
    public bool IsTurned { get; init; }

    public override int[] Indexes =>
        [.. new[] { Index, Parts?.Minutes ?? -1, Parts?.Seconds ?? -1, Sign }.Where(index => index >= 0)];

    [MethodImpl(Hot.Loop)]
    public override Reading Read(IBatch rows, int row)
    {
        var angle = rows.Read(row, Index, Notation);
        if (angle.Flaw == Flaw.None && Parts is not null)
        {
            angle = Joined(rows, row, angle.Value, Parts);
        }

        if (angle.Flaw != Flaw.None)
        {
            return angle;
        }

        if (IsTurned)
        {
            return Turned(angle.Value, rows.TextOf(row, Index));
        }

        return Sign < 0 ? angle : Signed(angle.Value, Hemispheres.SignOf(rows.TextOf(row, Sign), Axis));
    }

    public override string TextOf(IBatch rows, int row) =>
        string.Join(" ", Indexes.Select(index => rows.TextOf(row, index)));

    /// <summary>A minus and the letter S say the same, but a minus and N do not.</summary>
    private static Reading Signed(double angle, int? sign) =>
        sign switch
        {
            null => Flaw.WrongLetter,
            < 0 => -Math.Abs(angle),
            > 0 when angle < 0 => Flaw.SignAndLetter,
            _ => angle,
        };

    /// <summary>Under "west", −70 may mean either side. A field with its own letter needs no turning.</summary>
    private static Reading Turned(double angle, string text)
    {
        if (text.Trim() is [var first, ..] and [.., var last] && (char.IsLetter(first) || char.IsLetter(last)))
        {
            return angle;
        }

        return angle < 0 ? Flaw.SignAndLetter : -angle;
    }

    [MethodImpl(Hot.Inline)]
    private Reading Joined(IBatch rows, int row, double degrees, AngleParts parts)
    {
        var minutes = rows.Read(row, parts.Minutes, Part);
        var seconds = parts.Seconds < 0 ? Flaw.Missing : rows.Read(row, parts.Seconds, Part);
        if (minutes.IsFaulty || seconds.IsFaulty)
        {
            return Flaw.NotAnAngle;
        }

        double whole = Math.Abs(degrees) / Notation.Scale;
        double inMinutes = minutes.Flaw == Flaw.None ? minutes.Value : 0;
        double inSeconds = seconds.Flaw == Flaw.None ? seconds.Value : 0;

        // Only the last part may have a fraction. A later part may have the minus only where the angle is negative.
        bool hasEarlyFraction = (whole % 1 != 0 && minutes.Flaw == Flaw.None) || (inMinutes % 1 != 0 && inSeconds != 0);
        bool hasLateMinus = inMinutes < 0 || inSeconds < 0;
        if (hasEarlyFraction || (hasLateMinus && degrees > 0))
        {
            return Flaw.NotAnAngle;
        }

        if (Math.Abs(inMinutes) >= 60 || Math.Abs(inSeconds) >= 60)
        {
            return Flaw.SixtyOrMore;
        }

        double size = ((60 * whole + Math.Abs(inMinutes)) * 60 + Math.Abs(inSeconds)) * Notation.Scale / 3600;
        bool isNegative = degrees < 0 || hasLateMinus || (degrees == 0 && IsMinusZero(rows, row));
        return Notation.Checked(isNegative ? -size : size);
    }

    private bool IsMinusZero(IBatch rows, int row) =>
        rows.ValueOf(row, Index) is double number
            ? 1 / number < 0
            : rows.TextOf(row, Index).Any(c => NumberParser.IsMinus(c) || c is 'S' or 'W');
}
