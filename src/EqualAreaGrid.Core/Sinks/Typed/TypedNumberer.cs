using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Sinks;

/// <summary>
/// Writes every row with its cell in a format whose fields have types. Files wait until all are known, so that the
/// output can have the columns of them all.
/// </summary>
internal sealed class TypedNumberer(
    BinningPlan plan,
    IReporter reporter,
    string newColumn,
    OutputFile output,
    TypedWriter writer
) : Binner(plan, reporter)
{
    private readonly CellNumberColumn _newColumn = new(newColumn, plan.Grid);
    private readonly JoinedHeader _header = new();
    private readonly List<string> _paths = [];
    private bool _hasBegun;

    protected override string NewColumn => _newColumn.Name;

    public override void AddFile(string path)
    {
        if (output.Replaces(path))
        {
            throw new GridException(
                ErrorId.UnwritableFile,
                $"{path} cannot be written over itself: all but these rows would be lost. Give -OutFile another name."
            );
        }

        _paths.Add(path);
    }

    public override void Complete()
    {
        if (_paths.Count > 0)
        {
            AddFiles();
        }

        if (!_hasBegun)
        {
            Reporter.Warn("No rows or files came in, so the file of -OutFile is left as it was.");
            return;
        }

        writer.End(Reporter.Cancellation);
        output.Complete();
        base.Complete();
    }

    protected override RowBatch NewBatch(RowReader reader, Source? source)
    {
        if (!_hasBegun)
        {
            AddColumns(reader);
            Begin();
        }

        _header.RequireOneUnit(reader);
        return new TypedRowBatch(reader, _header, _newColumn, new TextNumbers(reader, source), writer.NewPage());
    }

    protected override void Take(RowBatch batch) => writer.Write(((TypedRowBatch)batch).Page);

    /// <summary>The first file is opened only once, so that it may be a pipe.</summary>
    private void AddFiles()
    {
        using var first = Open(_paths[0]);
        var others = _paths.Skip(1).ToList();
        if (!_hasBegun)
        {
            AddColumns(ReaderFor(first));
            foreach (string path in others)
            {
                using var other = Open(path);
                AddColumns(ReaderFor(other));
            }

            Begin();
        }

        AddFile(first);
        foreach (string path in others)
        {
            base.AddFile(path);
        }
    }

    private void AddColumns(RowReader reader) =>
        _header.Add(reader, Array.ConvertAll(reader.Columns, column => column.Name));

    private void Begin()
    {
        _hasBegun = true;
        writer.Begin(ColumnNames.Distinct([.. _header.Titles, NewColumn]), hasOutlines: false);
    }
}
