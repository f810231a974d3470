using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>Reads text as Core does. Left to itself, the binder would make 25 of '2,5' and 0 of ''.</summary>
internal sealed class NumberArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        new Notation(null).Require(inputData.Unwrapped(), "The value");
}
