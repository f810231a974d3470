using EqualAreaGrid.Binning;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Select, "CellSample", DefaultParameterSetName = Piped)]
[OutputType(typeof(PSObject))]
public sealed class SelectCellSampleCommand : BinningCmdlet
{
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int Count { get; set; } = 1;

    [Parameter, ValidateNotNullOrEmpty]
    public string? SortBy { get; set; }

    [Parameter]
    public SwitchParameter Descending { get; set; }

    [Parameter]
    public long? Seed { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string As { get; set; } = nameof(ICell.CellNumber);

    private protected override Binner CreateBinner(BinningPlan plan)
    {
        if (SortBy is null ? Descending : Seed is not null)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"Rows are chosen either by -SortBy, with or without -Descending, or at random, with or without -Seed."
            );
        }

        long seed = Seed ?? new Random().Next();
        WriteVerbose(
            SortBy is null
                ? Invariant($"Drawing at random; -Seed {seed} repeats this sample.")
                : $"Choosing by {SortBy}."
        );
        return new CellSampler(plan, Reporter, new(Count, SortBy, Descending, seed), As, (row, cell) =>
            WriteObject(Output.Numbered(row, As, cell))
        );
    }
}
