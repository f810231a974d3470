using System.Collections;
using System.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Coordinates and angles as the user typed them. Their parameters are of type object, so the binder leaves them alone.
/// </summary>
internal static class TypedAngles
{
    public static object? AsTyped(object? argument) =>
        argument.Unwrapped() switch
        {
            short or BigInteger => TextOfSuffixed(argument!),
            double[] numbers => numbers,
            IList items => items.Cast<object?>().Select(AsTyped).ToArray(),
            var value => value,
        };

    public static double? Degrees(object? argument, Axis axis, string parameter)
    {
        if (axis == Axis.Size && argument.Unwrapped() is string text && Length.IsWritten(text))
        {
            const string Advice = "Give degrees, as in 0.5, or minutes, as in 30arcmin.";
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-{parameter} is an angle, and {Text.Quoted(text)} is a length. {Advice}"
            );
        }

        return argument is null ? null : new FieldParser(axis).ParseArgument(AsTyped(argument), parameter);
    }

    /// <summary>A size for a parameter at which version 1.0 took 30m for minutes of arc, as it still does.</summary>
    public static double? SizeWithMinutes(this PSCmdlet cmdlet, object? argument, string parameter)
    {
        if (argument.Unwrapped() is not string text || DegreesIfAlsoLength(text) is not { } degrees)
        {
            return Degrees(argument, Axis.Size, parameter);
        }

        cmdlet.WriteWarning(
            $"-{parameter} is an angle, so {Text.Quoted(text)} is minutes of arc, not metres. "
                + "To be rid of this warning, write arcmin for the m."
        );
        return degrees;
    }

    /// <summary>The angle in text that is a length too, as 30m is; null for any other text.</summary>
    public static double? DegreesIfAlsoLength(string text) =>
        Length.IsWritten(text) && new FieldParser(Axis.Size).Parse(text.AsSpan()) is { Error: ParseError.None } size
            ? size.Value
            : null;

    /// <summary>The arguments of the parameters that are named for an axis.</summary>
    public static Dictionary<Axis, T> ByAxis<T>(this PSCmdlet cmdlet, string suffix, Func<object, T> convert)
    {
        var arguments = new Dictionary<Axis, T>();
        foreach (var axis in AxisPair.Axes)
        {
            if (cmdlet.MyInvocation.BoundParameters.TryGetValue(axis.Name + suffix, out object? argument))
            {
                arguments.Add(axis, convert(argument));
            }
        }

        return arguments;
    }

    /// <summary>
    /// PowerShell 7 reads an unquoted 33.9S as the Int16 34, and 42.5N as the BigInteger 42. It keeps the text of a
    /// lone argument, and that is what counts; in a list or a variable the text is gone, and the number cannot be
    /// trusted.
    /// </summary>
    private static string TextOfSuffixed(object argument)
    {
        if (argument.ToString() is [.., 'S' or 's' or 'N' or 'n'] text)
        {
            return text;
        }

        throw new GridException(
            ErrorId.MalformedCoordinate,
            $"PowerShell has read a coordinate with a compass letter as the whole number {argument}.",
            "Put it in quotes: '33.9S'."
        );
    }
}
