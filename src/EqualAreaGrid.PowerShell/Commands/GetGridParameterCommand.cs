namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "GridParameter")]
[OutputType(typeof(GridParameters))]
public sealed class GetGridParameterCommand : DescribingCmdlet
{
    private protected override void Process() => WriteObject(Grid.GetParameters());
}
