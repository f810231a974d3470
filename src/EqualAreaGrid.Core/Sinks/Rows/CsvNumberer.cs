using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Sinks;

/// <summary>
/// Writes every row with its cell to a CSV file, in the style of the first input. Files wait until all are known, so that
/// the header can have the columns of them all.
/// </summary>
internal sealed class CsvNumberer(
    BinningPlan plan,
    IReporter reporter,
    string newColumn,
    OutputFile output,
    bool escapeFormulas
) : Binner(plan, reporter)
{
    private readonly List<string> _paths = [];
    private readonly Dictionary<string, int> _places = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, double> _scales = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _header = [];
    private OutputStyle? _style;
    private long _formulas;

    protected override string NewColumn => newColumn;

    public override void AddFile(string path) => _paths.Add(path);

    public override void Complete()
    {
        if (_paths.Count > 0)
        {
            AddFiles();
        }

        output.Complete();
        base.Complete();
        if (_formulas > 0)
        {
            Reporter.Warn(
                $"{Text.Count(_formulas, "field")} written starting with =, which a spreadsheet would run as a formula. -EscapeFormula keeps them text."
            );
        }
    }

    protected override RowBatch NewBatch(RowReader reader, Source? source)
    {
        if (_style is null)
        {
            AddColumns(reader, [.. reader.Columns.Select(column => column.Name)]);
            WriteHeader(new(new(Plan.Files.Delimiter ?? ','), Environment.NewLine, escapeFormulas), mark: false);
        }

        RequireOneUnit(reader);
        var layout = (source as DelimitedSource)?.Layout;
        bool asWritten =
            layout?.Dialect == _style!.Dialect
            && layout.FieldCount == _header.Count
            && layout.Columns.Select(column => PlaceOf(column.Name)).SequenceEqual(Enumerable.Range(0, _header.Count));
        return new Batch(reader, this, new(_style), asWritten);
    }

    protected override void Take(RowBatch batch) => Write(((Batch)batch).Csv);

    /// <summary>The first file is opened only once, so that it may be a pipe.</summary>
    private void AddFiles()
    {
        using var first = (DelimitedSource)Open(_paths[0]);
        if (_style is null)
        {
            AddColumns(ReaderFor(first), first.Layout.Written);
            foreach (string path in _paths.Skip(1))
            {
                Reporter.Cancellation.ThrowIfCancellationRequested();
                using var other = (DelimitedSource)Open(path);
                AddColumns(ReaderFor(other), other.Layout.Written);
            }

            WriteHeader(new(first.Layout.Dialect, first.Layout.LineBreak, escapeFormulas), first.Text.NeedsMark);
        }

        AddFile(first);
        _paths.Skip(1).ToList().ForEach(base.AddFile);
    }

    private void AddColumns(RowReader reader, string[] written)
    {
        RequireOneUnit(reader);
        for (int i = 0; i < reader.Columns.Length; i++)
        {
            if (_places.TryAdd(reader.Columns[i].Name, _header.Count))
            {
                // A units row is not copied, so a unit that changes the numbers moves into the name.
                string unit = Column.Squash(reader.Columns[i].Unit);
                bool converted =
                    reader.CoordinateAt(i) is { Notation.Scale: not 1 }
                    && Units.ScaleOf(unit, Axis.RightAscension) is not (null or 1);
                _header.Add(converted ? $"{written[i]}_{unit}" : written[i]);
            }
        }
    }

    /// <summary>Fields are copied as text, so radians under degrees would make the file a trap for its next reader.</summary>
    private void RequireOneUnit(RowReader reader)
    {
        foreach (var (_, name, notation) in new[] { reader.First, reader.Second })
        {
            if (!_scales.TryAdd(name, notation.Scale) && _scales[name] != notation.Scale)
            {
                throw new GridException(
                    ErrorId.ColumnMismatch,
                    $"The inputs have {Text.Quoted(name)} in different units, which one column cannot hold. Give each unit its own -OutFile."
                );
            }
        }
    }

    private void WriteHeader(OutputStyle style, bool mark)
    {
        var csv = new CsvText(_style = style);
        _header.ForEach(csv.Add);
        csv.Add(newColumn);
        csv.EndRow();
        output.Write(writer => writer.Write(mark ? "\uFEFF" : ""));
        Write(csv);
    }

    private void Write(CsvText csv)
    {
        _formulas += csv.Formulas;
        output.Write(csv.WriteTo);
    }

    private int PlaceOf(string name) => _places.TryGetValue(name, out int place) ? place : -1;

    private sealed class Batch(RowReader reader, CsvNumberer owner, CsvText csv, bool asWritten) : RowBatch(reader)
    {
        private readonly string[] _fields = new string[owner._header.Count];

        public CsvText Csv => csv;

        [MethodImpl(Hot.Loop)]
        public override void Fill(IBatch rows)
        {
            base.Fill(rows);
            csv.Clear();
            var written = asWritten ? rows as FileRows : null;
            for (int row = 0; row < Count; row++)
            {
                var surplus = written is not null && csv.TryCopy(written.Written(row)) ? null : AddInPlaces(row);
                csv.AddCell(Cells[row]);
                surplus?.ForEach(csv.Add);
                csv.EndRow();
            }
        }

        /// <summary>Writes each field under its name. Gives those of a long row that have none, to go after the cell number.</summary>
        private List<string>? AddInPlaces(int row)
        {
            List<string>? surplus = null;
            Array.Clear(_fields, 0, _fields.Length);
            bool fits = Rows.MisfitOf(row) is null;
            int index = 0;
            foreach (var (name, value) in Rows.Keep(row).Fields)
            {
                if (!fits && index >= Reader.Columns.Length)
                {
                    (surplus ??= []).Add(Text.Of(value));
                }
                else
                {
                    _fields[
                        owner.PlaceOf(fits ? name : Reader.Columns[index++].Name) is >= 0 and int place
                            ? place
                            : throw Mismatch(name)
                    ] = Text.Of(value);
                }
            }

            Array.ForEach(_fields, field => csv.Add(field ?? ""));
            return surplus;
        }

        private static GridException Mismatch(string name) =>
            new(
                ErrorId.ColumnMismatch,
                $"A row has a column {Text.Quoted(name)} that the first row lacks, so the file has no place for it. Give all rows the same columns with Select-Object."
            );
    }
}
