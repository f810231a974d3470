using System.Globalization;

namespace EqualAreaGrid.Tests;

/// <summary>A row of a file in tests/data/reference.</summary>
internal sealed class ReferenceRow(string[] names, string[] fields)
{
    public string this[string column] => fields[Array.IndexOf(names, column)];

    public static ReferenceRow[] In(string file)
    {
        string[] lines = File.ReadAllLines(Repository.Fixture("reference", file));
        string[] names = lines[0].Split(',');
        Assert.True(lines.Length > 1, $"{file} has no rows.");
        return [.. lines.Skip(1).Select(line => new ReferenceRow(names, line.Split(',')))];
    }

    public double Number(string column) => double.Parse(this[column], CultureInfo.InvariantCulture);

    public long Whole(string column) => long.Parse(this[column], CultureInfo.InvariantCulture);

    public override string ToString() => string.Join(',', fields);
}
