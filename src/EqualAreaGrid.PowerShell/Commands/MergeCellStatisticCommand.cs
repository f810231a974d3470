using EqualAreaGrid.Operations;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.Merge, "CellStatistic")]
[OutputType(typeof(SphereStatistic), typeof(CellStatistic))]
public sealed class MergeCellStatisticCommand : CellRowCmdlet
{
    [Parameter, AllowEmptyCollection, ValidateNotNull]
    public string[]? GroupBy { get; set; }

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    private StatisticMerger Merger => field ??= new StatisticMerger(GroupBy, CaseSensitive, Reporter);

    private protected override void Begin()
    {
        InputReader.GroupBy = GroupBy ?? [];
        InputReader.OnPart = Merger.Add;
        InputReader.SkipsColumn = StatisticMerger.IsDerived;
        InputReader.MissingCellError = StatisticMerger.MissingCellError;
    }

    private protected override void End()
    {
        if (InputReader.FinishIfAny() is { } rest)
        {
            Merger.Add(rest);
        }

        if (Merger.Result() is { } merged)
        {
            this.WriteTable(merged);
        }
    }
}
