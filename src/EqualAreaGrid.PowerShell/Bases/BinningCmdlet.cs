using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that takes rows with positions, piped or from files, and hands them to a <see cref="Binner"/>.</summary>
public abstract class BinningCmdlet : GridCmdlet
{
    private protected const string Piped = nameof(InputObject);
    private protected const string ByPath = nameof(Path);
    private protected const string ByLiteralPath = nameof(LiteralPath);

    private Binner? _binner;
    private string[] _files = [];

    [Parameter(Mandatory = true, Position = 0), GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid Grid { get; set; } = null!;

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = Piped), AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter(Mandatory = true, Position = 1, ParameterSetName = ByPath), SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = ByLiteralPath), Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? LatitudeProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? LongitudeProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? RightAscensionProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? DeclinationProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? RangeProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? AzimuthProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? ElevationProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? XProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? YProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath)
    ]
    public char? Delimiter { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        EncodingArgument
    ]
    public Encoding? Encoding { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string[]? Header { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? Table { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    private protected override void Begin()
    {
        _files = this.Files(Path, LiteralPath);
        var chosen = this.ByAxis("Property", name => name.ToString()!);
        var plan = new BinningPlan(Grid, chosen)
        {
            Mark = DecimalMarks.Of(Culture),
            Files = new TableOptions(Delimiter, Encoding, Header) { Table = Table },
        };
        _binner = CreateBinner(plan);
    }

    [MethodImpl(Hot.Loop)]
    private protected override void Process()
    {
        if (_binner is not null)
        {
            Objects.Feed(InputObject, _binner);
        }
    }

    private protected override void End()
    {
        if (_binner is null)
        {
            return;
        }

        foreach (string file in _files)
        {
            _binner.AddFile(file);
        }

        Complete(_binner);
    }

    /// <summary>Null where there is nothing to do, as under -WhatIf.</summary>
    private protected abstract Binner? CreateBinner(BinningPlan plan);

    private protected virtual void Complete(Binner binner) => binner.Complete();
}
