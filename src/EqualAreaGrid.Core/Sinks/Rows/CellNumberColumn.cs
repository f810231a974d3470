using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Sinks;

/// <summary>The column that rows get for their cell numbers.</summary>
internal sealed class CellNumberColumn(string name, Grid grid)
{
    private readonly bool _isCellNumber = Text.SameName(name, Names.CellNumber);

    public string Name => name;

    /// <summary>A Grid column describes the CellNumber beside it, so a new CellNumber gives it the new grid's id.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Renews(string column) => _isCellNumber && Text.SameName(column, Names.Grid);

    /// <summary>A field as it is to be passed on. A Grid column of the user's own, such as a map square, stays as it is.</summary>
    [MethodImpl(Hot.Inline)]
    public Field Renewed(Field field) =>
        Renews(field.Name) && GridId.StartsLikeOne(Text.Of(field.Value)) ? field with { Value = grid.Id } : field;

    /// <summary>A row's fields, and its cell number last.</summary>
    [MethodImpl(Hot.Loop)]
    public void Fill(List<Field> fields, INamedRow row, long? cell)
    {
        fields.Clear();
        row.AddFieldsTo(fields);
        for (int i = 0; i < fields.Count; i++)
        {
            if (Text.SameName(fields[i].Name, name))
            {
                throw Binner.ColumnExists(name);
            }

            fields[i] = Renewed(fields[i]);
        }

        fields.Add(new Field(name, cell));
    }
}
