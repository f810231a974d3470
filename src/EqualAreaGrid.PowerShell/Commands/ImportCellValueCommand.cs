using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.Import, "CellValue", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(CellStatistic), typeof(CellComparison), typeof(CellValue), typeof(ResultRow))]
public sealed class ImportCellValueCommand : GridCmdlet
{
    [
        Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path)),
        SupportsWildcards
    ]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath)), Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    [Parameter, ValidateNotNullOrEmpty]
    public string[]? Property { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? Table { get; set; }

    [Parameter, GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid? Grid { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    /// <summary>Each file is a table of its own, and may be on a grid of its own.</summary>
    private protected override void Process()
    {
        foreach (string path in this.ResolveFiles(Path, LiteralPath))
        {
            var reader = new CellTableReader(new CellNumberParser(Grid), DecimalMarks.Of(Culture), Reporter)
            {
                Table = Table,
                NamedColumns = Property,
            };
            reader.AddFile(path);
            if (reader.FinishIfAny() is { } table)
            {
                this.WriteTable(table.SelectColumns(ColumnsToKeep(table)).WithInferredTypes());
            }
        }
    }

    /// <summary>Keeps Coverage beside -Property, so that the next command finds the value by itself.</summary>
    private string[]? ColumnsToKeep(CellTable table)
    {
        bool hasCoverage = table.Kind == TableKind.Derived && table.Find(ResultNames.Coverage) is not null;
        return Property is not null && hasCoverage ? [.. Property, ResultNames.Coverage] : Property;
    }
}
