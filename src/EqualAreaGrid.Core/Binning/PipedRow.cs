using System.Runtime.CompilerServices;
using EqualAreaGrid.Columns;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>A piped row seen through a reader's columns. Each property is fetched once.</summary>
internal sealed class PipedRow(RowReader reader) : IRows
{
    private readonly int[] _others = [.. reader.Values.Select(value => value.Index), .. reader.Labels];
    private readonly object?[] _values = new object?[reader.Columns.Length];
    private INamedRow _row = null!;

    public int Count => 1;

    /// <summary>A wanted column that the row does not have, if there is one.</summary>
    public string? Absent { get; private set; }

    /// <summary>Moves on to a row, and says whether it has the reader's coordinate columns.</summary>
    [MethodImpl(Hot.Loop)]
    public bool MoveTo(INamedRow row)
    {
        (_row, Absent) = (row, null);
        foreach (int column in _others)
        {
            Absent = Fetch(column) ? Absent : reader.Columns[column].Name;
        }

        return Fetch(reader.First.Index) & Fetch(reader.Second.Index);
    }

    public string? MisfitOf(int row) => null;

    [MethodImpl(Hot.Loop)]
    public void Skim(int column, Notation notation, double[] numbers) =>
        numbers[0] = notation.Read(_values[column]).SoundValue;

    public Reading Read(int row, int column, Notation notation) => notation.Read(_values[column]);

    public string TextOf(int row, int column) => Text.Of(_values[column]);

    public string? StringAt(int column) => _values[column] as string;

    public INamedRow Keep(int row) => _row;

    private bool Fetch(int column) => _row.TryGet(reader.Columns[column].Name, out _values[column]);
}
