using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace EqualAreaGrid.Sources;

/// <summary>Tracks the nesting depth of JSON without parsing it, to find where it can be split between rows.</summary>
internal struct JsonBracketScanner
{
    private const int BlockSize = 32;

    private long _depth;
    private bool _inString;
    private bool _isEscaped;

    /// <summary>The index after the last object or array that closed at depth 0; 0 if none has.</summary>
    public int LastTopLevelEnd { get; private set; }

    /// <summary>
    /// Scans a range of bytes, continuing from the previous call. Returns the index of the first closing bracket that
    /// has no opening one, or −1.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int Scan(byte[] bytes, int start, int end)
    {
        for (int at = start; at < end; at += BlockSize)
        {
            int closer = ScanBlock(bytes, at, Math.Min(end, at + BlockSize));
            if (closer >= 0)
            {
                return closer;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Inline)]
    private int ScanBlock(byte[] bytes, int start, int end)
    {
#if NET
        if (end - start == BlockSize && !_isEscaped)
        {
            var low = Vector128.Create(bytes, start);
            var high = Vector128.Create(bytes, start + BlockSize / 2);
            if (MaskOf('\\', low, high) == 0)
            {
                return ScanUnescapedBlock(bytes, start, low, high);
            }
        }
#endif
        return ScanByteByByte(bytes, start, end);
    }

#if NET
    [MethodImpl(Hot.Inline)]
    private static uint MaskOf(char symbol, Vector128<byte> low, Vector128<byte> high)
    {
        var symbols = Vector128.Create((byte)symbol);
        uint lowBits = Vector128.Equals(low, symbols).ExtractMostSignificantBits();
        uint highBits = Vector128.Equals(high, symbols).ExtractMostSignificantBits();
        return lowBits | (highBits << (BlockSize / 2));
    }

    [MethodImpl(Hot.Inline)]
    private int ScanUnescapedBlock(byte[] bytes, int start, Vector128<byte> low, Vector128<byte> high)
    {
        // A prefix XOR of the quote bits: a byte is in a string if an odd number of quotes comes before it.
        uint quoted = MaskOf('"', low, high) ^ (_inString ? 1u : 0u);
        quoted ^= quoted << 1;
        quoted ^= quoted << 2;
        quoted ^= quoted << 4;
        quoted ^= quoted << 8;
        quoted ^= quoted << 16;
        _inString = quoted >> (BlockSize - 1) != 0;

        // Square and curly brackets differ in one bit, so setting it lets one comparison find both.
        var curlyBit = Vector128.Create((byte)('{' - '['));
        uint brackets = MaskOf('{', low | curlyBit, high | curlyBit) | MaskOf('}', low | curlyBit, high | curlyBit);
        for (uint remaining = brackets & ~quoted; remaining != 0; remaining &= remaining - 1)
        {
            int at = start + BitOperations.TrailingZeroCount(remaining);
            UpdateDepth(bytes[at], at);
            if (_depth < 0)
            {
                return at;
            }
        }

        return -1;
    }
#endif

    [MethodImpl(Hot.Loop)]
    private int ScanByteByByte(byte[] bytes, int start, int end)
    {
        for (int at = start; at < end; at++)
        {
            byte symbol = bytes[at];
            if (_isEscaped)
            {
                _isEscaped = false;
            }
            else if (symbol == '"')
            {
                _inString = !_inString;
            }
            else if (_inString)
            {
                _isEscaped = symbol == '\\';
            }
            else
            {
                UpdateDepth(symbol, at);
            }

            if (_depth < 0)
            {
                return at;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Inline)]
    private void UpdateDepth(byte symbol, int at)
    {
        if ((char)symbol is '{' or '[')
        {
            _depth++;
        }
        else if ((char)symbol is '}' or ']')
        {
            _depth--;
            LastTopLevelEnd = _depth == 0 ? at + 1 : LastTopLevelEnd;
        }
    }
}
