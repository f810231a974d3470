using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// Settles 1,234 and 1.234 in rows that come back. Export-Csv writes its culture's decimal mark and no thousands;
/// a spreadsheet may write both. A result's centre and density show which mark is the decimal one, row by row.
/// </summary>
/// <param name="culture">What the user's -Culture says.</param>
/// <param name="shape">The rows' columns.</param>
/// <param name="witnesses">The columns that show a row's decimal mark.</param>
internal sealed class StoredNumbers(DecimalMark culture, RowShape shape, int[] witnesses)
{
    private static readonly Notation Unknown = new(null);
    private static readonly Notation PointSeen = new(null, DecimalMark.PointSeen);
    private static readonly Notation CommaSeen = new(null, DecimalMark.CommaSeen);
    private static readonly Notation EitherIsDecimal = new(null, DecimalMark.Either);

    private readonly Notation? _told = culture == DecimalMark.Unknown ? null : new Notation(null, culture);

    /// <summary>Reads every number that needs no settling, and no other.</summary>
    public static Notation Wary { get; } = new(null, DecimalMark.Doubted);

    public Reading Read(IBatch batch, int row, int column, Role role)
    {
        var shown = ShownIn(batch, row);
        bool isUsers = !shape.IsResult || (role is Role.Value or Role.Group && shape.Kind != TableKind.Derived);
        if (isUsers)
        {
            return batch.Read(row, column, _told ?? shown ?? Unknown);
        }

        if (shown is null)
        {
            // A count has no fraction, so 2,000 is more likely two thousand than two.
            return batch.Read(row, column, _told ?? (role == Role.Count ? Wary : EitherIsDecimal));
        }

        var reading = batch.Read(row, column, shown);
        return reading.Flaw == Flaw.AmbiguousMark && _told is not null ? batch.Read(row, column, _told) : reading;
    }

    private Notation? ShownIn(IBatch batch, int row)
    {
        foreach (int column in witnesses)
        {
            string text = batch.ValueOf(row, column) as string ?? "";
            int mark = text.LastIndexOfAny(['.', ',']);
            if (mark >= 0)
            {
                return text[mark] == '.' ? PointSeen : CommaSeen;
            }
        }

        return null;
    }
}
