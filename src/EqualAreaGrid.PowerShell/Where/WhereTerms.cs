using System.Collections;
using System.Globalization;
using System.Management.Automation.Language;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>One side of a comparison in -Where: a column, or a constant.</summary>
internal abstract record Term
{
    /// <summary>A column such as $_.mag. Kind is set if the column is cast, as in [string] $_.id.</summary>
    public sealed record OfRow(string Name, OperandKind? Kind = null) : Term;

    public sealed record Constant(object? Value) : Term;
}

/// <summary>Parses the sides of a -Where block's comparisons, and evaluates constants and variables.</summary>
internal sealed class WhereTerms(SessionState caller)
{
    public static ExpressionAst ExpressionIn(StatementAst statement) =>
        (statement as PipelineAst)?.GetPureExpression()
        ?? throw WhereReader.Refused(statement, "commands are not run, so put the result in a variable first");

    public Term Of(ExpressionAst part)
    {
        switch (part)
        {
            case ParenExpressionAst inner:
                return Of(ExpressionIn(inner.Pipeline));
            case ConvertExpressionAst cast when Of(cast.Child) is Term.OfRow column:
                return column with { Kind = KindOf(cast) };
            case MemberExpressionAst member when ColumnName(member) is { } name:
                return new Term.OfRow(name);
            default:
                return new Term.Constant(ValueOf(part));
        }
    }

    private static bool IsRow(VariableExpressionAst variable) =>
        variable.VariablePath.UserPath == "_" || Text.SameName(variable.VariablePath.UserPath, "PSItem");

    /// <summary>Refuses integer casts, which would round each value: that is seldom meant.</summary>
    private static OperandKind KindOf(ConvertExpressionAst cast) =>
        Type.GetTypeCode(cast.StaticType) switch
        {
            TypeCode.Double or TypeCode.Single or TypeCode.Decimal => OperandKind.Number,
            TypeCode.DateTime => OperandKind.Time,
            TypeCode.String => OperandKind.Text,
            _ => throw WhereReader.Refused(
                cast,
                "a column can be cast only to [double], [datetime] or [string], and beside a number it needs no cast"
            ),
        };

    private static object? Cast(object? value, ConvertExpressionAst cast)
    {
        bool isPlainType =
            Type.GetTypeCode(cast.StaticType) != TypeCode.Object || cast.StaticType == typeof(DateTimeOffset);
        if (
            !isPlainType
            || !LanguagePrimitives.TryConvertTo(
                value,
                cast.StaticType,
                CultureInfo.InvariantCulture,
                out object? result
            )
        )
        {
            throw WhereReader.Refused(cast, "it is no number, text or date");
        }

        return result;
    }

    /// <summary>The column name "a.b" for $_.a.b; null if the expression is not a property of $_.</summary>
    private string? ColumnName(MemberExpressionAst member)
    {
        if (member is InvokeMemberExpressionAst or { Static: true })
        {
            return null;
        }

        return member.Expression switch
        {
            VariableExpressionAst variable when IsRow(variable) => Text.Of(ValueOf(member.Member)),
            MemberExpressionAst outer when ColumnName(outer) is { } name => $"{name}.{Text.Of(ValueOf(member.Member))}",
            _ => null,
        };
    }

    private object? ValueOf(Ast part) =>
        part switch
        {
            ConstantExpressionAst constant => constant.Value,
            VariableExpressionAst variable when !IsRow(variable) => Variable(variable),
            ParenExpressionAst inner => ValueOf(ExpressionIn(inner.Pipeline)),
            ConvertExpressionAst cast => Cast(ValueOf(cast.Child), cast),
            ArrayLiteralAst list => list.Elements.Select(ValueOf).ToArray(),
            ArrayExpressionAst list => list
                .SubExpression.Statements.SelectMany(item => ItemsOf(ValueOf(ExpressionIn(item))))
                .ToArray(),
            ExpandableStringExpressionAst text => Expanded(text),
            UnaryExpressionAst { TokenKind: TokenKind.Minus } minus => -new FieldParser(null).ParseArgument(
                ValueOf(minus.Child),
                minus.Child.Extent.Text
            ),
            MemberExpressionAst { Static: false } member and not InvokeMemberExpressionAst => MemberOf(member),
            _ => throw WhereReader.Refused(part, "a side must be a column such as $_.mag, a constant or a variable"),
        };

    /// <summary>The items of a collection, or a single value as a list of one.</summary>
    public static IEnumerable<object?> ItemsOf(object? value) =>
        value is IEnumerable items and not string ? items.Cast<object?>().Select(Wrappers.Unwrapped) : [value];

    /// <summary>Refuses an undefined variable, which would be null and silently match missing values.</summary>
    private object? Variable(VariableExpressionAst variable)
    {
        string name = variable.VariablePath.UserPath;
        if (Text.SameName(name, "null"))
        {
            return null;
        }

        object? value = caller.PSVariable.GetValue(name).Unwrapped();
        if (value is null && (variable.VariablePath.IsDriveQualified || caller.PSVariable.Get(name) is null))
        {
            throw WhereReader.Refused(variable, "there is no such variable");
        }

        return value;
    }

    private object? MemberOf(MemberExpressionAst member)
    {
        object? owner = ValueOf(member.Expression);
        string name = Text.Of(ValueOf(member.Member));
        if (owner is IDictionary table && table.Contains(name))
        {
            return table[name].Unwrapped();
        }

        var property = owner is null ? null : PSObject.AsPSObject(owner).Properties[name];
        return (property ?? throw WhereReader.Refused(member, "there is no such property")).Value.Unwrapped();
    }

    /// <summary>Expands a double-quoted string. Only variables are allowed in it, so no code runs.</summary>
    private string Expanded(ExpandableStringExpressionAst text)
    {
        foreach (var nested in text.NestedExpressions)
        {
            if (nested is not VariableExpressionAst)
            {
                throw WhereReader.Refused(text, "only variables may stand in quotes");
            }

            ValueOf(nested);
        }

        return Text.Of(
            caller.InvokeCommand.InvokeScript(caller, ScriptBlock.Create(text.Extent.Text)).Single().Unwrapped()
        );
    }
}
