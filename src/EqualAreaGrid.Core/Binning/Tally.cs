using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>Accounts for every row: the first faults one by one, and all of them in one closing warning.</summary>
internal sealed class Tally(Grid grid, IReporter reporter)
{
    private const int MostShown = 100;

    private int _shown;

    public long Rows { get; private set; }

    public Losses Losses { get; private set; }

    /// <param name="batch">The next rows.</param>
    /// <param name="file">Where they are from; null for the pipeline.</param>
    /// <param name="rowsBefore">How many came from there before them.</param>
    [MethodImpl(Hot.Loop)]
    public void Add(RowBatch batch, string? file, long rowsBefore)
    {
        Rows += batch.Count;
        Losses += batch.Losses;
        if (batch.Losses.Faults > 0 && _shown < MostShown)
        {
            Show(batch, file, rowsBefore);
        }
    }

    public void Close()
    {
        List<string> sentences = [];
        if (Losses.Rows > 0)
        {
            sentences.Add(Invariant($"{Losses.Rows:N0} of {Text.Count(Rows, "row")} got no cell: {Causes()}."));
        }

        if (Losses.Values > 0)
        {
            sentences.Add($"{Text.Count(Losses.Values, "value")} could not be read, and counted as missing.");
        }

        if (Losses.Faults > _shown)
        {
            sentences.Add($"{Text.Count(Losses.Faults - _shown, "more error")} went unlisted.");
        }

        if (sentences.Count > 0)
        {
            reporter.Warn(string.Join(" ", sentences));
        }

        reporter.Explain($"Binned {Text.Count(Rows - Losses.Rows, "row")} on {grid}.");
    }

    /// <summary>Why rows got no cell, with a count for each cause.</summary>
    private string Causes()
    {
        List<string> causes = [];
        AddCause(Losses.Missing, "with missing coordinates");
        AddCause(Losses.Outside, $"outside {grid}");
        AddCause(Losses.Malformed, "with a malformed or impossible coordinate");
        AddCause(Losses.Misfits, "with too few or too many fields");
        return string.Join(", ", causes);

        void AddCause(long count, string cause)
        {
            if (count > 0)
            {
                causes.Add(Invariant($"{count:N0} {cause}"));
            }
        }
    }

    private void Show(RowBatch batch, string? file, long rowsBefore)
    {
        string place = file is null ? "Row" : $"{file}, row";
        foreach (var (row, error) in batch.Errors.Take(MostShown - _shown))
        {
            _shown++;
            reporter.RowFault(error.At(Invariant($"{place} {rowsBefore + row + 1}")));
        }
    }
}
