using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// Parses imported numbers, and resolves 1,234 and 1.234. Export-Csv writes its culture's decimal mark and no thousands
/// separator; a spreadsheet may write both. Each row's centre and density show its decimal mark.
/// </summary>
/// <param name="culture">The decimal mark of -Culture.</param>
/// <param name="schema">The rows' columns.</param>
/// <param name="decimalMarkColumns">The columns that show a row's decimal mark.</param>
internal sealed class StoredNumberParser(DecimalMark culture, ResultSchema schema, int[] decimalMarkColumns)
{
    private static readonly FieldParser Unknown = new(null);
    private static readonly FieldParser PointSeen = new(null, DecimalMark.PointSeen);
    private static readonly FieldParser CommaSeen = new(null, DecimalMark.CommaSeen);
    private static readonly FieldParser EitherIsDecimal = new(null, DecimalMark.Either);

    private readonly FieldParser? _cultureParser =
        culture == DecimalMark.Unknown ? null : new FieldParser(null, culture);

    /// <summary>Parses every number but the ambiguous ones, such as 1,234 and 1.234.</summary>
    public static FieldParser Unambiguous { get; } = new(null, DecimalMark.Untrusted);

    public ParseResult ParseField(IBatch batch, int row, int column, ColumnRole role)
    {
        var rowParser = ParserForRow(batch, row);
        bool isUserColumn =
            !schema.IsResult || (role is ColumnRole.Value or ColumnRole.Group && schema.Kind != TableKind.Derived);
        if (isUserColumn)
        {
            return batch.ParseField(row, column, _cultureParser ?? rowParser ?? Unknown);
        }

        if (rowParser is null)
        {
            // A count has no fraction, so 2,000 is more likely two thousand than two.
            return batch.ParseField(
                row,
                column,
                _cultureParser ?? (role == ColumnRole.Count ? Unambiguous : EitherIsDecimal)
            );
        }

        var parsed = batch.ParseField(row, column, rowParser);
        return parsed.Error == ParseError.AmbiguousDecimalMark && _cultureParser is not null
            ? batch.ParseField(row, column, _cultureParser)
            : parsed;
    }

    private FieldParser? ParserForRow(IBatch batch, int row)
    {
        foreach (int column in decimalMarkColumns)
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
