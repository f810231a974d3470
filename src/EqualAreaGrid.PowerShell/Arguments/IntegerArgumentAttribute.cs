using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Refuses what the binder would turn into another integer: '1,2' into 12, 2.5 into 2, and '' into 0. Anything else is
/// left to the binder.
/// </summary>
internal sealed class IntegerArgumentAttribute : ArgumentTransformationAttribute
{
    /// <summary>A computed count, such as 0.3 / 0.1, may be off by this much.</summary>
    private const double RoundingError = 1e-9;

    /// <summary>Whether the parameter takes a list, in which '100,200' cannot be told from two numbers.</summary>
    public bool IsList { get; set; }

    /// <summary>Whether the number is only a size to come near, so that rounding it does no harm.</summary>
    public bool IsApproximate { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var items = inputData.Unwrap() is IList list ? list.Cast<object?>() : [inputData];
        foreach (object? item in items.Select(PSObjectExtensions.Unwrap))
        {
            if (item is string text ? IsMisread(text) : IsRounded(item))
            {
                string advice = IsList ? " Write a list without quotes, as in 1, 2." : "";
                throw new GridException(
                    ErrorId.MalformedValue,
                    $"{Text.Quoted(Text.Of(item))} is not a whole number.{advice}"
                );
            }
        }

        return inputData;
    }

    private bool IsMisread(string text)
    {
        if (text.Contains(','))
        {
            return IsList || !Regex.IsMatch(text.Trim(), "^[0-9]{1,3}(,[0-9]{3})+$");
        }

        return string.IsNullOrWhiteSpace(text) || IsRounded(text);
    }

    private bool IsRounded(object? item) =>
        !IsApproximate
        && item is not (null or int or long)
        && LanguagePrimitives.TryConvertTo(item, CultureInfo.InvariantCulture, out double number)
        && Math.Abs(number - Math.Round(number)) > RoundingError;
}
