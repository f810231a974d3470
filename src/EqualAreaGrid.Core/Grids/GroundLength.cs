using EqualAreaGrid.Numerics;

namespace EqualAreaGrid;

/// <summary>Parses lengths along the ground, such as <c>500m</c> and <c>25km</c>.</summary>
internal static class GroundLength
{
    private const double MetresPerKilometre = 1000;

    /// <summary>
    /// True if the text looks like a number followed by m or km. False for <c>0d30m</c>, where m means minutes.
    /// </summary>
    public static bool HasUnit(string text)
    {
        var (number, unit) = Split(text);
        return unit.Length > 0 && number.Any(char.IsDigit) && number.All(IsNumberChar);
    }

    /// <summary>Parses text that passes <see cref="HasUnit"/>. Returns null if its number is malformed.</summary>
    public static double? ParseKilometres(string text)
    {
        var (number, unit) = Split(text);
        if (!Numbers.TryParse(number.AsSpan(), out double value))
        {
            return null;
        }

        return unit == "m" ? value / MetresPerKilometre : value;
    }

    private static (string Number, string Unit) Split(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            [.. var number, 'k', 'm'] => (number.Trim(), "km"),
            [.. var number, 'm'] => (number.Trim(), "m"),
            var other => (other, ""),
        };

    private static bool IsNumberChar(char c) => char.IsDigit(c) || c is '.' or ',' or '+' or '-' or 'e';
}
