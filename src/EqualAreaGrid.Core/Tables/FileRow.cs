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
            // The usual row is let through after one look: it has the right count, and its first field is not padding.
            int count = Fields.Count;
            if (count == _fieldCount && count == _columnCount && Fields[0] is [> ' ' and < '\x7F', ..])
            {
                Misfit = null;
                return true;
            }

            if (IsRow(count))
            {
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
        if (Misfit is not null && Fields.Count > _columnCount)
        {
            return FieldRow.Of([.. layout.Columns.Select(column => column.Name), .. Enumerable.Repeat("", Fields.Count - _columnCount)], Fields.AllText());
        }

        var fields = new Field[_columnCount];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = new(layout.Columns[i].Name, i < Fields.Count ? TextOf(i) : null);
        }

        return new FieldRow(fields);
    }

    public void Dispose() => Fields.Dispose();

    /// <summary>A line that starts with # is a comment, unless it fits the header, as "#1 Main Street" may.</summary>
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private bool IsRow(int count)
    {
        bool fits = count == _fieldCount && IsBlankFrom(_columnCount, count), isRow = !IsBlankFrom(0, count) && (fits || Fields[0].Trim() is not ['#', ..]);
        Misfit = fits || !isRow ? null : Invariant($"it has {Text.Count(count, "field")} under {Text.Count(_columnCount, "column")}, so its values may be shifted.");
        return isRow;
    }

    [MethodImpl(Hot.Loop)]
    private bool IsBlankFrom(int first, int count)
    {
        while (first < count && Fields[first].Trim().IsEmpty)
        {
            first++;
        }

        return first >= count;
    }
}
