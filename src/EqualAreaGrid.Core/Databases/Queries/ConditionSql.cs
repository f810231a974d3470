using EqualAreaGrid.Binning;

namespace EqualAreaGrid.Databases;

/// <summary>Translates -Where to SQL. As in a file, a missing value fails every test but -eq $null.</summary>
internal sealed class ConditionSql(FieldSql fields, BoundPlan bound)
{
    private readonly DbDialect _sql = fields.Sql;

    /// <summary>Returns the SQL condition, or null if there is no -Where.</summary>
    public string? Write() => bound.Where is { } condition ? ToSql(condition.Root) : null;

    private static string OperatorSymbol(ComparisonOperator comparison) =>
        comparison switch
        {
            ComparisonOperator.Equal => "=",
            ComparisonOperator.NotEqual => "<>",
            ComparisonOperator.Less => "<",
            ComparisonOperator.LessOrEqual => "<=",
            ComparisonOperator.Greater => ">",
            _ => ">=",
        };

    private string ToSql(Predicate predicate) =>
        predicate switch
        {
            Predicate.And(var left, var right) => DbDialect.And(ToSql(left), ToSql(right)),
            Predicate.Or(var left, var right) => DbDialect.Or(ToSql(left), ToSql(right)),
            Predicate.Not(var inner) => $"(NOT {_sql.IsTrue(ToSql(inner))})",
            Predicate.IsMissing(var operand) => fields.IsMissing(bound.FilterColumns[operand].Index),
            Predicate.Comparison comparison => ToSql(comparison),
            Predicate.ColumnComparison comparison => ToSql(comparison),
            Predicate.In inList => ToSql(inList),
            Predicate.TextMatch match => ToSql(match),
            _ => ToSql((Predicate.TextColumnMatch)predicate),
        };

    private string ToSql(Predicate.Comparison test)
    {
        var column = bound.FilterColumns[test.Operand];
        if (column is TimeColumn time)
        {
            return new TimeColumnSql(fields, time).Compare(test.Operator, test.Value);
        }

        string number = fields.NumberOf(column, test.IsBoolean);
        string constant = fields.ConstantFor(column, test.Value);
        return DbDialect.And($"{number} {OperatorSymbol(test.Operator)} {constant}", IsFinite(number));
    }

    private string ToSql(Predicate.ColumnComparison test)
    {
        var column = bound.FilterColumns[test.Operand];
        var other = bound.FilterColumns[test.Other];
        if (column is TimeColumn time && other is TimeColumn otherTime)
        {
            return new TimeColumnSql(fields, time).Compare(
                OperatorSymbol(test.Operator),
                new TimeColumnSql(fields, otherTime)
            );
        }

        string number = fields.NumberOf(column);
        string otherNumber = fields.NumberOf(other);
        return DbDialect.And(
            $"{number} {OperatorSymbol(test.Operator)} {otherNumber}",
            IsFinite(number),
            IsFinite(otherNumber)
        );
    }

    private string ToSql(Predicate.In test)
    {
        var column = bound.FilterColumns[test.Operand];
        if (column is TimeColumn time)
        {
            var times = new TimeColumnSql(fields, time);
            var equalities = test.Values.Select(value => times.Compare(ComparisonOperator.Equal, value));
            string isListed = DbDialect.Or([DbDialect.Never, .. equalities]);
            return test.MustBeIn ? isListed : DbDialect.And(times.IsComparable, $"NOT {isListed}");
        }

        // By now, true and false have become 1 and 0.
        string number = fields.NumberOf(column, mayBeBoolean: Array.TrueForAll(test.Values, value => value is 0 or 1));

        string isIn = DbDialect.IsIn(number, test.Values.Select(value => fields.ConstantFor(column, value)));
        return test.MustBeIn ? isIn : DbDialect.And($"NOT {isIn}", IsFinite(number));
    }

    private string ToSql(Predicate.TextMatch test)
    {
        var rule = test.Rule;
        string text = TextOf(test.Operand, rule);
        string isMatch = rule.Kind switch
        {
            TextRuleKind.Like => _sql.Matches(text, WildcardRegex.Of(rule.Texts[0]), rule.IsCaseSensitive),
            TextRuleKind.Match => _sql.Matches(text, rule.Texts[0], rule.IsCaseSensitive),
            _ => DbDialect.IsIn(
                FoldCase(text, rule),
                rule.Texts.Select(item => FoldCase(_sql.TextLiteral(item), rule))
            ),
        };
        return DbDialect.And(rule.IsNegated ? $"NOT {isMatch}" : isMatch, $"NOT {fields.IsBlank(text)}");
    }

    private string ToSql(Predicate.TextColumnMatch test)
    {
        string text = TextOf(test.Operand, test.Rule);
        string other = TextOf(test.Other, test.Rule);
        string op = test.Rule.IsNegated ? "<>" : "=";
        return DbDialect.And(
            $"{FoldCase(text, test.Rule)} {op} {FoldCase(other, test.Rule)}",
            $"{text} <> ''",
            $"{other} <> ''"
        );
    }

    /// <summary>Refuses times, and -lt and its kin: each engine has its own time format and collation.</summary>
    private string TextOf(int operand, TextRule rule)
    {
        int index = bound.FilterColumns[operand].Index;
        var column = fields.Table.Columns[index];
        if (rule.Kind == TextRuleKind.Order || column.HoldsTimes)
        {
            throw new GridException(
                ErrorId.UnsupportedFilter,
                $"In a database, -Where cannot test {Text.Quoted(column.Name)} as text in this way.",
                "Compare it with a number, or with a time such as [datetime] '2023-04-01'."
            );
        }

        return fields.TextOf(index);
    }

    private string FoldCase(string text, TextRule rule) => rule.IsCaseSensitive ? text : _sql.Lower(text);

    private string IsFinite(string number) => $"abs({number}) <= {_sql.DoubleLiteral(double.MaxValue)}";
}
