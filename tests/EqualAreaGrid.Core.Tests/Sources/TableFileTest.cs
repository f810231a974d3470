using System.IO.Compression;
using System.Text;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Tests;

/// <summary>A test on the files of tests/data/tables, which other programs wrote. Boston is cell 45 of polar:5.</summary>
public abstract class TableFileTest : FileTest
{
    protected static string Fixture(string name) => Repository.Fixture("tables", name);

    protected static byte[] BytesOf(string fixture) => File.ReadAllBytes(Fixture(fixture));

    protected static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    protected static byte[] Zip(params (string Name, byte[] Bytes)[] entries)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in entries)
            {
                using var content = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                content.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    protected static (string Name, byte[] Bytes)[] Unzip(string fixture)
    {
        using var archive = ZipFile.OpenRead(Fixture(fixture));
        return [.. archive.Entries.Select(entry => (entry.FullName, Content(entry)))];

        static byte[] Content(ZipArchiveEntry entry)
        {
            using var content = entry.Open();
            byte[] bytes = new byte[entry.Length];
            content.ReadExactly(bytes);
            return bytes;
        }
    }

    protected static byte[] Zstd(byte[] bytes)
    {
        using var packer = new ZstdSharp.Compressor();
        return packer.Wrap(bytes).ToArray();
    }

    /// <summary>
    /// The columns' names, and then each row's fields and its cell on polar:5, with bars between them.
    /// </summary>
    private protected static List<string> Lines(string path, Recorder recorder = null, TableOptions options = null)
    {
        List<string> lines = [];
        var binner = new NumberedRowEmitter(
            Rows.Plan("polar:5", options),
            recorder ?? new Recorder(),
            Rows.NewColumn("cell"),
            Add
        );
        binner.AddFile(path);
        binner.Complete();
        return lines;

        void Add(INamedRow row, long? cell)
        {
            if (lines.Count == 0)
            {
                lines.Add(string.Join("|", row.Fields.Select(field => field.Name)));
            }

            lines.Add(string.Join("|", row.Fields.Select(field => field.Value).Append(cell).Select(Text.Of)));
        }
    }
}
