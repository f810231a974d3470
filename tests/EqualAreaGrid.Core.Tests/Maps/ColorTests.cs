using EqualAreaGrid.Maps;

namespace EqualAreaGrid.Tests;

public class ColorTests
{
    [Theory]
    [InlineData("Linear", -0.8, 7.1, "-0.8 0 1 2 3 4 5 6 7.1")]
    [InlineData("Linear", 0.05, 0.71, "0.05 0.2 0.3 0.4 0.5 0.6 0.71")]
    [InlineData("Linear", 1, 3, "1 2 3")]
    [InlineData("Linear", 7, 7, "7")]
    [InlineData("Linear", 0, 3e6, "0 1,000,000 2,000,000 3,000,000")]
    [InlineData("Linear", 8e-7, 3.1e-6, "8e-7 1.5e-6 2e-6 2.5e-6 3.1e-6")]
    [InlineData("Log", 1, 3277, "1 10 100 1,000 3,277")]
    [InlineData("Log", 1.5, 60, "1.5 5 10 20 60")]
    [InlineData("Diverging", -1, 4.5, "-4.5 -2 0 2 4.5")]
    public void TicksAreTheEndsAndRoundNumbersBetween(string scale, double low, double high, string ticks)
    {
        var style = new MapStyle { Scale = Enum.Parse<MapScale>(scale) };
        var texts = ColorScale.Create("v", [low, high], style).TicksFor(50).Select(tick => tick.Text);
        Assert.Equal(ticks, string.Join(" ", texts));
    }

    [Fact]
    public void AnyRangeHasTicksOnItsBar() =>
        Gen.Select(Gen.Double, Gen.Double, Gen.Enum<MapScale>())
            .Where(range => double.IsFinite(range.Item1) && double.IsFinite(range.Item2))
            .ForAll(count: 3000, property: range =>
            {
                var ticks = ColorScale
                    .Create("v", [range.Item1, range.Item2], new() { Scale = range.Item3 })
                    .TicksFor(50);
                Assert.NotEmpty(ticks);
                Assert.All(ticks, tick => Assert.InRange(tick.Fraction, -1e-3, 1.001));
            });

    [Fact]
    public void LightnessChangesEvenlyAlongEachRamp()
    {
        Assert.All(Steps(Palette.Sequential), step => Assert.InRange(step, 0.052, 0.075));
        Assert.All(Steps(Palette.Diverging), step => Assert.InRange(Math.Abs(step), 0.105, 0.12));

        static IEnumerable<double> Steps(Palette palette) =>
            Enumerable
                .Range(0, 10)
                .Select(i =>
                    Oklab(palette[Palette.ShadeAt((i + 1) / 10.0)]) - Oklab(palette[Palette.ShadeAt(i / 10.0)])
                );

        static double Oklab(Rgb color)
        {
            double r = Linear(color.Red);
            double g = Linear(color.Green);
            double b = Linear(color.Blue);
            return 0.21045 * Math.Cbrt(0.41222 * r + 0.53633 * g + 0.05145 * b)
                + 0.79362 * Math.Cbrt(0.2119 * r + 0.6807 * g + 0.1074 * b)
                - 0.00407 * Math.Cbrt(0.0883 * r + 0.28172 * g + 0.62998 * b);
        }

        static double Linear(int channel) =>
            channel <= 10 ? channel / 3294.6 : Math.Pow((channel / 255.0 + 0.055) / 1.055, 2.4);
    }

    [Theory]
    [InlineData("Linear")]
    [InlineData("Log")]
    [InlineData("Diverging")]
    public void ZeroDoesNotLookEmpty(string scale)
    {
        var map = Drawing.Map("sreag:4", [(1, 0), (2, 5), (3, null)], new() { Scale = Enum.Parse<MapScale>(scale) });
        long[] cells = [1, 2, 3, 4];
        var shading = new CellShades(map, map.Layers[0]);
        var colors = cells.Select(cell => map.Palette[shading[cell]]);
        Assert.Equal(3, colors.Distinct().Count());
        Assert.Equal(shading[3], shading[4]);
    }

    [Theory]
    [InlineData("Count", null, true, 1, 1, 2, 3, 900)]
    [InlineData("Count", null, true, 0, 0, 1, 1, 2, 900)]
    [InlineData("Count", "Linear", false, 1, 1, 2, 3, 900)]
    [InlineData("Count", null, false, 1, 500, 600, 900)]
    [InlineData("Count", null, false, 1, 1, 1, 8)]
    [InlineData("Average", null, false, 1, 1, 2, 3, 900)]
    public void OnlySkewedCountsGetALogScaleUnasked(string column, string? scale, bool isLog, params int[] values)
    {
        var style = new MapStyle { Scale = scale is null ? null : Enum.Parse<MapScale>(scale) };
        Assert.Equal(isLog, ColorScale.Create(column, [.. values.Select(value => (double)value)], style).IsLogarithmic);
    }

    [Fact]
    public void ADifferenceHasZeroInTheMiddle()
    {
        var scale = ColorScale.Create("Difference", [-1, 40], new MapStyle());
        Assert.Equal("#fcfaf1", scale.Palette[scale.ShadeOf(0)].ToString());
    }

    [Fact]
    public void AValueOnABreakIsInTheClassAbove()
    {
        var scale = ColorScale.Create("v", [0, 100], new MapStyle { Breaks = [1, 10] });
        byte[] classes = scale.ColorBarShades(50);
        double[] values = [-5, 0.99, 1, 9.99, 10, 1e9];
        Assert.Equal([0, 0, 1, 1, 2, 2], values.Select(value => Array.IndexOf(classes, scale.ShadeOf(value))));
    }

    [Fact]
    public void AnEndThatValuesPassSaysSo()
    {
        var ticks = ColorScale.Create("v", [0, 100], new MapStyle { Minimum = 10, Maximum = 50 }).TicksFor(50);
        Assert.Equal(("≤10", "≥50"), (ticks[0].Text, ticks[^1].Text));
    }

    [Fact]
    public void TextsAreCategoriesWithTheCommonestFirstAndTheRareTogether()
    {
        var map = Drawing.Grouped(
            "sreag:18",
            [.. "zzabcdefghij".Select((letter, i) => (i + 1L, "", (object)$"{letter}"))]
        );
        Assert.Equal(
            "z,a,b,c,d,e,f,g,3 others",
            string.Join(",", map.Categories.LegendEntries.Select(key => key.Text))
        );
        Assert.Contains("\"v\":\"j\"", map.As(".geojson"));
    }

    [Fact]
    public void AnErrorAmongNumbersIsNoCategory()
    {
        var error = Assert.Throws<GridException>(() =>
            Drawing.Grouped("sreag:4", (1, "", "1.5"), (2, "", "2.5"), (3, "", "x"))
        );
        Assert.Contains("'x'", error.Message);
    }
}
