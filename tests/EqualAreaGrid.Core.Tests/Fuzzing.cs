using System.Globalization;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Tests;

/// <summary>What the tests with Fuzz in their names share. The Fuzz build task runs them for longer.</summary>
internal static class Fuzzing
{
    private static readonly int Times = int.Parse(
        Environment.GetEnvironmentVariable("EQUALAREAGRID_FUZZ") ?? "1",
        CultureInfo.InvariantCulture
    );

    private static readonly byte[] Telling = [0, 1, 0x7F, 0x80, 0xFF, .. "\"'\\\n\r ,;#-.09e<>{}[]"u8];

    public static int Rounds(int quick) => quick * Times;

    /// <summary>Sound files with a few bytes changed, dropped, repeated or cut off.</summary>
    public static IEnumerable<byte[]> Mutants(byte[][] seeds, int quick)
    {
        var random = new Random(1992);
        for (int round = 0; round < Rounds(quick); round++)
        {
            List<byte> bytes = [.. seeds[round % seeds.Length]];
            for (int changes = random.Next(1, 5); changes > 0 && bytes.Count > 0; changes--)
            {
                Change(bytes, random);
            }

            yield return [.. bytes];
        }
    }

    /// <summary>
    /// A file must give a result or a named error, and its rows must each be binned or reported.
    /// Gives the rows that were read, so that a test can see that not every file was refused.
    /// </summary>
    public static long AssertReadOrRefused(string path, Sources.TableOptions options = null)
    {
        try
        {
            var measurer = new CellMeasurer(Rows.Plan(files: options), new Recorder(), new Measures());
            measurer.AddFile(path);
            measurer.Complete();
            long binned = measurer.Table().ToRows().Sum(row => (long)row.Get("Count"));
            Assert.Equal(measurer.Account.Rows.RowCount, binned + measurer.Account.Rows.LostRows.Total);

            long numbered = 0;
            var binner = new Writers.NumberedRowEmitter(
                Rows.Plan(files: options),
                new Recorder(),
                Rows.NewColumn("cell"),
                (_, _) => numbered++
            );
            binner.AddFile(path);
            Assert.Equal(measurer.Account.Rows.RowCount, numbered);
            return numbered;
        }
        catch (GridException)
        {
            return 0;
        }
        catch (Exception error)
        {
            string bytes = Convert.ToBase64String(File.ReadAllBytes(path));
            throw new InvalidOperationException($"The file, in base 64, was {bytes}", error);
        }
    }

    private static void Change(List<byte> bytes, Random random)
    {
        int at = random.Next(bytes.Count);
        int length = Math.Min(random.Next(1, 20), bytes.Count - at);
        switch (random.Next(10))
        {
            case 0:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
            case 1:
                bytes.RemoveRange(at, length);
                break;
            case 2:
                bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                break;
            case 3 or 4:
                bytes[at] = (byte)random.Next(256);
                break;
            default:
                bytes[at] = Telling[random.Next(Telling.Length)];
                break;
        }
    }
}
