using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Operations;

/// <summary>Sets two results on one grid side by side. A cell that only one has is kept, with null for the other.</summary>
internal sealed class CellComparison
{
    private readonly CellValues _reference,
        _difference;

    public CellComparison(CellRows rows, IEnumerable<INamedRow> reference, string? property)
    {
        _reference = new(rows, property);
        foreach (var row in reference)
        {
            _reference.Add(row);
        }

        _difference = new(rows, _reference.Property);
    }

    public void Add(INamedRow difference) => _difference.Add(difference);

    public IEnumerable<List<Field>> Results(IReporter reporter)
    {
        foreach (var side in new[] { _reference, _difference })
        {
            side.RequireProperty();
            side.Close(reporter);
        }

        return _reference
            .Cells.Union(_difference.Cells)
            .OrderBy(cell => cell)
            .Select<long, List<Field>>(cell =>
            {
                double? before = _reference[cell],
                    after = _difference[cell];
                return
                [
                    .. CellFields.Of(_reference.Grid.GetCell(cell)),
                    new("ReferenceValue", before),
                    new("DifferenceValue", after),
                    new("Difference", after - before),
                    new("Ratio", before == 0 ? null : after / before),
                ];
            });
    }
}
