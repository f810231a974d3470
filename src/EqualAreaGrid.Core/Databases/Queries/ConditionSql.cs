using System.Text;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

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

    /// <summary>
    /// Converts a PowerShell wildcard pattern to a regular expression that all three engines read alike.
    /// </summary>
    private static string WildcardToRegex(string wildcards)
    {
        var pattern = new StringBuilder("^");
        bool isInSet = false;
        for (int i = 0; i < wildcards.Length; i++)
        {
            char next = wildcards[i];
            bool isEscaped = next == '`' && i + 1 < wildcards.Length;
            bool closesSet = isInSet && next == ']' && wildcards[i - 1] != '[';
            pattern.Append(
                next switch
                {
                    _ when isEscaped => Literal(wildcards[++i]),
                    '*' when !isInSet => ".*",
                    '?' when !isInSet => ".",
                    '[' when !isInSet => "[",
                    '-' when isInSet => "-",
                    _ => closesSet ? "]" : Literal(next),
                }
            );
            isInSet = (isInSet && !closesSet) || next == '[';
        }

        return pattern.Append('$').ToString();

        static string Literal(char c) => @"\.+*?()|[]{}^$-".Contains(c) ? $@"\{c}" : c.ToString();
    }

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
        string op = OperatorSymbol(test.Operator);
        if (column is not TimeColumn time)
        {
            string number = fields.NumberOf(column, test.IsBoolean);
            return DbDialect.And($"{number} {op} {fields.ConstantFor(column, test.Value)}", IsFinite(number));
        }

        var times = fields.TimesOf(time, needsTimeOfDay: true);
        var instant = TimeParser.ToDateTime(test.Value);
        var wallClock = fields.ToWallClock(instant);
        string ifInstant = fields.Times.CompareInstants(times.Sql, op, instant);
        return $"({fields.Times.ByKind(times, ifInstant, fields.Times.CompareWallClocks(times.Sql, op, wallClock))})";
    }

    private string ToSql(Predicate.ColumnComparison test)
    {
        var column = bound.FilterColumns[test.Operand];
        var other = bound.FilterColumns[test.Other];
        if (column is TimeColumn time && other is TimeColumn otherTime)
        {
            return $"({WallClockOf(time)} {OperatorSymbol(test.Operator)} {WallClockOf(otherTime)})";
        }

        string number = fields.NumberOf(column);
        string otherNumber = fields.NumberOf(other);
        return DbDialect.And(
            $"{number} {OperatorSymbol(test.Operator)} {otherNumber}",
            IsFinite(number),
            IsFinite(otherNumber)
        );

        string WallClockOf(TimeColumn times) => fields.Times.WallClockOf(fields.TimesOf(times, needsTimeOfDay: true));
    }

    private string ToSql(Predicate.In test)
    {
        var column = bound.FilterColumns[test.Operand];
        if (column is TimeColumn)
        {
            var comparison = test.MustBeIn ? ComparisonOperator.Equal : ComparisonOperator.NotEqual;
            string[] conditions =
            [
                .. test.Values.Select(time => ToSql(new Predicate.Comparison(test.Operand, comparison, time))),
            ];
            return test.MustBeIn
                ? DbDialect.Or([DbDialect.IsIn("0", []), .. conditions])
                : DbDialect.And([$"NOT {fields.IsMissing(column.Index)}", .. conditions]);
        }

        string number = fields.NumberOf(column);
        string isIn = DbDialect.IsIn(number, test.Values.Select(value => fields.ConstantFor(column, value)));
        return test.MustBeIn ? isIn : DbDialect.And($"NOT {isIn}", IsFinite(number));
    }

    private string ToSql(Predicate.TextMatch test)
    {
        var rule = test.Rule;
        string text = TextOf(test.Operand, rule);
        string isMatch = rule.Kind switch
        {
            TextRuleKind.Like => _sql.Matches(text, WildcardToRegex(rule.Texts[0]), rule.IsCaseSensitive),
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
