using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// Makes a cell table of rows that have cell numbers: results back from a file, a job or a pipeline, and users' own.
/// </summary>
/// <param name="cellNumbers">Reads the cell numbers. Readers that share it are held to one grid.</param>
/// <param name="culture">What the user's -Culture says.</param>
/// <param name="reporter">Gets warnings and progress.</param>
internal sealed class CellTableReader(CellNumberParser cellNumbers, DecimalMark culture, IReporter reporter)
    : BatchingConsumer
{
    /// <summary>The rows that are held before <see cref="OnPart"/> gets them.</summary>
    private const int PartSize = 1 << 17;

    private readonly List<int> _rows = [];
    private readonly List<long> _cells = [];
    private CellTableBuilder? _builder;
    private long _rowsWithoutCell;
    private bool _hasRows;

    /// <summary>If set, this gets the rows part by part, so that they are never all in memory.</summary>
    public Action<CellTable>? OnPart { get; set; }

    /// <summary>
    /// If set, the error for a row without a cell number. Otherwise such a row is left out, with a warning.
    /// </summary>
    public Func<GridException>? MissingCellError { get; set; }

    /// <summary>Which table of a file to read, by name or from 1.</summary>
    public string? Table { get; init; }

    /// <summary>The values that the user named. In a file of arrays, they choose the table.</summary>
    public IReadOnlyList<string>? NamedColumns { get; init; }

    /// <summary>Says which columns are of no use, and so need not be read.</summary>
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

    /// <summary>The rows that no drain has taken. Null if there were none at all, and so no grid is known.</summary>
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

    /// <summary>The rows that no drain has taken.</summary>
    public CellTable Finish()
    {
        Flush();
        if (!_hasRows && !cellNumbers.HasGrid)
        {
            const string Advice = "Check the command or file that should give them, or name the grid with -Grid.";
            throw new GridException(ErrorId.GridRequired, $"No rows came, so there is no grid to work on. {Advice}");
        }

        CellNumberParser.WarnOfRowsWithoutCell(_rowsWithoutCell, reporter);
        return (_builder ?? new CellTableBuilder(cellNumbers.Grid, culture, SkipsColumn)).Finish();
    }

    protected override void Append(string[] names, IBatch batch)
    {
        _hasRows |= batch.Count > 0;
        ReadCells(names, batch);
        if (_rows.Count == 0)
        {
            return;
        }

        _builder ??= new CellTableBuilder(cellNumbers.Grid, culture, SkipsColumn);
        _builder.Append(names, batch, _rows, _cells);
        if (OnPart is not null && _builder.RowCount >= PartSize)
        {
            OnPart(_builder.Finish());
            _builder = null;
        }
    }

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
