using System.Management.Automation.Language;

namespace EqualAreaGrid.PowerShell;

/// <summary>A property as a view shows it, under its own name.</summary>
/// <param name="Property">The property's name.</param>
/// <param name="Method">The method of <see cref="Display"/> that puts it into words.</param>
/// <param name="Format">The format of a plain number.</param>
internal sealed record ViewColumn(string Property, string Method, string Format)
{
    public string Heading => Display.Text(Property);

    public Alignment Alignment => IsText ? Alignment.Left : Alignment.Right;

    /// <summary>A name from a file enters a script only as a quoted string.</summary>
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
            return new DisplayEntry($"[{typeof(Display)}]::{Method}({arguments})", DisplayEntryValueType.ScriptBlock);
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

    /// <summary>What the script of <see cref="Entry"/> gives for a value.</summary>
    public string Show(object? value, string gridId) =>
        Method switch
        {
            nameof(Display.Text) => Display.Text(value),
            nameof(Display.Number) => Display.Number(value, Format),
            nameof(Display.Range) => Display.Range(value, gridId),
            _ => Display.Angle(value, gridId),
        };
}
