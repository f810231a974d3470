using System.Runtime.CompilerServices;
using EqualAreaGrid.Columns;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Tables;

/// <summary>Steps through the rows of one chunk of a file, past blank rows and comments.</summary>
internal sealed class FileRow(TableLayout layout) : IRow, IDisposable
{
    private readonly int _fieldCount = layout.FieldCount, _columnCount = layout.Columns.Length;

    public FieldSplitter Fields { get; } = new(layout.Dialect);

    public string? Misfit { get; private set; }

    [MethodImpl(Hot.Loop)]
    public bool Next()
    {
        while (Fields.Next())
        {
            int count = Fields.Count;
            bool fits = count == _fieldCount && IsBlankFrom(_columnCount, count);

            // A row that starts with # and fits the header is data, such as "#1 Main Street".
            if (count > 0 && !IsBlankFrom(0, count) && (fits || Fields[0].Trim() is not ['#', ..]))
            {
                Misfit = fits ? null : Invariant($"it has {Text.Count(count, "field")} under {Text.Count(_columnCount, "column")}, so its values may be shifted.");
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Loop)]
    public Reading Read(int column, Notation notation) => notation.Read(Fields[column]);

    public string TextOf(int column) => Fields.TextOf(column);

    /// <summary>A short row has nulls for the fields that it lacks, and a long one has more fields.</summary>
    public INamedRow Keep()
    {
        var fields = new Field[Misfit is null ? _columnCount : Math.Max(_columnCount, Fields.Count)];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = new(i < _columnCount ? layout.Columns[i].Name : TableLayout.NameAt(i), i < Fields.Count ? TextOf(i) : null);
        }

        return new FieldRow(fields);
    }

    public void Dispose() => Fields.Dispose();

    [MethodImpl(Hot.Inline)]
    private bool IsBlankFrom(int first, int count)
    {
        while (first < count && Fields[first].Trim().IsEmpty)
        {
            first++;
        }

        return first >= count;
    }
}
