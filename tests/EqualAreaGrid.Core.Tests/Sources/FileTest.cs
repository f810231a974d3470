using System.IO.Compression;
using System.Text;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Tests;

/// <summary>A test with a folder of its own to put files in.</summary>
public abstract class FileTest : IDisposable
{
    private int _files;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("equalareagrid").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    protected string Save(string text) => Save(Encoding.UTF8.GetBytes(text));

    protected string Save(byte[] bytes)
    {
        string path = Path.Combine(Folder, Invariant($"{_files++}.csv"));
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private protected static List<(Field[] Fields, long? Cell)> Number(
        string path,
        Recorder recorder = null,
        TableOptions options = null
    )
    {
        List<(Field[], long?)> rows = [];
        var binner = new NumberedRowEmitter(
            Rows.Plan(files: options),
            recorder ?? new(),
            Rows.NewColumn("CellNumber"),
            (row, cell) => rows.Add(([.. row.Fields], cell))
        );
        binner.AddFile(path);
        binner.Complete();
        return rows;
    }
}
