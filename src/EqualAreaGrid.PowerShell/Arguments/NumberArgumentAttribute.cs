using System.Collections;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>Reads text as Core does. Left to itself, the binder would make 25 of '2,5' and 0 of ''.</summary>
internal sealed class NumberArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData.Unwrapped() is IList items ? items.Cast<object?>().Select(NumberOf).ToArray() : NumberOf(inputData);

    private static double NumberOf(object? argument) =>
        new FieldParser(null).ParseArgument(argument.Unwrapped(), "The value");
}
