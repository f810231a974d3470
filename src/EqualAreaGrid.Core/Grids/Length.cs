using EqualAreaGrid.Numerics;

namespace EqualAreaGrid;

/// <summary>Sizes along the ground, such as <c>500m</c> and <c>25km</c>.</summary>
internal static class Length
{
    private const double MetresPerKilometre = 1000;

    /// <summary>
    /// Whether text has a bare m or km as its only unit. The m of <c>0d30m</c> is not bare, and stands for minutes.
    /// </summary>
    public static bool IsWritten(string text)
    {
        var (number, unit) = Split(text);
        return unit.Length > 0 && number.Any(char.IsDigit) && number.All(IsInNumber);
    }

    /// <summary>The length in text that <see cref="IsWritten"/> as one; null if its number cannot be read.</summary>
    public static double? Kilometres(string text)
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

    private static bool IsInNumber(char c) => char.IsDigit(c) || c is '.' or ',' or '+' or '-' or 'e';
}
