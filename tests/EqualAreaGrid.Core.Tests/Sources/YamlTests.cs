using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class YamlTests
{
    [Theory]
    [InlineData("a:\n  b: x y # note\nb: no", "x y")]
    [InlineData("a: {c: [1, {b: no}], b: x\n  y}", "x y")]
    [InlineData("a: !!omap\n- {c: no}\n- b: 'it''s: {x}'", "it's: {x}")]
    [InlineData("a:\n  b: \"caf\\xE9\\u0021\\\n    \\ \\\"x\\\"\"", "café! \"x\"")]
    [InlineData("c: &id1 !tag\n  b: x\na: *id1", "x")]
    [InlineData("a:\n  c: |\n    b: no\n  d:\n  - b: no\n  b: x\n    y", "x y")]
    [InlineData("a:\n  ? c\n  : no\n  ? b\n  : x", "x")]
    [InlineData("a: {c: http://no, b: 12:30}", "12:30")]
    [InlineData("%ECSV 1.0\n---\nno key here\na:\n  c:\n  b: x", "x")]
    public void AValueIsFound(string yaml, string value) => Assert.Equal(value, Parse(yaml)["a"].TextOf("b"));

    [Fact]
    public void DeepNestingIsRefused() => Expect.Error("LimitExceeded", () => Parse("a: " + new string('[', 100_000)));

    [Fact]
    public void ANodeWithManyAliasesIsVisitedOnce()
    {
        var levels = Enumerable.Range(1, 60).Select(i => Invariant($"k{i}: &{i} [*{i - 1}, *{i - 1}]"));
        Assert.Equal(62, Parse("k0: &0 x\n" + string.Join('\n', levels)).Descendants().Count());
    }

    private static YamlNode Parse(string yaml) => YamlParser.Parse([yaml], "test");
}
