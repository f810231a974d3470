using System.Reflection;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// JIT-compiles the usual path on a second core, while the first is still finding the file's header. A first run would
/// otherwise wait for each method in turn.
/// </summary>
internal static class JitWarmup
{
    private static int _hasBegun;

    /// <summary>In the order in which a row meets them.</summary>
    private static Type[] TypesToCompile =>
        [
            typeof(DelimitedLayout),
            typeof(BoundPosition),
            typeof(HemisphereColumns),
            typeof(BoundPlan),
            typeof(DelimitedBatch),
            typeof(RowBatch),
            typeof(RowLocator),
            typeof(ValueBatch),
            typeof(Rings.RingGrid),
            typeof(PositionCheck),
            typeof(DirectIndex),
            typeof(MomentsAccumulator),
            typeof(FillValueCheck),
            typeof(StatisticTable),
            typeof(CellLocationColumns),
            typeof(TablePages),
            typeof(DoubleColumn),
            typeof(Int64Column),
        ];

    /// <summary>Does nothing after its first call.</summary>
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref _hasBegun, 1) == 0)
        {
            Task.Factory.StartNew(
                Compile,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    private static void Compile()
    {
        const BindingFlags Own = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic;
        foreach (var type in TypesToCompile)
        {
            foreach (var method in type.GetMethods(Own | BindingFlags.Instance | BindingFlags.Static))
            {
                if (!method.IsAbstract && !method.IsGenericMethod)
                {
                    RuntimeHelpers.PrepareMethod(method.MethodHandle);
                }
            }
        }
    }
}
