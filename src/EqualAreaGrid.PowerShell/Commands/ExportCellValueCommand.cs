using EqualAreaGrid.Cells;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.Export, "CellValue", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportCellValueCommand : CellRowCmdlet
{
    private TableFile? _file;

    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath", "PSPath", "LP")]
    public string Path { get; set; } = "";

    [Parameter, ValidateNotNullOrEmpty]
    public string[]? Property { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter EscapeFormula { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Begin()
    {
        Path = this.ResolveOutputPath(Path);
        if (ShouldProcess(Path, "Write cell values"))
        {
            _file = RegisterForDisposal(new TableFile(Path, overwrite: !NoClobber, EscapeFormula));
        }
    }

    private protected override void End()
    {
        if (_file is null)
        {
            return;
        }

        if (InputReader.FinishIfAny() is not { } table)
        {
            WriteWarning($"No rows came, so {Path} was not written.");
            return;
        }

        _file.Write(table.SelectColumns(Property), Reporter);
        if (PassThru)
        {
            WriteObject(new FileInfo(Path));
        }
    }
}
