using System.Management.Automation.Language;

namespace EqualAreaGrid.PowerShell;

/// <summary>One column of a view, which shows a property under its own name.</summary>
/// <param name="Property">The property's name.</param>
/// <param name="Method">The name of the <see cref="Display"/> method that formats the value.</param>
/// <param name="Format">The format string for <see cref="Display.Number"/>; empty for the other methods.</param>
internal sealed record ViewColumn(string Property, string Method, string Format)
{
    private const string IsFullLanguage = "$ExecutionContext.SessionState.LanguageMode -eq 'FullLanguage'";

    public string Heading => Display.Text(Property);

    public Alignment Alignment => IsText ? Alignment.Left : Alignment.Right;

    /// <summary>The column's script block. The property's name may come from a file, so it is quoted.</summary>
    public DisplayEntry Entry
    {
        get
        {
            string property = $"$_.'{CodeGeneration.EscapeSingleQuotedStringContent(Property)}'";
            string arguments = Method switch
            {
                nameof(Display.Text) => property,
                nameof(Display.Number) => $"{property}, '{Format}'",
                _ => $"{property}, $_.Grid",
            };
            string call = $"[{typeof(Display)}]::{Method}({arguments})";
            string script = $"if ({IsFullLanguage}) {{ {call} }} else {{ {WithoutCalls(property)} }}";
            return new DisplayEntry(script, DisplayEntryValueType.ScriptBlock);
        }
    }

    private bool IsText => Method == nameof(Display.Text);

    public static ViewColumn Text(string property) => new(property, nameof(Display.Text), "");

    public static ViewColumn Number(string property, string format = "0") =>
        new(property, nameof(Display.Number), format);

    public static ViewColumn Coordinate(string property)
    {
        bool isRange = property is nameof(DiscCell.Range) or nameof(RangeRing.MidRange);
        return new ViewColumn(property, isRange ? nameof(Display.Range) : nameof(Display.Angle), "");
    }

    /// <summary>Formats a value as the script block of <see cref="Entry"/> would.</summary>
    public string FormatValue(object? value, string gridId) =>
        Method switch
        {
            nameof(Display.Text) => Display.Text(value),
            nameof(Display.Number) => Display.Number(value, Format),
            nameof(Display.Range) => Display.Range(value, gridId),
            _ => Display.Angle(value, gridId),
        };

    /// <summary>The script for Constrained Language Mode, which allows no call of <see cref="Display"/>.</summary>
    private string WithoutCalls(string property)
    {
        string format = Method switch
        {
            nameof(Display.Angle) => Invariant($"F{Display.MinAngleDecimals}"),
            nameof(Display.Range) => Invariant($"F{Display.MinRangeDecimals}"),
            _ => Format,
        };
        string text = IsText ? $"[string] {property}" : $"'{{0:{format}}}' -f {property}";
        return $@"({text}) -replace '\p{{Cc}}', ' '";
    }
}
