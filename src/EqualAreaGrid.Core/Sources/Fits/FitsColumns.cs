using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Creates the columns of a FITS binary table, with all that its header states about them.</summary>
internal sealed class FitsColumns(FitsHeader header, FitsField[] fields)
{
    private const string YamlStart = "--BEGIN-ASTROPY-SERIALIZED-COLUMNS--";
    private const string YamlEnd = "--END-ASTROPY-SERIALIZED-COLUMNS--";

    /// <summary>Astropy cuts a line of YAML after this many characters, and ends the card with a backslash.</summary>
    private const int YamlCardLength = 70;

    private readonly Keywords _keywords = header.Keywords;
    private readonly TimeKeywords _times = new(header.Keywords);

    public Column[] Create()
    {
        string[] numbers = [.. Enumerable.Range(1, fields.Length).Select(number => Invariant($"{number}"))];
        var declared = AstroColumnInfo.ToColumns(Array.ConvertAll(numbers, InfoOf));
        Column[] columns = [.. declared.Select((column, i) => Describe(column, fields[i], numbers[i]))];
        if (header.Comments.Exists(comment => comment.Contains(SerializedColumns.Key)))
        {
            SerializedColumns.Describe(columns, YamlParser.Parse(ReadYamlLines(), header.Path));
        }

        return ColumnCollector.WithUniqueNames(columns);
    }

    private AstroColumnInfo InfoOf(string number)
    {
        string? coordinateUnit = IsTransformed(number) ? null : header.GetText("TCUNI" + number);
        string unit = header.GetText("TUNIT" + number) ?? coordinateUnit ?? "";
        return new AstroColumnInfo(header.GetText("TTYPE" + number) ?? "", unit, header.GetText("TUCD" + number) ?? "");
    }

    /// <summary>Whether the column holds pixels, which other keywords turn into coordinates.</summary>
    private bool IsTransformed(string number) => _keywords.NumberOf("TCDLT" + number) is not (null or 1);

    private Column Describe(Column column, FitsField field, string number)
    {
        column = _keywords.WithFrame(column, number) with
        {
            Type = field.Type.IsScalarNumber ? ColumnType.Number : ColumnType.Unstated,
            Refusal = field.Refusal,
        };

        if (IsTransformed(number) && !Units.StatesDegrees(column))
        {
            string name = $"pixels of {_keywords["TCTYP" + number] ?? "a projection"}";
            column = column with { CoordinateSystem = new CoordinateSystem(name, CoordinateSystemKind.NotDegrees) };
        }

        if (field.Type.Primitive == PrimitiveType.Character)
        {
            return _times.DescribeText(column, number);
        }

        bool mayCountTime = field.Type.IsScalarNumber || (field.IsPairOfDoubles && _times.IsTime(column, number));
        return mayCountTime ? _times.DescribeNumbers(column, number) : column;
    }

    private IEnumerable<string> ReadYamlLines()
    {
        string line = "";
        foreach (string card in header.Comments.SkipWhile(card => card != YamlStart).Skip(1))
        {
            if (card == YamlEnd)
            {
                break;
            }

            bool continues = card.Length == YamlCardLength + 1 && card[YamlCardLength] == '\\';
            line += continues ? card[..YamlCardLength] : card;
            if (!continues)
            {
                yield return line;
                line = "";
            }
        }
    }
}
