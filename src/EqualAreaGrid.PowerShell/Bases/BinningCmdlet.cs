using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that takes rows with positions, piped or from files, and hands them to a <see cref="Binner"/>.</summary>
public abstract class BinningCmdlet : GridCmdlet
{
    private protected const string Piped = nameof(InputObject),
        ByPath = nameof(Path),
        ByLiteralPath = nameof(LiteralPath);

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

    [Parameter]
    public CultureInfo? Culture { get; set; }

    private protected override void Begin()
    {
        _files = [.. Path.SelectMany(this.Matching), .. LiteralPath.Select(this.Literal)];
        _binner = CreateBinner(
            new(Grid, this.ByAxis("Property", name => name.ToString()!))
            {
                Mark = DecimalMarks.Of(Culture),
                Files = new(Delimiter, Encoding, Header),
            }
        );
    }

    [MethodImpl(Hot.Loop)]
    private protected override void Process()
    {
        if (InputObject is not null && _binner is not null)
        {
            Add(InputObject, _binner);
        }
    }

    private protected override void End()
    {
        Array.ForEach(_files, file => _binner?.AddFile(file));
        _binner?.Complete();
    }

    /// <summary>Null where there is nothing to do, as under -WhatIf.</summary>
    private protected abstract Binner? CreateBinner(BinningPlan plan);

    [MethodImpl(Hot.Loop)]
    private void Add(PSObject item, Binner binner)
    {
        if (item.Items() is { } items)
        {
            foreach (var inner in items)
            {
                Add(inner, binner);
            }
        }
        else if (item.BaseObject is FileInfo file)
        {
            binner.AddFile(file.FullName);
        }
        else if (item.BaseObject is DirectoryInfo folder)
        {
            WriteVerbose($"{folder.FullName} is a folder, and is passed over.");
        }
        else
        {
            binner.Add(item.AsRow());
        }
    }
}
