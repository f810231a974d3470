using System.Collections;
using System.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Reads coordinate and angle arguments. Their parameters are of type object, so the binder does not convert them.
/// </summary>
internal static class AngleArguments
{
    /// <summary>
    /// Unwraps an argument or a list, and restores text such as 33.9S that PowerShell parsed as a number.
    /// </summary>
    public static object? RecoverInput(object? argument) =>
        argument.Unwrap() switch
        {
            short or BigInteger => RecoverCompassText(argument!),
            double[] numbers => numbers,
            IList items => items.Cast<object?>().Select(RecoverInput).ToArray(),
            var value => value,
        };

    public static double? ParseDegrees(object? argument, Axis axis, string parameter)
    {
        if (axis == Axis.Size && argument.Unwrap() is string text && GroundLength.HasUnit(text))
        {
            const string Advice = "Give degrees, as in 0.5, or minutes, as in 30arcmin.";
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-{parameter} is an angle, and {Text.Quoted(text)} is a length. {Advice}"
            );
        }

        return argument is null ? null : new FieldParser(axis).ParseArgument(RecoverInput(argument), parameter);
    }

    /// <summary>For parameters where version 1.0 read 30m as minutes of arc: accepts that, with a warning.</summary>
    public static double? ParseSizeAllowingMinutes(this PSCmdlet cmdlet, object? argument, string parameter)
    {
        if (argument.Unwrap() is not string text || DegreesIfAlsoLength(text) is not { } degrees)
        {
            return ParseDegrees(argument, Axis.Size, parameter);
        }

        cmdlet.WriteWarning(
            $"-{parameter} is an angle, so {Text.Quoted(text)} is minutes of arc, not metres. "
                + "To be rid of this warning, write arcmin for the m."
        );
        return degrees;
    }

    /// <summary>The degrees in text that is both an angle and a length, such as 30m; otherwise null.</summary>
    public static double? DegreesIfAlsoLength(string text) =>
        GroundLength.HasUnit(text) && new FieldParser(Axis.Size).Parse(text.AsSpan()) is { Error: ParseError.None } size
            ? size.Value
            : null;

    /// <summary>The arguments of parameters named after an axis plus a suffix, such as -LatitudeProperty.</summary>
    public static Dictionary<Axis, T> ArgumentsByAxis<T>(this PSCmdlet cmdlet, string suffix, Func<object, T> convert)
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
    /// Recovers the text of a coordinate with a compass letter. PowerShell 7 parses an unquoted 33.9S as the Int16 34,
    /// and 42.5N as the BigInteger 42. It keeps the text of a single argument, but not in a list or a variable; there
    /// this throws, since the number cannot be trusted.
    /// </summary>
    private static string RecoverCompassText(object argument)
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
