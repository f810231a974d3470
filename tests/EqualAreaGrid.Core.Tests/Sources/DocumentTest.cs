using System.Text;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>What the tests of JSON, XML and FITS share.</summary>
public abstract class DocumentTest : FileTest
{
    private protected Recorder Reported { get; } = new();

    /// <summary>The bytes of a file that tests/data/astropy/write.py wrote.</summary>
    protected static byte[] Astropy(string name) => File.ReadAllBytes(Repository.Fixture("astropy", name));

    protected static long CellOf(double latitude, double longitude) =>
        (long)MeasureOne(new { lat = latitude, lon = longitude }).Get("CellNumber");

    /// <summary>Some columns of each row, as text with a bar between the fields.</summary>
    private protected string[] Show(string path, string names, TableOptions options = null) =>
        [
            .. Number(path, Reported, options)
                .Select(row => string.Join('|', names.Split(' ').Select(name => Text.Of(row.Fields.Get(name))))),
        ];

    private protected List<Field[]> Measure(string path, Measures measures = null, TableOptions options = null) =>
        Rows.Measure(Rows.Plan(files: options), measures ?? new(), binner => binner.AddFile(path), Reported).ToRows();

    protected void AssertRefused(string text, string errorId, string words)
    {
        string path = Save(text);
        Assert.Contains(words, Expect.Error(errorId, () => Measure(path)).Message);
        Assert.Contains(words, Expect.Error(errorId, () => Number(path)).Message);
    }

    protected void AssertMutantsAreReadOrRefused(params string[] seeds) =>
        AssertMutantsAreReadOrRefused(Array.ConvertAll(seeds, Encoding.UTF8.GetBytes));

    protected void AssertMutantsAreReadOrRefused(params byte[][] seeds)
    {
        long rows = 0;
        foreach (byte[] mutant in Fuzzing.Mutants(seeds, quick: 300))
        {
            string path = Save(mutant);
            rows += Fuzzing.AssertReadOrRefused(path, new TableOptions { ChunkSize = 100 });
            File.Delete(path);
        }

        Assert.True(rows > 0);
    }

    private static Field[] MeasureOne(object row) =>
        Rows.Measure(Rows.Plan(), new Measures(), binner => binner.Add(Rows.Of(row))).ToRows().Single();
}
