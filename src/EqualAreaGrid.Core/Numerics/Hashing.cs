using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Numerics;

internal static class Hashing
{
    /// <summary>
    /// The finaliser of SplitMix64. Unlike <see cref="Random"/>, it gives the same result in every runtime.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
