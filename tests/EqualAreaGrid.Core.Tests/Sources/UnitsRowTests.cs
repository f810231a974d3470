using EqualAreaGrid.Binning;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Tests;

public class UnitsRowTests : FileTest
{
    private const string Degrees = "lat,lon,depth\ndeg,deg,m\n30,30,1\n",
        Radians = "lat,lon,depth\nrad,rad,m\n0.5,0.5,1\n",
        Unstated = "lat,lon,depth\n30,30,1\n";
    private const string Kilometres = "lat,lon,depth\ndegrees_north,degrees_east,km\n30,30,1\n";

    private readonly Recorder _writing = new();

    [Theory]
    [InlineData(Degrees, Radians)]
    [InlineData(Radians, Degrees)]
    [InlineData(Radians, Unstated)]
    public void OneWrittenColumnNeverHoldsTwoUnitsOfAngle(string first, string second)
    {
        Assert.Contains("'lat' in different units", Expect.Error("ColumnMismatch", () => Write(first, second)).Message);
        Assert.False(File.Exists(Path.Combine(Folder, "out.csv")));
        Assert.Empty(_writing.Warnings);
    }

    [Theory]
    [InlineData(Radians, Radians, "lat_rad,lon_rad,depth,cell")]
    [InlineData(Degrees, Unstated, "lat,lon,depth,cell")]
    public void AUnitThatChangesTheNumbersMovesIntoTheHeader(string first, string second, string header) =>
        Assert.Equal(header, Write(first, second)[0]);

    [Theory]
    [InlineData(Kilometres, "'depth' in 'km', and an earlier file has it in 'm'")]
    [InlineData(Radians)]
    [InlineData(Unstated)]
    public void MeasuringWarnsOnceOfValuesInDifferentUnits(string other, params string[] warnings)
    {
        var recorder = new Recorder();
        Feed(new CellMeasurer(Rows.Plan(), recorder, new() { Properties = ["depth"] }), Degrees, other, other);
        Assert.Equal(warnings, recorder.Warnings, (part, warning) => warning.Contains(part, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Kilometres, "'depth' in 'km'")]
    [InlineData(Radians, "'lat' in 'rad'", "'lon' in 'rad'")]
    [InlineData(Degrees)]
    public void NumberingWarnsOfAnyColumnInDifferentUnits(string other, params string[] warnings)
    {
        var recorder = new Recorder();
        Feed(
            new NumberedRowEmitter(Rows.Plan(), recorder, Rows.NewColumn("cell"), (_, _) => { }),
            Unstated,
            Degrees,
            other
        );
        Assert.Equal(warnings, recorder.Warnings, (part, warning) => warning.Contains(part, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("# lat lon\n# units: deg deg\n1.5 2.5\n# lat lon\n# units: rad rad\n0.5 0.6\n")]
    [InlineData("id lat lon\na 1.5 2.5\n# rad rad\nb 0.5 0.6\n")]
    [InlineData("# units: rad,rad\nlat,lon\n0.5,0.6\n# units: deg,deg\nlat,lon\n1.5,2.5\n")]
    [InlineData("lat,lon\ndegrees_north,degrees_east\n1,2\nlat,lon\ndegrees_north,degrees_west\n1,2\n")]
    [InlineData(Degrees + "\uFEFF" + Radians)]
    public void ACoordinateThatChangesItsUnitWithinAFileIsRefused(string text) =>
        Assert.Contains("changes the unit", Expect.Error("ColumnMismatch", () => Number(Save(text))).Message);

    [Theory]
    [InlineData("depth", Degrees + Kilometres, 1)]
    [InlineData("lat", Degrees + Kilometres, 0)]
    [InlineData("depth", Unstated + Kilometres, 0)]
    [InlineData("depth", Radians + Radians + "MM,MM,MM\n", 0)]
    public void AValueThatChangesItsUnitWithinAFileIsDoubtedIfItIsRead(string property, string text, int doubts)
    {
        var recorder = new Recorder();
        Feed(new CellMeasurer(Rows.Plan(), recorder, new() { Properties = [property] }), text);
        Assert.Equal(doubts, recorder.Doubts.Count(id => id == DoubtId.MixedUnits));
    }

    [Theory]
    [InlineData("lat;lon;v\n1,5;2,5;1,250\n", 1)]
    [InlineData("lat;lon;v\n1;2;2,5\n", 1)]
    [InlineData("lat;lon;v\n1.5;2.5;1,5\n", 0)]
    [InlineData("lat;lon;v\n1;2;3\n", 0)]
    public void InputsWithDifferentDecimalMarksAreDoubted(string other, int doubts)
    {
        Write("lat,lon,v\n1.5,2.5,1.250\n", other, other);
        Assert.Equal(doubts, _writing.Doubts.Count(id => id == DoubtId.UnstatedDecimalMark));
    }

    private string[] Write(params string[] files)
    {
        string target = Path.Combine(Folder, "out.csv");
        using var output = new OutputFile(target, overwrite: true);
        Feed(new CsvRowWriter(Rows.Plan(), _writing, Rows.NewColumn("cell"), output, escapeFormulas: false), files);
        return File.ReadAllLines(target);
    }

    private void Feed(IBinner binner, params string[] files)
    {
        Array.ForEach(files, text => binner.AddFile(Save(text)));
        binner.Complete();
    }
}
