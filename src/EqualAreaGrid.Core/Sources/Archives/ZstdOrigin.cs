#if NET
using ZstdSharp;

namespace EqualAreaGrid.Sources;

/// <summary>The decompressed content of a zstd file.</summary>
internal sealed class ZstdOrigin(ByteSource compressed, FormatErrors errors)
    : ByteOrigin(compressed.Origin.Name, compressed.Origin.Cancellation)
{
    private bool _wasOpened;

    public override int ArchiveDepth => compressed.Origin.ArchiveDepth + 1;

    public override bool CanReopen => compressed.Origin.CanReopen;

    public override Stream Open()
    {
        var bytes = _wasOpened ? new ByteSource(compressed.Origin) : compressed;
        _wasOpened = true;
        return new ZstdStream(bytes, errors);
    }

    public override double FractionRead(Stream opened) => ((ZstdStream)opened).FractionRead;

    public override ByteOrigin? FindSidecar(string extension) => compressed.Origin.FindSidecar(extension);

    private sealed class ZstdStream(ByteSource bytes, FormatErrors errors) : ForwardOnlyStream
    {
        private readonly DecompressionStream _content = new(bytes, checkEndOfStream: true, leaveOpen: false);

        public double FractionRead => bytes.FractionRead;

        public override int Read(byte[] buffer, int offset, int count) =>
            errors.Call(() => _content.Read(buffer, offset, count));

        protected override void Dispose(bool disposing)
        {
            _content.Dispose();
            base.Dispose(disposing);
        }
    }
}
#endif
