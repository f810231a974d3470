namespace EqualAreaGrid.Sources;

/// <summary>What stands between a header and the data: a row of units, rules of dashes, or nothing.</summary>
/// <param name="End">The index in the text after it.</param>
/// <param name="UnitNames">The fields of the units row; none if there is no such row.</param>
internal sealed record UnderHeader(int End, string[] UnitNames)
{
    private const int MaxRows = 3;

    private static readonly char[] RuleCharacters = ['-', '=', '+', ':', ' '];

    public static UnderHeader Of(Header header)
    {
        int end = header.Names.End;
        string[] units = [];
        for (int i = 0; i < Math.Min(MaxRows, header.Sample.Count); i++)
        {
            var row = header.Sample[i];
            bool isRule = IsRule(row);
            if (!isRule && !IsUnits(row, header.Keys))
            {
                break;
            }

            end = row.End;
            if (!isRule && units.Length == 0)
            {
                units = row.Fields;
            }
        }

        return new UnderHeader(end, units);
    }

    public string UnitOf(int column) => column < UnitNames.Length ? UnitNames[column] : "";

    /// <summary>Whether a row is a line drawn under the header. Single dashes alone are no such line.</summary>
    private static bool IsRule(Record row)
    {
        bool hasLongStroke = false;
        foreach (string field in row.Fields)
        {
            if (field.Trim(RuleCharacters).Length > 0)
            {
                return false;
            }

            hasLongStroke |= field.Trim().Length > 1;
        }

        return hasLongStroke;
    }

    /// <summary>Whether a row has a unit under each key column. A dash will do in a row without digits.</summary>
    private static bool IsUnits(Record row, int[] keys)
    {
        foreach (int key in keys)
        {
            if (key >= row.Fields.Length)
            {
                return false;
            }

            string field = row.Fields[key];
            bool saysNoUnit = Units.IsDash(field) && !HasDigits(row);
            if (!saysNoUnit && !Units.IsUnit(field))
            {
                return false;
            }
        }

        return keys.Length > 0;
    }

    private static bool HasDigits(Record row) => row.Fields.Any(field => field.Any(char.IsDigit));
}
