using EqualAreaGrid.Binning;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Select, "CellSample", DefaultParameterSetName = Piped)]
[OutputType(typeof(PSObject))]
public sealed class SelectCellSampleCommand : OnGridCmdlet
{
    [Parameter, ValidateRange(1, int.MaxValue), IntegerArgument]
    public int Count { get; set; } = 1;

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? SortBy { get; set; }

    [Parameter]
    public SwitchParameter Descending { get; set; }

    [Parameter]
    public long? Seed { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string As { get; set; } = nameof(ICell.CellNumber);

    private protected override IBinner CreateBinner(BinningPlan plan)
    {
        bool mixesModes = SortBy is null ? Descending : Seed is not null;
        if (mixesModes)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"Rows are chosen either by -SortBy, with or without -Descending, or at random, with or without -Seed."
            );
        }

        long seed = Seed ?? new Random().Next();
        string randomMessage = Invariant($"Drawing at random; -Seed {seed} repeats this sample.");
        WriteVerbose(SortBy is null ? randomMessage : $"Choosing by {SortBy}.");

        var rule = new SampleRule(Count, SortBy, Descending, seed);
        var column = new CellNumberColumn(As, plan);
        return new CellSampler(plan, Reporter, rule, column, new NumberedObjectWriter(this, column).Write);
    }
}
