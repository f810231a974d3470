using System.Data.Common;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Databases;

namespace EqualAreaGrid.PowerShell;

/// <summary>The parameter set in which a database does the work.</summary>
public sealed partial class MeasureGridCellCommand
{
    private const string ByConnection = nameof(Connection);

    /// <summary>Of any type, so that the binder never quotes a connection string in an error.</summary>
    [Parameter(Mandatory = true, ParameterSetName = ByConnection)]
    public object? Connection { get; set; }

    [Parameter(ParameterSetName = ByConnection), Credential]
    public PSCredential? Credential { get; set; }

    [Parameter(ParameterSetName = ByConnection)]
    public SwitchParameter AllowUnencryptedAuthentication { get; set; }

    // The remaining parameters are overridden only to add them to this set, which other binning cmdlets lack.

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        Parameter(Mandatory = true, ParameterSetName = ByConnection),
        ValidateNotNullOrEmpty
    ]
    public override string? Table { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public override string? LatitudeProperty { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public override string? LongitudeProperty { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public override string? RightAscensionProperty { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public override string? DeclinationProperty { get; set; }

    [Parameter]
    public override AngleUnit? AngleUnit { get; set; }

    [Parameter, ValidateNotNull]
    public override object[] MissingValue { get; set; } = [];

    [Parameter]
    public override SwitchParameter SkipNullIsland { get; set; }

    [Parameter, ValidateNotNull]
    public override ScriptBlock? Where { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(TimeFormatCompleter))]
    public override string? TimeFormat { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CountryCompleter))]
    public override PSObject[]? Region { get; set; }

    private void MeasureInDatabase(BinningPlan plan)
    {
        var measurer = new DatabaseMeasurer(plan, CreateMeasures(), Reporter);
        var table = TableName.Parse(Table!);
        var database = OpenDatabase();
        if (TryOpenOutput())
        {
            Write(measurer.Measure(database, table));
            measurer.Complete();
        }
    }

    private Database OpenDatabase()
    {
        if (Connection.Unwrap() is DbConnection connection)
        {
            return Credential is null
                ? new AdoDatabase(connection, Reporter.Cancellation)
                : throw new GridException(
                    ErrorId.InvalidArgument,
                    $"-Credential is for a ClickHouse address. An open connection already has its user."
                );
        }

        string text = Connection.Unwrap() is Uri uri ? uri.OriginalString : Text.Of(Connection.Unwrap());
        var login = Credential is { UserName: not null } credential
            ? new System.Net.NetworkCredential(credential.UserName, credential.Password)
            : null;
        var address = ClickHouseAddress.Parse(text, login, AllowUnencryptedAuthentication);
        return RegisterForDisposal(new ClickHouseHttpDatabase(address, Reporter.Cancellation));
    }
}
