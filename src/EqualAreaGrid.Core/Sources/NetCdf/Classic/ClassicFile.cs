namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Thread-safe random access to the bytes of a classic NetCDF file.</summary>
internal sealed class ClassicFile(FileStream file, FormatErrors errors)
{
    public long Length { get; } = file.Length;

    public FormatErrors Format => errors;

    public void ReadExactly(long offset, byte[] buffer, int start, int count)
    {
        lock (file)
        {
            file.Position = offset;
            while (count > 0)
            {
                int read = errors.Call(() => file.Read(buffer, start, count));
                if (read == 0)
                {
                    throw errors.Damaged("It became shorter while it was read.");
                }

                start += read;
                count -= read;
            }
        }
    }

    /// <summary>Reads small, nearby ranges with few system calls. Their offsets must not decrease.</summary>
    public sealed class BufferedReader(ClassicFile file)
    {
        private const int BufferSize = 1 << 16;

        private byte[] _bytes = [];
        private long _start;
        private long _end;

        public void ReadExactly(long offset, byte[] buffer, int start, int count)
        {
            if (count > BufferSize / 2)
            {
                file.ReadExactly(offset, buffer, start, count);
                return;
            }

            if (offset + count > _end)
            {
                Refill(offset);
            }

            Buffer.BlockCopy(_bytes, (int)(offset - _start), buffer, start, count);
        }

        private void Refill(long offset)
        {
            _bytes = _bytes.Length == 0 ? new byte[BufferSize] : _bytes;
            _start = offset;
            _end = Math.Min(offset + BufferSize, file.Length);
            file.ReadExactly(offset, _bytes, 0, (int)(_end - _start));
        }
    }
}
