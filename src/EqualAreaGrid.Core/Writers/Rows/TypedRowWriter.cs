using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>Writes each row with its cell number as JSON Lines, Parquet or a workbook.</summary>
internal sealed class TypedRowWriter(
    BinningPlan plan,
    IReporter reporter,
    CellNumberColumn newColumn,
    OutputFile output,
    TableWriter writer
) : NumberedRowWriter<TypedRowBatch>(plan, reporter, newColumn, output)
{
    public override void AddFile(string path)
    {
        if (Output.Replaces(path))
        {
            throw new GridException(
                ErrorId.UnwritableFile,
                $"{path} cannot be written over itself: all but these rows would be lost. Give -OutFile another name."
            );
        }

        base.AddFile(path);
    }

    protected override void Begin(string[] titles, Source? first) =>
        writer.Begin(ColumnNames.MakeUnique(titles), hasOutlines: false);

    protected override void End() => writer.End(Account);

    protected override TypedRowBatch NewWritingBatch(BoundPlan bound, Source? source) =>
        new(bound, Header, NewColumn, new NumericTextColumns(bound, source), writer.NewBuffer());

    protected override void Accept(TypedRowBatch batch) => writer.Write(batch.Buffer);
}
