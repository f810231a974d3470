using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The column of cell numbers that is added to rows. With <c>auto</c>, a column with the grid's id follows it.
/// </summary>
internal sealed class CellNumberColumn(string name, BinningPlan plan)
{
    private const string CellNumber = nameof(ICell.CellNumber);
    private const string GridColumn = nameof(Grid);

    private readonly bool _isCellNumber = Text.SameName(name, CellNumber);
    private readonly string _gridId = plan.Grid.Id;

    public string Name => name;

    /// <summary>The constant fields that follow the cell number in every row.</summary>
    public Field[] ExtraFields { get; } = plan.IsGridFromAuto ? [new Field(GridColumnFor(name), plan.Grid.Id)] : [];

    public string[] Names => [name, .. ExtraFields.Select(after => after.Name)];

    /// <summary>
    /// True for a Grid column if the new column is CellNumber. Grid describes CellNumber, so it must get the new grid's
    /// id.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool Overwrites(string column) => _isCellNumber && Text.SameName(column, GridColumn);

    /// <summary>
    /// Replaces an old grid id with the new one. A Grid column of the user's own, such as a map square, stays as it is.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public Field WithNewGridId(Field field) =>
        Overwrites(field.Name) && GridIdParser.HasKindPrefix(Text.Of(field.Value))
            ? field with
            {
                Value = _gridId,
            }
            : field;

    /// <summary>Fills a list with a row's fields, and then its cell number.</summary>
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

    /// <summary>Throws if an input column has the name of a new column.</summary>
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
