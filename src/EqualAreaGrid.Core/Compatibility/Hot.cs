using System.Runtime.CompilerServices;

namespace EqualAreaGrid;

/// <summary>
/// Hints for the code that runs once a row. A user's run is usually the first in its process, and over before the
/// runtime's tiered compiler would get round to optimising it.
/// </summary>
internal static class Hot
{
    /// <summary>Compile fully at the first call: AggressiveOptimization, which .NET Framework does not know.</summary>
#if NET
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization;
#else
    public const MethodImplOptions Loop = 0;
#endif

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
