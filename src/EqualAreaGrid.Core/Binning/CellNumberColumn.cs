using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>The column that rows get for their cell numbers. On auto, one that names the grid follows it.</summary>
internal sealed class CellNumberColumn(string name, BinningPlan plan)
{
    private const string CellNumber = nameof(ICell.CellNumber);
    private const string GridColumn = nameof(Grid);

    private readonly bool _isCellNumber = Text.SameName(name, CellNumber);
    private readonly string _gridId = plan.Grid.Id;

    public string Name => name;

    /// <summary>What follows the cell number in every row.</summary>
    public Field[] ExtraFields { get; } = plan.IsGridFromAuto ? [new Field(GridColumnFor(name), plan.Grid.Id)] : [];

    public string[] Names => [name, .. ExtraFields.Select(after => after.Name)];

    /// <summary>
    /// A Grid column describes the CellNumber beside it, so a new CellNumber gives it the new grid's id.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool Overwrites(string column) => _isCellNumber && Text.SameName(column, GridColumn);

    /// <summary>
    /// A field as it is to be passed on. A Grid column of the user's own, such as a map square, stays as it is.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public Field WithNewGridId(Field field) =>
        Overwrites(field.Name) && GridId.StartsLikeOne(Text.Of(field.Value)) ? field with { Value = _gridId } : field;

    /// <summary>A row's fields, and then its cell number.</summary>
    [MethodImpl(Hot.Loop)]
    public void Fill(List<Field> fields, INamedRow row, long? cell)
    {
        fields.Clear();
        row.AddFieldsTo(fields);
        for (int i = 0; i < fields.Count; i++)
        {
            RequireNoClash(fields[i].Name);
            fields[i] = WithNewGridId(fields[i]);
        }

        fields.Add(new Field(name, cell));
        fields.AddRange(ExtraFields);
    }

    /// <summary>Refuses a column of the rows that a new one would hide.</summary>
    [MethodImpl(Hot.Inline)]
    public void RequireNoClash(string column)
    {
        if (Text.SameName(column, name) || (ExtraFields is [var grid] && Text.SameName(column, grid.Name)))
        {
            throw new GridException(
                ErrorId.ColumnExists,
                $"The rows already have a column {Text.Quoted(column)}. Name the new one with -As."
            );
        }
    }

    private static string GridColumnFor(string cellColumn) =>
        Text.SameName(cellColumn, CellNumber) ? GridColumn : cellColumn + GridColumn;
}
