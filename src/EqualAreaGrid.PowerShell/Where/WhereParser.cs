using System.Management.Automation.Language;
using System.Reflection;
using EqualAreaGrid.Binning;

namespace EqualAreaGrid.PowerShell;

/// <summary>Parses a -Where block into a condition that Core evaluates by column. The block is never run.</summary>
internal sealed class WhereParser
{
    /// <summary>
    /// Tells where a block was written. The public Module does not: it is null for a script's block, even when a
    /// module's function passes it on. Null if this PowerShell lacks the property.
    /// </summary>
    private static readonly PropertyInfo? SessionStateProperty = typeof(ScriptBlock).GetProperty(
        nameof(SessionState),
        BindingFlags.NonPublic | BindingFlags.Instance
    );

    private readonly WhereTermParser _terms;
    private readonly WherePredicateBuilder _predicates;

    private WhereParser(SessionState variables, BinningPlan plan, CancellationToken cancellation)
    {
        _terms = new WhereTermParser(variables);
        _predicates = new WherePredicateBuilder(plan.CreateConstantTimeParser(), cancellation);
    }

    /// <param name="block">The script block.</param>
    /// <param name="caller">Supplies the variables, if the block was made from text and so belongs nowhere.</param>
    /// <param name="plan">Supplies the time zone and date order for times in the block.</param>
    /// <param name="cancellation">Stops the matching of patterns.</param>
    public static Condition Parse(
        ScriptBlock block,
        SessionState caller,
        BinningPlan plan,
        CancellationToken cancellation = default
    )
    {
        var script = block.Ast as ScriptBlockAst;
        bool isPlain = script is { ParamBlock: null, BeginBlock: null, ProcessBlock: null, EndBlock.Traps: null };
        if (!isPlain || script!.EndBlock.Statements is not [var only])
        {
            throw Unsupported(block.Ast, "it must be one expression");
        }

        var variables = block.Module?.SessionState ?? SessionStateProperty?.GetValue(block) as SessionState ?? caller;
        var parser = new WhereParser(variables, plan, cancellation);
        var root = parser.ParsePredicate(WhereTermParser.RequireExpression(only));
        return new Condition(root, parser._predicates.Operands);
    }

    public static GridException Unsupported(Ast node, string reason) =>
        new(
            ErrorId.UnsupportedFilter,
            $"-Where cannot take {Text.Quoted(node.Extent.Text.Trim())}: {reason}.",
            "Where-Object takes any test, on rows from Import-Csv."
        );

    private Predicate ParsePredicate(ExpressionAst node) =>
        node switch
        {
            ParenExpressionAst inner => ParsePredicate(WhereTermParser.RequireExpression(inner.Pipeline)),
            UnaryExpressionAst { TokenKind: TokenKind.Not or TokenKind.Exclaim } not => new Predicate.Not(
                ParsePredicate(not.Child)
            ),
            BinaryExpressionAst { Operator: TokenKind.And } and => new Predicate.And(
                ParsePredicate(and.Left),
                ParsePredicate(and.Right)
            ),
            BinaryExpressionAst { Operator: TokenKind.Or } or => new Predicate.Or(
                ParsePredicate(or.Left),
                ParsePredicate(or.Right)
            ),
            BinaryExpressionAst comparison => _predicates.Build(
                comparison,
                _terms.Parse(comparison.Left),
                _terms.Parse(comparison.Right)
            ),
            _ => throw Unsupported(node, "it is no comparison, such as $_.ok -eq $true or $_.name -ne $null"),
        };
}
