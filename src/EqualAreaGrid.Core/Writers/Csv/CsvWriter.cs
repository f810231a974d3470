namespace EqualAreaGrid.Writers;

/// <summary>Writes a cell table as delimited text, the same under every culture.</summary>
internal sealed class CsvWriter(OutputFile output, CsvStyle style) : TableWriter
{
    private int _columnCount;
    private long _formulaCount;

    public override bool HasTypes => false;

    public override void Begin(string[] names, bool hasOutlines)
    {
        _columnCount = names.Length;
        var header = new CsvRowBuffer(style);
        foreach (string name in names)
        {
            header.AddForImportCsv(name);
        }

        header.EndRow();
        Write(header);
    }

    public override RowBuffer NewBuffer() => new CsvResultBuffer(style, _columnCount);

    public override void Write(RowBuffer buffer)
    {
        var csv = (CsvRowBuffer)buffer;
        output.Write(csv.WriteTo);
        _formulaCount += csv.FormulaCount;
    }

    public override void End(IReporter reporter) => CsvRowBuffer.WarnOfFormulas(_formulaCount, reporter);
}
