using System.Runtime.CompilerServices;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Maps;

/// <summary>A piece of JSON that is safe inside a script element.</summary>
internal sealed record JsonFragment(string Text)
{
    public static JsonFragment Object(params (string Name, object? Value)[] members) =>
        new("{" + string.Join(",", members.Select(member => $"\"{member.Name}\":{Serialize(member.Value)}")) + "}");

    public static JsonFragment List<T>(IEnumerable<T> items) =>
        new("[" + string.Join(",", items.Select(item => Serialize(item))) + "]");

    /// <summary>
    /// Encodes doubles as a Base64 string of zlib data. The bytes are shuffled first (byte 0 of every number, then byte
    /// 1, and so on), which compresses better. Each number is rounded to the bits in <paramref name="mask"/>.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static JsonFragment CompressDoubles(double[] numbers, long mask = -1)
    {
        byte[] planes = new byte[sizeof(double) * numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            // Adding half of the dropped bits' range rounds to nearest, where the mask alone would truncate.
            long bits = (BitConverter.DoubleToInt64Bits(numbers[i]) + (~mask >> 1)) & mask;
            for (int plane = 0; plane < sizeof(double); plane++)
            {
                planes[plane * numbers.Length + i] = (byte)(bits >> (8 * plane));
            }
        }

        return new JsonFragment('"' + Convert.ToBase64String(PngEncoder.CompressZlib(planes)) + '"');
    }

    private static string Serialize(object? value) => value is JsonFragment json ? json.Text : Escape.Json(value);
}
