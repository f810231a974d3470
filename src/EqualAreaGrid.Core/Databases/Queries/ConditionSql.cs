using System.Text;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Databases;

/// <summary>Translates -Where to SQL. As in a file, a missing value fails every test but -eq $null.</summary>
internal sealed class ConditionSql(FieldSql fields, BoundPlan bound)
{
    private readonly Sql _sql = fields.Sql;

    /// <summary>Returns the SQL condition, or null if there is no -Where.</summary>
    public string? Write() => bound.Where is { } condition ? Of(condition.Root) : null;

    private static string SignOf(ComparisonOperator comparison) =>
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
    private static string PatternOf(string wildcards)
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

    private string Of(Predicate predicate) =>
        predicate switch
        {
            Predicate.And(var left, var right) => Sql.All(Of(left), Of(right)),
            Predicate.Or(var left, var right) => Sql.Any(Of(left), Of(right)),
            Predicate.Not(var inner) => $"(NOT {_sql.Surely(Of(inner))})",
            Predicate.IsMissing(var operand) => fields.IsMissing(bound.FilterColumns[operand].Index),
            Predicate.Comparison compares => Of(compares),
            Predicate.ColumnComparison compares => Of(compares),
            Predicate.In among => Of(among),
            Predicate.TextMatch matches => Of(matches),
            _ => Of((Predicate.TextColumnMatch)predicate),
        };

    private string Of(Predicate.Comparison test)
    {
        var column = bound.FilterColumns[test.Operand];
        string how = SignOf(test.Operator);
        if (column is not TimeColumn time)
        {
            string number = fields.NumberOf(column, test.IsBoolean);
            return Sql.All($"{number} {how} {fields.ConstantFor(column, test.Value)}", IsPresent(number));
        }

        var times = fields.TimesOf(time, needsClock: true);
        var clock = TimeParser.ToDateTime(test.Value);
        string ofInstants = fields.Times.CompareInstants(times.Value, how, fields.InstantAt(clock));
        return $"({fields.Times.ByKind(times, ofInstants, fields.Times.CompareClocks(times.Value, how, clock))})";
    }

    private string Of(Predicate.ColumnComparison test)
    {
        var column = bound.FilterColumns[test.Operand];
        var other = bound.FilterColumns[test.Other];
        if (column is TimeColumn time && other is TimeColumn otherTime)
        {
            return $"({ClockOf(time)} {SignOf(test.Operator)} {ClockOf(otherTime)})";
        }

        string number = fields.NumberOf(column);
        string otherNumber = fields.NumberOf(other);
        return Sql.All($"{number} {SignOf(test.Operator)} {otherNumber}", IsPresent(number), IsPresent(otherNumber));

        string ClockOf(TimeColumn times) => fields.Times.ClockOf(fields.TimesOf(times, needsClock: true));
    }

    private string Of(Predicate.In test)
    {
        var column = bound.FilterColumns[test.Operand];
        if (column is TimeColumn)
        {
            var comparison = test.MustBeIn ? ComparisonOperator.Equal : ComparisonOperator.NotEqual;
            string[] tests =
            [
                .. test.Values.Select(time => Of(new Predicate.Comparison(test.Operand, comparison, time))),
            ];
            return test.MustBeIn
                ? Sql.Any([Sql.IsAmong("0", []), .. tests])
                : Sql.All([$"NOT {fields.IsMissing(column.Index)}", .. tests]);
        }

        string number = fields.NumberOf(column);
        string isAmong = Sql.IsAmong(number, test.Values.Select(value => fields.ConstantFor(column, value)));
        return test.MustBeIn ? isAmong : Sql.All($"NOT {isAmong}", IsPresent(number));
    }

    private string Of(Predicate.TextMatch test)
    {
        var rule = test.Rule;
        string text = TextOf(test.Operand, rule);
        string holds = rule.Kind switch
        {
            TextRuleKind.Like => _sql.Matches(text, PatternOf(rule.Texts[0]), rule.IsCaseSensitive),
            TextRuleKind.Match => _sql.Matches(text, rule.Texts[0], rule.IsCaseSensitive),
            _ => Sql.IsAmong(Folded(text, rule), rule.Texts.Select(item => Folded(_sql.Text(item), rule))),
        };
        return Sql.All(rule.IsNegated ? $"NOT {holds}" : holds, $"NOT {fields.IsBlank(text)}");
    }

    private string Of(Predicate.TextColumnMatch test)
    {
        string text = TextOf(test.Operand, test.Rule);
        string other = TextOf(test.Other, test.Rule);
        string how = test.Rule.IsNegated ? "<>" : "=";
        return Sql.All(
            $"{Folded(text, test.Rule)} {how} {Folded(other, test.Rule)}",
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

    private string Folded(string text, TextRule rule) => rule.IsCaseSensitive ? text : _sql.Lower(text);

    private string IsPresent(string number) => $"abs({number}) <= {_sql.Real(double.MaxValue)}";
}
