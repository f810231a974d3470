using System.Globalization;
using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>The keywords of one HDU of a FITS file, whatever kind of data follows them.</summary>
internal sealed class FitsHeader
{
    public const int BlockSize = 2880;
    public const int CardSize = 80;

    private const int KeywordSize = 8;
    private const int MaxBlocks = 10_000;
    private const int MaxAxes = 999;
    private const long MaxBytes = 1L << 60;

    private readonly Dictionary<string, string> _values = [];
    private readonly FitsHeader? _primary;

    private FitsHeader(string path, FitsHeader? primary)
    {
        Path = path;
        _primary = primary;
    }

    public string Path { get; }

    /// <summary>The text of the COMMENT cards.</summary>
    public List<string> Comments { get; } = [];

    /// <summary>A primary header without an image can only be about the extensions, so they inherit it.</summary>
    public Keywords Keywords =>
        new(GetText, GetText("INHERIT") == "T" || _primary?.GetText("NAXIS") == "0" ? _primary?.Keywords : null);

    /// <summary>The size of the header in bytes.</summary>
    public int Size { get; private set; }

    /// <summary>The size of the HDU's data in bytes, without the padding of the last block.</summary>
    public long DataSize
    {
        get
        {
            long axes = GetCount("NAXIS", max: MaxAxes);
            long items = axes == 0 ? 0 : 1;

            // Random groups have a first axis of 0, which does not count.
            for (int axis = GetText("GROUPS") == "T" ? 2 : 1; axis <= axes; axis++)
            {
                items = MultiplySize(items, GetCount(Invariant($"NAXIS{axis}")));
            }

            long groups = MultiplySize(
                items + GetCount("PCOUNT", defaultValue: 0),
                GetCount("GCOUNT", defaultValue: 1)
            );
            long bits = GetInteger("BITPIX") ?? 0;
            if (bits is not (8 or 16 or 32 or 64 or -32 or -64))
            {
                throw InvalidKeyword("BITPIX");
            }

            return MultiplySize(groups, Math.Abs(bits) / 8);
        }
    }

    /// <summary>Reads the next header. Returns null at the end of the file, or if the next block is blank.</summary>
    /// <param name="bytes">The file, at the start of a block.</param>
    /// <param name="path">Its path.</param>
    /// <param name="primary">Its first header; null if this is that one.</param>
    /// <param name="text">Decodes the columns' names.</param>
    public static FitsHeader? Read(Stream bytes, string path, FitsHeader? primary, BinaryTextDecoder text)
    {
        var header = new FitsHeader(path, primary);
        byte[] block = new byte[BlockSize];
        while (header.Size < MaxBlocks * BlockSize)
        {
            int read = bytes.Read(block, 0, BlockSize);
            if (header.Size == 0 && Array.TrueForAll(block, code => (char)code is '\0' or ' ' or '\r' or '\n'))
            {
                return null;
            }

            if (read < BlockSize)
            {
                throw Truncated(path);
            }

            if (header.Size == 0 && Encoding.ASCII.GetString(block, 0, KeywordSize) is not ("SIMPLE  " or "XTENSION"))
            {
                throw header.Damaged("a header is not where the one before it says");
            }

            header.Size += BlockSize;
            if (header.AddCards(block, text))
            {
                return header;
            }
        }

        throw header.TooLarge(Invariant($"a header of more than {MaxBlocks * BlockSize / CardSize:N0} cards"));
    }

    public static GridException Truncated(string path) =>
        new(ErrorId.DamagedFile, $"{path} is a FITS file that is cut short.");

    /// <summary>A keyword's value, without its quotes or comment; null if the keyword is absent.</summary>
    public string? GetText(string keyword) => _values.GetValueOrDefault(keyword);

    public long? GetInteger(string keyword)
    {
        if (GetText(keyword) is not { Length: > 0 } text)
        {
            return null;
        }

        if (!long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long integer))
        {
            throw InvalidKeyword(keyword);
        }

        return integer;
    }

    public double? GetDouble(string keyword)
    {
        if (GetText(keyword) is not { Length: > 0 } text)
        {
            return null;
        }

        if (!Numbers.TryParse(text.Replace('D', 'E').AsSpan(), out double number))
        {
            throw InvalidKeyword(keyword);
        }

        return number;
    }

    /// <summary>A keyword's non-negative integer. Throws if it is too large, or absent with no default.</summary>
    public long GetCount(string keyword, long? defaultValue = null, long max = MaxBytes)
    {
        long count = GetInteger(keyword) ?? defaultValue ?? -1;
        if (count < 0 || count > max)
        {
            throw InvalidKeyword(keyword);
        }

        return count;
    }

    public GridException InvalidKeyword(string keyword) =>
        Damaged(GetText(keyword) is { } text ? $"its {keyword} is {Text.Quoted(text)}" : $"it has no {keyword}");

    public GridException Damaged(string reason) =>
        new(ErrorId.DamagedFile, $"{Path} is a damaged FITS file: {reason}.");

    public GridException TooLarge(string what) => new(ErrorId.LimitExceeded, $"{Path} is a FITS file with {what}.");

    private static string ParseValue(string raw)
    {
        if (!raw.StartsWith('\''))
        {
            return raw.Split('/')[0].Trim();
        }

        // Within a string, a quote is doubled.
        int end = raw.IndexOf('\'', 1);
        while (end >= 0 && raw[(end + 1)..].StartsWith('\''))
        {
            end = raw.IndexOf('\'', end + 2);
        }

        return (end < 0 ? raw[1..] : raw[1..end]).Replace("''", "'").Trim();
    }

    private long MultiplySize(long size, long factor)
    {
        if ((double)size * factor > MaxBytes)
        {
            throw Damaged("its header states an impossible size");
        }

        return size * factor;
    }

    /// <summary>Adds the keywords of one block. Returns true if the block has the END card.</summary>
    private bool AddCards(byte[] block, BinaryTextDecoder text)
    {
        for (int at = 0; at < block.Length; at += CardSize)
        {
            string card = Encoding.ASCII.GetString(block, at, CardSize);
            string keyword = card[..KeywordSize].TrimEnd();
            if (keyword == "END")
            {
                return true;
            }

            if (keyword == "COMMENT")
            {
                Comments.Add(card[KeywordSize..].TrimEnd());
            }
            else if (card[KeywordSize] == '=')
            {
                const int ValueStart = KeywordSize + 1;
                bool isName = keyword.StartsWith("TTYPE", StringComparison.Ordinal);
                string raw = isName ? text.Decode(block, at + ValueStart, CardSize - ValueStart) : card[ValueStart..];
                _values.TryAdd(keyword, ParseValue(raw.TrimStart()));
            }
        }

        return false;
    }
}
