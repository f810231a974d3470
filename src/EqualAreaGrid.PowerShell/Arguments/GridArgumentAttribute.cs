using EqualAreaGrid.Binning;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Lets a parameter take a grid, an id, a grid that has been serialised, or any result that names its grid.
/// </summary>
internal sealed class GridArgumentAttribute : ArgumentTransformationAttribute
{
    /// <summary>True if the command bins rows, from which "auto" can choose a grid.</summary>
    public bool AllowsAuto { get; set; }

    public static GridException AutoNotAllowedError() =>
        new(
            ErrorId.InvalidGridId,
            $"auto chooses a grid for rows that are binned, and here there are none. Name a grid, such as sreag:100km."
        );

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (inputData.Unwrap() is null or Grid)
        {
            return inputData;
        }

        var properties = PSObject.AsPSObject(inputData).Properties;
        var idProperty = properties["Grid"] ?? properties["Id"];
        object? id = idProperty?.Value ?? inputData;
        string text = Text.Of(id.Unwrap());
        if (!Text.SameName(text.Trim(), AutoGrid.Name))
        {
            return Grid.Parse(text);
        }

        return AllowsAuto ? AutoGrid.Instance : throw AutoNotAllowedError();
    }
}
