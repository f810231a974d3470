using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>The rows that got no cell, by cause; the values that could not be read; and the errors that these make.</summary>
internal readonly record struct Losses(
    long Missing = 0,
    long Outside = 0,
    long Malformed = 0,
    long Misfits = 0,
    long Values = 0,
    long Faults = 0
)
{
    public long Rows => Missing + Outside + Malformed + Misfits;

    public static Losses operator +(Losses a, Losses b) =>
        new(
            a.Missing + b.Missing,
            a.Outside + b.Outside,
            a.Malformed + b.Malformed,
            a.Misfits + b.Misfits,
            a.Values + b.Values,
            a.Faults + b.Faults
        );
}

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
            Show(batch, file is null ? "Row" : file + ", row", rowsBefore);
        }
    }

    public void Close()
    {
        (long Count, string Cause)[] causes =
        [
            (Losses.Missing, "with missing coordinates"),
            (Losses.Outside, $"outside {grid}"),
            (Losses.Malformed, "with a malformed or impossible coordinate"),
            (Losses.Misfits, "with too few or too many fields"),
        ];
        string lost = string.Join(
            ", ",
            causes.Where(cause => cause.Count > 0).Select(cause => Invariant($"{cause.Count:N0} {cause.Cause}"))
        );
        string warning =
            (Losses.Rows > 0 ? Invariant($"{Losses.Rows:N0} of {Text.Count(Rows, "row")} got no cell: {lost}. ") : "")
            + (
                Losses.Values > 0
                    ? $"{Text.Count(Losses.Values, "value")} could not be read, and counted as missing. "
                    : ""
            )
            + (Losses.Faults > _shown ? $"{Text.Count(Losses.Faults - _shown, "more error")} went unlisted." : "");
        if (warning.Length > 0)
        {
            reporter.Warn(warning.TrimEnd());
        }

        reporter.Explain($"Binned {Text.Count(Rows - Losses.Rows, "row")} on {grid}.");
    }

    private void Show(RowBatch batch, string place, long rowsBefore)
    {
        foreach (var (row, error) in batch.Errors.Take(MostShown - _shown))
        {
            _shown++;
            reporter.RowFault(error.At(Invariant($"{place} {rowsBefore + row + 1}")));
        }
    }
}
