using System.Globalization;
using System.Numerics;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.PowerShell;

/// <summary>Integers that a double cannot tell from the next, such as ids and counts of nanoseconds.</summary>
internal static class LargeIntegers
{
    /// <summary>A constant as such an integer; null if it is anything else.</summary>
    public static BigInteger? Of(object? value)
    {
        BigInteger integer = value switch
        {
            long number => number,
            ulong number => number,
            decimal number when number % 1 == 0 => (BigInteger)number,
            BigInteger number => number,
            _ => 0,
        };
        return BigInteger.Abs(integer) >= Numbers.MaxExactInteger ? integer : null;
    }

    /// <summary>The sign of a field less an integer; 0 if the field is not written as an integer.</summary>
    public static int Compare(string field, BigInteger integer) =>
        BigInteger.TryParse(field, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
            ? Math.Sign(number.CompareTo(integer))
            : 0;
}
