using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>Lets a parameter take a grid, an id, a grid that has been serialised, or any result that names its grid.</summary>
internal sealed class GridArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (inputData.Unwrapped() is null or Grid)
        {
            return inputData;
        }

        var properties = PSObject.AsPSObject(inputData).Properties;
        var named = properties["Grid"] ?? properties["Id"];
        object? id = named?.Value ?? inputData;
        return Grid.Parse(Text.Of(id.Unwrapped()));
    }
}
