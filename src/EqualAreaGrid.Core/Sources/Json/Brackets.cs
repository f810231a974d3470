using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace EqualAreaGrid.Sources;

/// <summary>Tracks the nesting depth of JSON without parsing it, to find where it can be split between rows.</summary>
internal struct Brackets
{
    private const int Block = 32;

    private long _depth;
    private bool _inString;
    private bool _isEscaped;

    /// <summary>The index after the last object or array that closed at depth 0; 0 if none has.</summary>
    public int LastEnd { get; private set; }

    /// <summary>
    /// Scans a range of bytes, continuing from the previous call. Returns the index of the first closing bracket that
    /// has no opening one, or −1.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int Follow(byte[] bytes, int start, int end)
    {
        for (int at = start; at < end; at += Block)
        {
            int closer = FollowBlock(bytes, at, Math.Min(end, at + Block));
            if (closer >= 0)
            {
                return closer;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Inline)]
    private int FollowBlock(byte[] bytes, int start, int end)
    {
#if NET
        if (end - start == Block && !_isEscaped)
        {
            var low = Vector128.Create(bytes, start);
            var high = Vector128.Create(bytes, start + Block / 2);
            if (BitsOf('\\', low, high) == 0)
            {
                return FollowUnescaped(bytes, start, low, high);
            }
        }
#endif
        return FollowOneByOne(bytes, start, end);
    }

#if NET
    [MethodImpl(Hot.Inline)]
    private static uint BitsOf(char sign, Vector128<byte> low, Vector128<byte> high)
    {
        var signs = Vector128.Create((byte)sign);
        uint lowBits = Vector128.Equals(low, signs).ExtractMostSignificantBits();
        uint highBits = Vector128.Equals(high, signs).ExtractMostSignificantBits();
        return lowBits | (highBits << (Block / 2));
    }

    [MethodImpl(Hot.Inline)]
    private int FollowUnescaped(byte[] bytes, int start, Vector128<byte> low, Vector128<byte> high)
    {
        // A prefix XOR of the quote bits: a byte is in a string if an odd number of quotes comes before it.
        uint quoted = BitsOf('"', low, high) ^ (_inString ? 1u : 0u);
        quoted ^= quoted << 1;
        quoted ^= quoted << 2;
        quoted ^= quoted << 4;
        quoted ^= quoted << 8;
        quoted ^= quoted << 16;
        _inString = quoted >> (Block - 1) != 0;

        // Square and curly brackets differ in one bit, so setting it lets one comparison find both.
        var curl = Vector128.Create((byte)('{' - '['));
        uint brackets = BitsOf('{', low | curl, high | curl) | BitsOf('}', low | curl, high | curl);
        for (uint left = brackets & ~quoted; left != 0; left &= left - 1)
        {
            int at = start + BitOperations.TrailingZeroCount(left);
            Pass(bytes[at], at);
            if (_depth < 0)
            {
                return at;
            }
        }

        return -1;
    }
#endif

    [MethodImpl(Hot.Loop)]
    private int FollowOneByOne(byte[] bytes, int start, int end)
    {
        for (int at = start; at < end; at++)
        {
            byte sign = bytes[at];
            if (_isEscaped)
            {
                _isEscaped = false;
            }
            else if (sign == '"')
            {
                _inString = !_inString;
            }
            else if (_inString)
            {
                _isEscaped = sign == '\\';
            }
            else
            {
                Pass(sign, at);
            }

            if (_depth < 0)
            {
                return at;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Inline)]
    private void Pass(byte sign, int at)
    {
        if ((char)sign is '{' or '[')
        {
            _depth++;
        }
        else if ((char)sign is '}' or ']')
        {
            _depth--;
            LastEnd = _depth == 0 ? at + 1 : LastEnd;
        }
    }
}
