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
        return Grid.Parse(Text.Of(((properties["Grid"] ?? properties["Id"])?.Value ?? inputData).Unwrapped()));
    }
}
