using System.Collections;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Refuses text that the binder would turn into an unrelated integer: '1,2' into 12, and '' into 0. Anything else is
/// left to the binder, which rounds a computed count such as 180 / 7.
/// </summary>
internal sealed class IntegerArgumentAttribute : ArgumentTransformationAttribute
{
    /// <summary>Whether the parameter takes a list, in which '100,200' cannot be told from two numbers.</summary>
    public bool IsList { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var items = inputData.Unwrap() is IList list ? list.Cast<object?>() : [inputData];
        foreach (object? item in items)
        {
            if (item.Unwrap() is string text && IsMisread(text))
            {
                string advice = IsList ? " Write a list without quotes, as in 1, 2." : "";
                throw new GridException(ErrorId.MalformedValue, $"{Text.Quoted(text)} is not a whole number.{advice}");
            }
        }

        return inputData;
    }

    private static bool HasThousandsSeparators(string text) => Regex.IsMatch(text.Trim(), "^[0-9]{1,3}(,[0-9]{3})+$");

    private bool IsMisread(string text) =>
        text.Contains(',') ? IsList || !HasThousandsSeparators(text) : string.IsNullOrWhiteSpace(text);
}
