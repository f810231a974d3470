using System.Collections;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>Parses a numeric argument as Core does. The binder alone would convert '2,5' to 25, and '' to 0.</summary>
internal sealed class NumberArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData.Unwrapped() is IList items ? items.Cast<object?>().Select(NumberOf).ToArray() : NumberOf(inputData);

    private static double NumberOf(object? argument) =>
        new FieldParser(null).ParseArgument(argument.Unwrapped(), "The value");
}
