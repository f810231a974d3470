using System.Text;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// Decodes a variable's text: as -Encoding says, or else its _Encoding, or else as UTF-8. Thread-safe.
/// </summary>
internal sealed class TextDecoder
{
    public const char ReplacementCharacter = '\uFFFD';

    private readonly Variable _variable;
    private readonly string _fillValue;
    private readonly string _missingValue;
    private readonly Encoding _encoding;

    public TextDecoder(Variable variable, Encoding? userEncoding)
    {
        _variable = variable;
        _fillValue = variable.Attributes.GetText("_FillValue");
        _missingValue = variable.Attributes.GetText("missing_value");

        string statedName = variable.Attributes.GetText("_Encoding");
        var named = IfAsciiCompatible(userEncoding) ?? IfAsciiCompatible(FindEncoding(statedName));
        _encoding = CodePages.GetEncoding(named?.CodePage ?? CodePages.Utf8, DecoderFallback.ExceptionFallback);
        if (named is null && statedName.Length > 0)
        {
            Caveat = new Doubt(
                DoubtId.UnstatedEncoding,
                $"{Text.Quoted(variable.Name)} has the _Encoding {Text.Quoted(statedName)}, which is not supported, "
                    + "and was read as UTF-8. Name another with -Encoding."
            );
        }
    }

    /// <summary>Set if the stated encoding is not applied.</summary>
    public Doubt? Caveat { get; }

    /// <summary>True once an item has had bytes that the encoding lacks.</summary>
    public bool HasInvalidBytes { get; set; }

    /// <summary>What to tell the user if <see cref="HasInvalidBytes"/> is true.</summary>
    public string InvalidBytesMessage =>
        _variable.Type.Kind == TypeKind.String
            ? $"{Text.Quoted(_variable.Name)} has bytes that are not UTF-8, which were replaced by U+FFFD. "
                + "Strings of varying length can be read only as UTF-8, so store them as that."
            : $"{Text.Quoted(_variable.Name)} has bytes that are not {_encoding.WebName.ToUpperInvariant()}, "
                + "which were read as Windows-1252 and may be garbled. Name its encoding with -Encoding.";

    private static Encoding Utf8OrWindows1252 =>
        field ??= CodePages.GetEncoding(CodePages.Utf8, new Windows1252Fallback());

    /// <summary>Returns an item's text without trailing white space, or null if it is missing.</summary>
    public string? TextAt(ItemBuffer buffer, int item)
    {
        if (buffer.Absent?[item] == true)
        {
            return null;
        }

        var (padded, isValid) =
            _variable.Type.Kind == TypeKind.String
                ? CheckString(buffer.Strings[item] ?? "")
                : DecodeCharacters(buffer.Bytes, item);
        string text = padded.TrimEnd();
        if (text.Length == 0 || text == _fillValue || text == _missingValue)
        {
            return null;
        }

        if (!isValid)
        {
            HasInvalidBytes = true;
        }

        return text;
    }

    /// <summary>PureHDF has already decoded such a string as UTF-8, and replaced any other bytes.</summary>
    private static (string Text, bool IsValid) CheckString(string text) => (text, !text.Contains(ReplacementCharacter));

    /// <summary>A zero byte ends the text, so UTF-16 and UTF-32 cannot be stored.</summary>
    private static Encoding? IfAsciiCompatible(Encoding? encoding) =>
        encoding?.GetByteCount("A") == 1 ? encoding : null;

    /// <summary>Also takes Python's spellings, such as utf_8 and latin-1. Returns null for an unknown name.</summary>
    private static Encoding? FindEncoding(string name)
    {
        if (name.Length == 0)
        {
            return null;
        }
#if NET
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
#endif
        string[] spellings = [name, name.Replace('_', '-'), name.Replace("-", ""), name.Replace("cp", "windows-")];
        return spellings.Select(TryGetEncoding).FirstOrDefault(encoding => encoding is not null);
    }

    private static Encoding? TryGetEncoding(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private (string Text, bool IsValid) DecodeCharacters(byte[] bytes, int item)
    {
        int start = item * _variable.Type.Size;
        int length = StoredType.LengthOfText(bytes, start, _variable.Type.Size);
        try
        {
            return (_encoding.GetString(bytes, start, length), true);
        }
        catch (DecoderFallbackException)
        {
            return (Utf8OrWindows1252.GetString(bytes, start, length), false);
        }
    }
}
