#if NET
using ZstdSharp;

namespace EqualAreaGrid.Sources;

/// <summary>The decompressed content of a zstd file.</summary>
internal sealed class ZstdOrigin(ByteSource packed, LibraryFormat format)
    : ByteOrigin(packed.Origin.Name, packed.Origin.Cancellation)
{
    private bool _wasOpened;

    public override int Depth => packed.Origin.Depth + 1;

    public override bool CanReopen => packed.Origin.CanReopen;

    public override Stream Open()
    {
        var bytes = _wasOpened ? new ByteSource(packed.Origin) : packed;
        _wasOpened = true;
        return new Unpacker(bytes, format);
    }

    public override double ShareOf(Stream opened) => ((Unpacker)opened).Share;

    public override ByteOrigin? Beside(string extension) => packed.Origin.Beside(extension);

    private sealed class Unpacker(ByteSource bytes, LibraryFormat format) : ForwardStream
    {
        private readonly DecompressionStream _content = new(bytes, checkEndOfStream: true, leaveOpen: false);

        public double Share => bytes.Share;

        public override int Read(byte[] buffer, int offset, int count) =>
            format.Call(() => _content.Read(buffer, offset, count));

        protected override void Dispose(bool disposing)
        {
            _content.Dispose();
            base.Dispose(disposing);
        }
    }
}
#endif
