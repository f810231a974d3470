namespace EqualAreaGrid.Databases;

/// <summary>One group column in SQL: a -GroupBy column, or the period.</summary>
/// <param name="Name">The column's name in the result.</param>
/// <param name="Key">The step by which rows are grouped.</param>
/// <param name="LabelOf">Makes the label's SQL from the key, or from <see cref="Spelling"/> if there is one.</param>
internal sealed record GroupSql(string Name, string Key, Func<string, string> LabelOf)
{
    /// <summary>The aggregate that picks one spelling for a key that several share; null for other keys.</summary>
    public string? Spelling { get; private init; }

    /// <summary>
    /// Groups by stored values, which is fastest. The caller merges labels that differ only in case or padding.
    /// </summary>
    public static GroupSql ByStoredValue(SqlSteps steps, FieldSql fields, int index)
    {
        var column = fields.Table.Columns[index];
        // Any other column is cast to text, since not every type can be grouped by.
        string value = column.HoldsNumbers || column.HoldsTimes ? column.Sql : fields.Sql.AsText(column.Sql);
        return new GroupSql(column.Name, steps.AddInput($"group_{index}", value), LabelOf);

        string LabelOf(string grouped) =>
            column.HoldsTimes ? fields.Sql.Times.LabelOf(new SqlTime(grouped, column.Kind)) : grouped;
    }

    /// <summary>Groups by labels as in a file: trimmed, and ignoring case unless case-sensitive.</summary>
    public static GroupSql ByLabel(SqlSteps steps, FieldSql fields, int index, bool isCaseSensitive)
    {
        var column = fields.Table.Columns[index];
        if (column.HoldsNumbers || column.HoldsTimes)
        {
            return ByStoredValue(steps, fields, index);
        }

        string label = steps.AddInput($"label_{index}", fields.LabelOf(index));
        string? isDecimal = fields.HoldsDecimalsOfAnyScale(index) is { } condition
            ? steps.AddInput($"is_decimal_{index}", condition)
            : null;
        string key = fields.KeyOf(label, isDecimal, isCaseSensitive);
        return key == label
            ? new GroupSql(column.Name, label, grouped => grouped)
            : new GroupSql(column.Name, steps.Add($"group_{index}", key), grouped => grouped)
            {
                Spelling = $"min({label})",
            };
    }
}
