using System.Runtime.CompilerServices;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Maps;

/// <summary>A piece of JSON that is safe inside a script element.</summary>
internal sealed record Json(string Text)
{
    public static Json Object(params (string Name, object? Value)[] members) =>
        new("{" + string.Join(",", members.Select(member => $"\"{member.Name}\":{Of(member.Value)}")) + "}");

    public static Json List<T>(IEnumerable<T> items) =>
        new("[" + string.Join(",", items.Select(item => Of(item))) + "]");

    /// <summary>
    /// Doubles, deflated and in base 64: all their first bytes, then all their second, and so on, because like bytes
    /// deflate best together. The bits outside the mask are dropped.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static Json Packed(double[] numbers, long mask = -1)
    {
        byte[] planes = new byte[sizeof(double) * numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            // Adding half of what is dropped makes it round.
            long bits = (BitConverter.DoubleToInt64Bits(numbers[i]) + (~mask >> 1)) & mask;
            for (int plane = 0; plane < sizeof(double); plane++)
            {
                planes[plane * numbers.Length + i] = (byte)(bits >> (8 * plane));
            }
        }

        return new Json('"' + Convert.ToBase64String(Png.Zlib(planes)) + '"');
    }

    private static string Of(object? value) => value is Json json ? json.Text : Escape.Json(value);
}
