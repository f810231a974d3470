using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Writes a cell table as delimited text, the same under every culture. Its pages become text on all cores.
/// </summary>
internal static class CsvTable
{
    public static void Write(CellTable table, OutputFile output, OutputStyle style, IReporter reporter)
    {
        var header = new CsvText(style);
        foreach (var column in table.Columns)
        {
            header.AddExactly(column.Name);
        }

        header.EndRow();
        output.Write(header.WriteTo);

        long formulas = header.Formulas;
        foreach (var csv in table.Pages(() => new CsvText(style), Fill))
        {
            reporter.Cancellation.ThrowIfCancellationRequested();
            output.Write(csv.WriteTo);
            formulas += csv.Formulas;
        }

        CsvText.WarnOfFormulas(formulas, reporter);
    }

    [MethodImpl(Hot.Loop)]
    private static void Fill(CsvText csv, CellTable page)
    {
        csv.Clear();
        var columns = page.Columns;

        // Many fields are the one above again: the grid, the latitude, the property. In a cell with one value, most
        // are the one to their left. The first place stands left of the first column.
        var last = new Written[1 + columns.Length];
        for (int row = 0; row < page.RowCount; row++)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                switch (columns[i])
                {
                    case DoubleColumn reals:
                        AddNumber(csv, reals.NumberAt(row), last[i], ref last[i + 1]);
                        break;
                    case Int64Column wholes:
                        csv.Add(wholes.IntegerAt(row));
                        break;
                    case var other:
                        AddValue(csv, other[row], ref last[i + 1]);
                        break;
                }
            }

            csv.EndRow();
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void AddNumber(CsvText csv, double number, in Written left, ref Written above)
    {
        if (left.Is(number))
        {
            above = left;
        }

        if (above.Is(number))
        {
            csv.Repeat(above.Field!.Value);
            return;
        }

        above.Number = number;
        above.Field = csv.Add(number);
    }

    [MethodImpl(Hot.Inline)]
    private static void AddValue(CsvText csv, object? value, ref Written above)
    {
        if (ReferenceEquals(value, above.Value) && above.Field is { } same)
        {
            csv.Repeat(same);
        }
        else if (value is null)
        {
            csv.AddMissing();
        }
        else
        {
            above.Value = value;
            above.Field = csv.AddRepeatable(Text.Of(value));
        }
    }

    /// <summary>A field that was written, and where its text stands.</summary>
    private struct Written
    {
        public double Number;
        public object? Value;
        public IndexRange<int>? Field;

        [MethodImpl(Hot.Inline)]
        public readonly bool Is(double number) => number == Number && Field is not null && Value is null;
    }
}
