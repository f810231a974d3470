using System.Management.Automation.Language;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>Parses a -Where block into a condition that Core evaluates by column. The block is never run.</summary>
internal sealed class WhereReader
{
    private readonly WhereTerms _terms;
    private readonly WhereTests _tests;

    private WhereReader(SessionState caller, BinningPlan plan)
    {
        _terms = new WhereTerms(caller);
        _tests = new WhereTests(new TimeParser(plan.TimeZone, plan.DateOrder));
    }

    /// <param name="block">The script block.</param>
    /// <param name="caller">Supplies the variables, unless the block is a closure or belongs to a module.</param>
    /// <param name="plan">Supplies the time zone and date order for times in the block.</param>
    public static Condition Read(ScriptBlock block, SessionState caller, BinningPlan plan)
    {
        var script = block.Ast as ScriptBlockAst;
        bool isPlain = script is { ParamBlock: null, BeginBlock: null, ProcessBlock: null, EndBlock.Traps: null };
        if (!isPlain || script!.EndBlock.Statements is not [var only])
        {
            throw Refused(block.Ast, "it must be one expression");
        }

        var reader = new WhereReader(block.Module?.SessionState ?? caller, plan);
        var root = reader.TestOf(WhereTerms.ExpressionIn(only));
        return new Condition(root, reader._tests.Operands);
    }

    public static GridException Refused(Ast part, string reason) =>
        new(
            ErrorId.UnsupportedFilter,
            $"-Where cannot take {Text.Quoted(part.Extent.Text.Trim())}: {reason}.",
            "Where-Object takes any test, on rows from Import-Csv."
        );

    private Predicate TestOf(ExpressionAst part) =>
        part switch
        {
            ParenExpressionAst inner => TestOf(WhereTerms.ExpressionIn(inner.Pipeline)),
            UnaryExpressionAst { TokenKind: TokenKind.Not or TokenKind.Exclaim } not => new Predicate.Not(
                TestOf(not.Child)
            ),
            BinaryExpressionAst { Operator: TokenKind.And } and => new Predicate.And(
                TestOf(and.Left),
                TestOf(and.Right)
            ),
            BinaryExpressionAst { Operator: TokenKind.Or } or => new Predicate.Or(TestOf(or.Left), TestOf(or.Right)),
            BinaryExpressionAst comparison => _tests.Of(
                comparison,
                _terms.Of(comparison.Left),
                _terms.Of(comparison.Right)
            ),
            _ => throw Refused(part, "it is no comparison, such as $_.ok -eq $true or $_.name -ne $null"),
        };
}
