using EqualAreaGrid.Maps;
using EqualAreaGrid.Sinks;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.Export, "GridMap", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGridMapCommand : MapCmdlet
{
    private Action<CellMap, TextWriter, CancellationToken> _write = null!;
    private OutputFile? _output;

    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath", "PSPath", "LP")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter Label { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override MapStyle Style => base.Style with { Label = Label };

    protected override void Dispose(bool disposing)
    {
        _output?.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>A path that will not do is refused before the data is read.</summary>
    private protected override void Begin()
    {
        Path = this.Literal(Path);
        _write = MapFile.WriterFor(Path);
        _output = ShouldProcess(Path, "Write map") ? new(Path, !NoClobber) : null;
    }

    private protected override void Draw()
    {
        _output?.Write(writer => _write(Map, writer, Reporter.Cancellation));
        _output?.Complete();
        if (PassThru && _output is not null)
        {
            WriteObject(new FileInfo(Path));
        }
    }
}
