using System.Collections;
using System.Globalization;
using System.Management.Automation.Language;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>One side of a comparison in -Where: a column, or a constant.</summary>
internal abstract record WhereTerm
{
    /// <summary>A column such as $_.mag. Kind is set if the column is cast, as in [string] $_.id.</summary>
    public sealed record Column(string Name, OperandKind? Kind = null) : WhereTerm;

    public sealed record Constant(object? Value) : WhereTerm;
}

/// <summary>Parses the sides of a -Where block's comparisons, and evaluates constants and variables.</summary>
internal sealed class WhereTermParser(SessionState caller)
{
    public static ExpressionAst RequireExpression(StatementAst statement) =>
        (statement as PipelineAst)?.GetPureExpression()
        ?? throw WhereParser.Unsupported(statement, "commands are not run, so put the result in a variable first");

    public WhereTerm Parse(ExpressionAst node)
    {
        switch (node)
        {
            case ParenExpressionAst inner:
                return Parse(RequireExpression(inner.Pipeline));
            case ConvertExpressionAst cast when Parse(cast.Child) is WhereTerm.Column column:
                return column with { Kind = KindOf(cast) };
            case MemberExpressionAst member when ColumnName(member) is { } name:
                return new WhereTerm.Column(name);
            default:
                return new WhereTerm.Constant(Evaluate(node));
        }
    }

    private static bool IsCurrentRow(VariableExpressionAst variable) =>
        variable.VariablePath.UserPath == "_" || Text.SameName(variable.VariablePath.UserPath, "PSItem");

    /// <summary>Refuses integer casts, which would round each value: that is seldom meant.</summary>
    private static OperandKind KindOf(ConvertExpressionAst cast) =>
        Type.GetTypeCode(cast.StaticType) switch
        {
            TypeCode.Double or TypeCode.Single or TypeCode.Decimal => OperandKind.Number,
            TypeCode.DateTime => OperandKind.Time,
            TypeCode.String => OperandKind.Text,
            _ => throw WhereParser.Unsupported(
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
            throw WhereParser.Unsupported(cast, "it is no number, text or date");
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
            VariableExpressionAst variable when IsCurrentRow(variable) => Text.Of(Evaluate(member.Member)),
            MemberExpressionAst outer when ColumnName(outer) is { } name =>
                $"{name}.{Text.Of(Evaluate(member.Member))}",
            _ => null,
        };
    }

    private object? Evaluate(Ast node) =>
        node switch
        {
            ConstantExpressionAst constant => constant.Value,
            VariableExpressionAst variable when !IsCurrentRow(variable) => EvaluateVariable(variable),
            ParenExpressionAst inner => Evaluate(RequireExpression(inner.Pipeline)),
            ConvertExpressionAst cast => Cast(Evaluate(cast.Child), cast),
            ArrayLiteralAst list => list.Elements.Select(Evaluate).ToArray(),
            ArrayExpressionAst list => list
                .SubExpression.Statements.SelectMany(item => ItemsOf(Evaluate(RequireExpression(item))))
                .ToArray(),
            ExpandableStringExpressionAst text => ExpandString(text),
            UnaryExpressionAst { TokenKind: TokenKind.Minus } minus => Negate(Evaluate(minus.Child), minus.Child),
            MemberExpressionAst { Static: false } member and not InvokeMemberExpressionAst => EvaluateMember(member),
            _ => throw WhereParser.Unsupported(
                node,
                "a side must be a column such as $_.mag, a constant or a variable"
            ),
        };

    /// <summary>The items of a collection, or a single value as a list of one.</summary>
    public static IEnumerable<object?> ItemsOf(object? value) =>
        IsCollection(value) ? ((IEnumerable)value!).Cast<object?>().Select(PSObjectExtensions.Unwrap) : [value];

    public static bool IsCollection(object? value) => value is IEnumerable and not string;

    private static object Negate(object? value, Ast node) =>
        LargeIntegers.Of(value) is { } integer
            ? (object)-integer
            : -new FieldParser(null).ParseArgument(value, node.Extent.Text);

    /// <summary>Refuses an undefined variable, which would be null and silently match missing values.</summary>
    private object? EvaluateVariable(VariableExpressionAst variable)
    {
        string name = variable.VariablePath.UserPath;
        if (Text.SameName(name, "null"))
        {
            return null;
        }

        object? value = caller.PSVariable.GetValue(name).Unwrap();
        if (value is null && (variable.VariablePath.IsDriveQualified || caller.PSVariable.Get(name) is null))
        {
            throw WhereParser.Unsupported(variable, "there is no such variable");
        }

        return value;
    }

    private object? EvaluateMember(MemberExpressionAst member)
    {
        object? owner = Evaluate(member.Expression);
        string name = Text.Of(Evaluate(member.Member));
        if (owner is IDictionary table && table.Contains(name))
        {
            return table[name].Unwrap();
        }

        var property = owner is null ? null : PSObject.AsPSObject(owner).Properties[name];
        return (property ?? throw WhereParser.Unsupported(member, "there is no such property")).Value.Unwrap();
    }

    /// <summary>Expands a double-quoted string. Only variables are allowed in it, so no code runs.</summary>
    private string ExpandString(ExpandableStringExpressionAst text)
    {
        foreach (var nested in text.NestedExpressions)
        {
            if (nested is not VariableExpressionAst)
            {
                throw WhereParser.Unsupported(text, "only variables may stand in quotes");
            }

            Evaluate(nested);
        }

        return Text.Of(
            caller.InvokeCommand.InvokeScript(caller, ScriptBlock.Create(text.Extent.Text)).Single().Unwrap()
        );
    }
}
