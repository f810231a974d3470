using System.Collections;
using System.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>Coordinates and angles as the user typed them. Their parameters are of type object, so that the binder leaves them alone.</summary>
internal static class TypedAngles
{
    /// <summary>
    /// PowerShell 7 reads an unquoted 33.9S as the Int16 34, and 42.5N as the BigInteger 42. It keeps the text of a lone
    /// argument, and that is what counts; in a list or a variable the text is gone, and the number cannot be trusted.
    /// </summary>
    public static object? AsTyped(object? argument) =>
        argument.Unwrapped() switch
        {
            short or BigInteger => argument!.ToString() is [.., 'S' or 's' or 'N' or 'n'] text
                ? text
                : throw new GridException(
                    ErrorId.MalformedCoordinate,
                    $"PowerShell has read a coordinate with a compass letter as the whole number {argument}. Put it in quotes: '33.9S'."
                ),
            double[] numbers => numbers,
            IList items => items.Cast<object?>().Select(AsTyped).ToArray(),
            var value => value,
        };

    public static double? Degrees(object? argument, Axis axis, string parameter) =>
        argument is null ? null : new Notation(axis).Require(AsTyped(argument), parameter);

    /// <summary>The arguments of the parameters that are named for an axis.</summary>
    public static Dictionary<Axis, T> ByAxis<T>(this PSCmdlet cmdlet, string suffix, Func<object, T> convert) =>
        AxisPair
            .Axes.Where(axis => cmdlet.MyInvocation.BoundParameters.ContainsKey(axis.Name + suffix))
            .ToDictionary(axis => axis, axis => convert(cmdlet.MyInvocation.BoundParameters[axis.Name + suffix]));
}
