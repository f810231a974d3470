using EqualAreaGrid.Cells;
using EqualAreaGrid.Neighborhoods;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that looks at the values within a distance of each cell.</summary>
public abstract class NeighborhoodCmdlet : CellRowCmdlet
{
    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    [Parameter, NumberArgument]
    public double? Radius { get; set; }

    [Parameter]
    public object? Angle { get; set; }

    private double? AngleInDegrees => AngleArguments.ParseDegrees(Angle, Axis.Size, nameof(Angle));

    private protected override void Begin()
    {
        Neighborhood.RequireSize(Radius, AngleInDegrees);

        // Skip the location columns, which follow from the cell numbers.
        InputReader.SkipsColumn = (name, role) =>
            role == ColumnRole.Cell && !Text.SameName(name, ResultNames.CellNumber) && !Text.SameName(name, Property);
    }

    private protected sealed override void End()
    {
        if (InputReader.FinishIfAny() is { } table)
        {
            this.WriteTable(Analyze(table));
        }
    }

    private protected abstract CellTable Analyze(CellTable table);

    private protected Neighborhood ReachOn(Grid grid, Kernel kernel) => new(grid, Radius, AngleInDegrees, kernel);
}
