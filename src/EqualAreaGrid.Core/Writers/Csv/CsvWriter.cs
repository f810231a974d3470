namespace EqualAreaGrid.Writers;

/// <summary>Writes a cell table as delimited text, the same under every culture.</summary>
internal sealed class CsvWriter(OutputFile output, OutputStyle style) : TypedWriter
{
    private int _columnCount;
    private long _formulas;

    public override bool HasTypes => false;

    public override void Begin(string[] names, bool hasOutlines)
    {
        _columnCount = names.Length;
        var header = new CsvText(style);
        foreach (string name in names)
        {
            header.AddExactly(name);
        }

        header.EndRow();
        Write(header);
    }

    public override TypedPage NewPage() => new CsvResultText(style, _columnCount);

    public override void Write(TypedPage page)
    {
        var csv = (CsvText)page;
        output.Write(csv.WriteTo);
        _formulas += csv.Formulas;
    }

    public override void End(IReporter reporter) => CsvText.WarnOfFormulas(_formulas, reporter);
}
