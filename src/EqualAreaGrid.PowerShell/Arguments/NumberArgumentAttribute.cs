using System.Collections;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>Parses a numeric argument as Core does. The binder alone would convert '2,5' to 25, and '' to 0.</summary>
internal sealed class NumberArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData.Unwrap() is IList items
            ? items.Cast<object?>().Select(ParseNumber).ToArray()
            : ParseNumber(inputData);

    private static double ParseNumber(object? argument) =>
        new FieldParser(null).ParseArgument(argument.Unwrap(), "The value");
}
