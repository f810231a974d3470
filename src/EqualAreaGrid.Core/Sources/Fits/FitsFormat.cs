using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>Recognises FITS by its first card, and chooses a binary table among its extensions.</summary>
internal static class FitsFormat
{
    private const string Signature = "SIMPLE  =";

    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        if (Encoding.ASCII.GetString(bytes.Head, 0, Math.Min(Signature.Length, bytes.Head.Length)) != Signature)
        {
            return null;
        }

        return RewindableStream.Open(request, bytes, file => Open(request, new FitsFile(request, file)));
    }

    private static FitsSource Open(SourceRequest request, FitsFile file)
    {
        var extensions = file.Hdus.Skip(1).ToList();
        if (extensions.Count == 0)
        {
            throw Unsupported(request.Path, file.Hdus[0]);
        }

        var chosen = extensions[TableChoice.Choose(request, extensions.ConvertAll(hdu => hdu.Name), HasKeys)];
        if (!chosen.IsBinaryTable && request.Options.Table is null)
        {
            chosen = extensions.Find(hdu => hdu.IsBinaryTable) ?? chosen;
        }

        if (!chosen.IsBinaryTable)
        {
            throw Unsupported(request.Path, chosen);
        }

        return new FitsSource(request, file, chosen);

        bool HasKeys(int index) =>
            extensions[index].IsBinaryTable
            && request.FindKeys(new FitsTable(extensions[index].Header).Columns).Length > 0;
    }

    private static GridException Unsupported(string path, FitsHdu hdu)
    {
        if (hdu.IsCompressedTable)
        {
            return new GridException(
                ErrorId.UnsupportedFormat,
                $"{path} holds a table that is compressed in tiles. Unpack it first, with funpack."
            );
        }

        string kind = hdu.Header.GetText("XTENSION") == "TABLE" ? "an ASCII table" : "an image";
        return new GridException(
            ErrorId.UnsupportedFormat,
            $"{path} holds {kind}. Of FITS, only binary tables can be read."
        );
    }
}
