using EqualAreaGrid.Operations;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.Merge, "CellStatistic")]
[OutputType(typeof(SphereStatistic), typeof(CellStatistic))]
public sealed class MergeCellStatisticCommand : CellRowCmdlet
{
    /// <summary>Jobs and Invoke-Command add these to every object. They are no groups.</summary>
    private static readonly HashSet<string> Remoting =
    [
        "PSComputerName",
        "PSShowComputerName",
        "RunspaceId",
        "PSSourceJobInstanceId",
    ];

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    private StatisticMerger Merger => field ??= new(Rows, CaseSensitive);

    private protected override void Add(INamedRow row) =>
        Merger.Add(new FieldRow([.. row.Fields.Where(field => !Remoting.Contains(field.Name))]));

    private protected override void End() => WriteAll(Merger.Results().Select(Output.Of));
}
