#if !NET
using System.Globalization;

namespace EqualAreaGrid;

/// <summary>Members of modern .NET that .NET Standard 2.0 lacks.</summary>
internal static class Polyfills
{
    extension(double)
    {
        public static bool IsFinite(double value) => !double.IsNaN(value) && !double.IsInfinity(value);

        public static bool TryParse(
            ReadOnlySpan<char> text,
            NumberStyles styles,
            IFormatProvider format,
            out double value
        ) => double.TryParse(text.ToString(), styles, format, out value);
    }

    extension(Math)
    {
        /// <summary>The upper half of a product, from the products of the operands' halves.</summary>
        public static ulong BigMul(ulong a, ulong b, out ulong low)
        {
            ulong lowest = (ulong)(uint)a * (uint)b;
            ulong middle = (a >> 32) * (uint)b + (lowest >> 32);
            ulong otherMiddle = (uint)a * (b >> 32) + (uint)middle;
            low = a * b;
            return (a >> 32) * (b >> 32) + (middle >> 32) + (otherMiddle >> 32);
        }

        public static double Clamp(double value, double min, double max)
        {
            if (value < min)
            {
                return min;
            }

            return value > max ? max : value;
        }

        public static long Clamp(long value, long min, long max) => Math.Max(min, Math.Min(value, max));

        public static int Clamp(int value, int min, int max) => Math.Max(min, Math.Min(value, max));
    }

    extension(ArgumentNullException)
    {
        public static void ThrowIfNull(
            object? argument,
            [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(argument))] string? name = null
        )
        {
            if (argument is null)
            {
                throw new ArgumentNullException(name);
            }
        }
    }

    extension(string text)
    {
        public bool StartsWith(char first) => text.Length > 0 && text[0] == first;

        public bool Contains(string part, StringComparison comparison) => text.IndexOf(part, comparison) >= 0;
    }

    extension<TKey, TValue>(Dictionary<TKey, TValue> dictionary)
    {
        public TValue? GetValueOrDefault(TKey key) => dictionary.TryGetValue(key, out var value) ? value : default;

        public bool TryAdd(TKey key, TValue value)
        {
            if (dictionary.ContainsKey(key))
            {
                return false;
            }

            dictionary.Add(key, value);
            return true;
        }
    }

    public static void Deconstruct<TKey, TValue>(this KeyValuePair<TKey, TValue> pair, out TKey key, out TValue value)
    {
        key = pair.Key;
        value = pair.Value;
    }
}
#endif
