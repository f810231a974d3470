namespace EqualAreaGrid.Tests;

/// <summary>What is taken for an id, and what a user is told of a bad one.</summary>
public class GridIdTextTests
{
    [Theory]
    [InlineData(" HEALPix:x", true)]
    [InlineData("sreag:18", true)]
    [InlineData("sreag", false)]
    [InlineData("FN42:ab", false)]
    public void TextStartsLikeAnIdByItsKindAndAColon(string text, bool expected) =>
        Assert.Equal(expected, GridIdParser.HasKindPrefix(text));

    [Theory]
    [InlineData("polar", "lacks a size")]
    [InlineData("disc:5", "lacks :radius=")]
    [InlineData("sreag:1x5km", "not a whole number of rings")]
    [InlineData("sreag:5km:galactic", "is an angle")]
    [InlineData("sreag:18:south", "'south' has no place")]
    public void ABadIdsErrorNamesTheCause(string id, string error) =>
        Assert.Contains(error, Expect.Error("InvalidGridId", () => Grid.Parse(id)).Message);

    [Fact]
    public void ListedRingsMayLieOnTheSky() =>
        Assert.Equal("ring:cells=1+6+1:galactic", Grid.Parse("Ring:Cells=1+6+1:Galactic").Id);
}
