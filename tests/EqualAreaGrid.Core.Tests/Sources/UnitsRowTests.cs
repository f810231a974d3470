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
