using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// Builds a cell table from rows that have cell numbers: results from a file, a job or a pipeline, and users' own rows.
/// </summary>
/// <param name="cellNumbers">Parses the cell numbers. Readers that share it must all be on one grid.</param>
/// <param name="culture">The decimal mark of -Culture.</param>
/// <param name="reporter">Receives warnings and progress.</param>
internal sealed class CellTableReader(CellNumberParser cellNumbers, DecimalMark culture, IReporter reporter)
    : BatchingConsumer
{
    /// <summary>How many rows are held before <see cref="OnPart"/> receives them.</summary>
    private const int PartSize = 1 << 17;

    private readonly List<int> _rows = [];
    private readonly List<long> _cells = [];
    private CellTableBuilder? _builder;
    private long _rowsWithoutCell;
    private bool _hasRows;

    /// <summary>If set, this receives the rows part by part, so that they are never all in memory.</summary>
    public Action<CellTable>? OnPart { get; set; }

    /// <summary>
    /// If set, the error for a row without a cell number. Otherwise such a row is left out, with a warning.
    /// </summary>
    public Func<GridException>? MissingCellError { get; set; }

    /// <summary>Which table of a file to read, by name or from 1.</summary>
    public string? Table { get; init; }

    /// <summary>The value columns that the user named. In a NetCDF file, they choose the table.</summary>
    public IReadOnlyList<string>? NamedColumns { get; init; }

    /// <summary>The groups that the user named. They are read even if remoting added them.</summary>
    public string[] GroupBy { get; set; } = [];

    /// <summary>Tells which columns are not needed, and so are not read.</summary>
    public Func<string, ColumnRole, bool> SkipsColumn { get; set; } = (_, _) => false;

    public override void AddFile(string path)
    {
        Flush();
        foreach (
            var (names, batch) in CellFile.Read(
                path,
                ResultNames.CellNumber,
                reporter,
                Table,
                cellNumbers.UserGrid,
                NamedColumns
            )
        )
        {
            try
            {
                Append(names, batch);
            }
            catch (GridException error)
            {
                throw error.WithLocation(path);
            }
        }
    }

    /// <summary>As <see cref="Finish"/>, but returns null if no grid is known because there were no rows.</summary>
    public CellTable? FinishIfAny()
    {
        Flush();
        if (cellNumbers.HasGrid)
        {
            return Finish();
        }

        CellNumberParser.WarnOfRowsWithoutCell(_rowsWithoutCell, reporter);
        return null;
    }

    /// <summary>Returns the rows that <see cref="OnPart"/> has not received.</summary>
    public CellTable Finish()
    {
        Flush();
        if (!_hasRows && !cellNumbers.HasGrid)
        {
            const string Advice = "Check the command or file that should give them, or name the grid with -Grid.";
            throw new GridException(ErrorId.GridRequired, $"No rows came, so there is no grid to work on. {Advice}");
        }

        CellNumberParser.WarnOfRowsWithoutCell(_rowsWithoutCell, reporter);
        return (_builder ?? CreateBuilder()).Finish();
    }

    protected override void Append(string[] names, IBatch batch)
    {
        _hasRows |= batch.Count > 0;
        ReadCells(names, batch);
        if (_rows.Count == 0)
        {
            return;
        }

        _builder ??= CreateBuilder();
        _builder.Append(names, batch, _rows, _cells);
        if (OnPart is not null && _builder.RowCount >= PartSize)
        {
            OnPart(_builder.Finish());
            _builder = null;
        }
    }

    private CellTableBuilder CreateBuilder() => new(cellNumbers.Grid, culture, SkipsColumn) { GroupBy = GroupBy };

    [MethodImpl(Hot.Loop)]
    private void ReadCells(string[] names, IBatch batch)
    {
        int gridColumn = names.IndexOfName(ResultNames.Grid);
        int cellColumn = names.IndexOfName(ResultNames.CellNumber);
        if (cellColumn < 0)
        {
            throw CellNumberParser.NoColumn(ResultNames.CellNumber, names.Select(name => new Column(name)));
        }

        _rows.Clear();
        _cells.Clear();
        for (int row = 0; row < batch.Count; row++)
        {
            if (gridColumn >= 0)
            {
                cellNumbers.RequireSameGrid(batch.TextOf(row, gridColumn));
            }

            if (cellNumbers.CellOf(batch.ValueOf(row, cellColumn)) is { } cell)
            {
                _rows.Add(row);
                _cells.Add(cell);
            }
            else if (MissingCellError is null)
            {
                _rowsWithoutCell++;
            }
            else
            {
                throw MissingCellError();
            }
        }
    }
}
