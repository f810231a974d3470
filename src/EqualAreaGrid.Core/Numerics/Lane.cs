using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Numerics;

/// <summary>
/// Lets one loop serve both builds: its numbers are vectors on .NET, and single ones on .NET Standard. Loads and stores
/// are unchecked.
/// </summary>
internal static class Lane
{
#if NET
    public static int Count => Lanes.Count;

    [MethodImpl(Hot.Inline)]
    public static Lanes Repeat(double value) => new(value);

    [MethodImpl(Hot.Inline)]
    public static Lanes Load(double[] source, int index) => Vectors.Load(source, index);

    [MethodImpl(Hot.Inline)]
    public static void Store(Lanes value, double[] target, int index) => Vectors.Store(value, target, index);

    [MethodImpl(Hot.Inline)]
    public static double Sum(Lanes value) => System.Numerics.Vector.Sum(value);
#else
    public static int Count => 1;

    public static Lanes Repeat(double value) => value;

    public static Lanes Load(double[] source, int index) => source[index];

    public static void Store(Lanes value, double[] target, int index) => target[index] = value;

    public static double Sum(Lanes value) => value;
#endif

    [MethodImpl(Hot.Inline)]
    public static void Add(Lanes value, double[] target, int index) =>
        Store(Load(target, index) + value, target, index);
}
