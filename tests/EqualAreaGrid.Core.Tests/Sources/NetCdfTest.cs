using System.Globalization;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>A test on the files of tests/data/netcdf.</summary>
public abstract class NetCdfTest : DocumentTest
{
    protected static string Fixture(string name) => Repository.Fixture("netcdf", name);

    protected static byte[] BytesOf(string name) => File.ReadAllBytes(Fixture(name));

    /// <summary>Holds a table's rows, in any order, against those that netCDF4 read.</summary>
    private protected void AssertAsNetCdf4Reads(string name, TableOptions options)
    {
        string[][] expected = [.. File.ReadLines(Fixture(name + ".csv")).Select(line => line.Split(','))];
        var rows = Number(Fixture(name + ".nc"), Reported, options);
        var actual = rows.Select(row => LineOf(expected[0].Select(column => Text.Of(row.Fields.Get(column)))));
        Assert.Equal(expected.Skip(1).Select(LineOf).Order(), actual.Order());
    }

    /// <summary>Python writes 2.0 and 1e-09, and no Z after a time.</summary>
    private static string LineOf(IEnumerable<string> fields) => string.Join('|', fields.Select(Plain));

    private static string Plain(string field)
    {
        bool isReal =
            double.TryParse(field, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) < 1e15;
        return isReal ? Text.Of(number) : field.TrimEnd('Z');
    }
}
