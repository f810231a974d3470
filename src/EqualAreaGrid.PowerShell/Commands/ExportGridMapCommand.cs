using EqualAreaGrid.Maps;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.Export, "GridMap", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGridMapCommand : MapCmdlet
{
    private MapFile? _file;

    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath", "PSPath", "LP")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter Label { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    [Parameter, ValidateRange(200, 10_000), IntegerArgument]
    public int? Width { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? TileUrl { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? TileAttribution { get; set; }

    private protected override MapStyle Style =>
        base.Style with
        {
            Label = Label,
            Width = Width,
            TileServer = TileServer.Create(TileUrl, TileAttribution),
        };

    /// <summary>Opens the file first, so that a bad path fails before any data is read.</summary>
    private protected override void Begin()
    {
        Path = this.ResolveOutputPath(Path);
        if (ShouldProcess(Path, "Write map"))
        {
            _file = RegisterForDisposal(new MapFile(Path, overwrite: !NoClobber));
        }
    }

    private protected override void Draw(CellMap map)
    {
        if (_file is null)
        {
            return;
        }

        _file.Write(map, Reporter);
        if (PassThru)
        {
            WriteObject(new FileInfo(Path));
        }
    }
}
