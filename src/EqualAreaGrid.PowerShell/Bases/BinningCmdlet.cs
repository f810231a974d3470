using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// A cmdlet that takes rows with positions, piped or from files, and hands them to a <see cref="IBinner"/>.
/// </summary>
public abstract class BinningCmdlet : GridCmdlet
{
    private protected const string Piped = nameof(InputObject);
    private protected const string ByPath = nameof(Path);
    private protected const string ByLiteralPath = nameof(LiteralPath);

    private IBinner? _binner;
    private string[] _files = [];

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
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public virtual string? LatitudeProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public virtual string? LongitudeProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public virtual string? RightAscensionProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public virtual string? DeclinationProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? RangeProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? AzimuthProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? ElevationProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? XProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? YProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(ColumnCompleter)), Alias("Position")]
    public string? PositionProperty { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath)
    ]
    public PositionOrder? PositionOrder { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath)
    ]
    public virtual AngleUnit? AngleUnit { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNull
    ]
    public virtual object[] MissingValue { get; set; } = [];

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath)
    ]
    public virtual SwitchParameter SkipNullIsland { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNull
    ]
    public virtual ScriptBlock? Where { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(TimeFormatCompleter))]
    public virtual string? TimeFormat { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    [ArgumentCompleter(typeof(CountryCompleter))]
    public virtual PSObject[]? Region { get; set; }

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
    [ArgumentCompleter(typeof(EncodingCompleter))]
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
    public virtual string? Table { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    private protected abstract Grid GridToUse { get; }

    /// <summary>The time zone in which times are read and grouped; null for UTC.</summary>
    private protected virtual CachedTimeZone? Zone => null;

    private protected override void Begin()
    {
        _files = this.ResolveFiles(Path, LiteralPath);
        var plan = CreatePlan();
        if (TryOpenOutput())
        {
            _binner = AutoGridBinner.WrapIfAuto(plan, Reporter, CreateBinner);
        }
    }

    [MethodImpl(Hot.Loop)]
    private protected override void Process()
    {
        if (_binner is not null)
        {
            InputAdapter.Feed(InputObject, _binner);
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

        _binner.EndInput();
        _binner.Complete();
    }

    /// <summary>
    /// Opens the output, before any row is read. Returns false if there is nothing to do, as under -WhatIf.
    /// </summary>
    private protected virtual bool TryOpenOutput() => true;

    private protected abstract IBinner CreateBinner(BinningPlan plan);

    private protected BinningPlan CreatePlan()
    {
        var namedColumns = this.ArgumentsByAxis("Property", name => name.ToString()!);
        var plan = new BinningPlan(GridToUse, namedColumns, PositionProperty, PositionOrder)
        {
            DecimalMark = DecimalMarks.Of(Culture),
            DateOrder = TimeParser.OrderOf(Culture),
            TimeZone = Zone,
            TimeFormat = Parsing.TimeFormat.Parse(TimeFormat, Culture),
            MissingValues = MissingValues.Of(MissingValue.Select(PSObjectExtensions.Unwrap)),
            AngleUnit = AngleUnit,
            SkipNullIsland = SkipNullIsland,
            Region = this.ReadRegion(Region),
            TableOptions = new TableOptions(Delimiter, Encoding, Header) { Table = Table },
        };
        return Where is null
            ? plan
            : plan with
            {
                Where = WhereParser.Parse(Where, SessionState, plan, Reporter.Cancellation),
            };
    }
}
