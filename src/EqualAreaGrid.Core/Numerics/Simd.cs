using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace EqualAreaGrid.Numerics;

/// <summary>
/// Operations on <c>Lanes</c>, which is a vector of doubles on .NET and one double on .NET Standard, so that one loop
/// serves both builds. Loads and stores have no bounds checks.
/// </summary>
internal static class Simd
{
#if NET
    public static int LaneCount => Lanes.Count;

    private static bool HasFma
    {
        [MethodImpl(Hot.Inline)]
        get => Fma.IsSupported && Lanes.Count == Vector256<double>.Count;
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes Broadcast(double value) => new(value);

    [MethodImpl(Hot.Inline)]
    public static Lanes Load(double[] source, int index) => Vectors.Load(source, index);

    [MethodImpl(Hot.Inline)]
    public static void Store(Lanes value, double[] target, int index) => Vectors.Store(value, target, index);

    [MethodImpl(Hot.Inline)]
    public static double Sum(Lanes value) => System.Numerics.Vector.Sum(value);

    /// <summary>a × b + c.</summary>
    [MethodImpl(Hot.Inline)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) =>
        HasFma ? Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector() : a * b + c;

    /// <summary>a × b − c.</summary>
    [MethodImpl(Hot.Inline)]
    public static Lanes MultiplySubtract(Lanes a, Lanes b, Lanes c) =>
        HasFma ? Fma.MultiplySubtract(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector() : a * b - c;
#else
    public static int LaneCount => 1;

    public static Lanes Broadcast(double value) => value;

    public static Lanes Load(double[] source, int index) => source[index];

    public static void Store(Lanes value, double[] target, int index) => target[index] = value;

    public static double Sum(Lanes value) => value;

    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) => a * b + c;

    public static Lanes MultiplySubtract(Lanes a, Lanes b, Lanes c) => a * b - c;
#endif

    [MethodImpl(Hot.Inline)]
    public static void Add(Lanes value, double[] target, int index) =>
        Store(Load(target, index) + value, target, index);
}
