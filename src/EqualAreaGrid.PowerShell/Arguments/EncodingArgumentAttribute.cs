using System.Globalization;
using System.Text;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Lets a parameter take an Encoding, a code page, a web name, or any name that Import-Csv takes.</summary>
internal sealed class EncodingArgumentAttribute : ArgumentTransformationAttribute
{
    public static string[] Names { get; } =
    [
        "ansi",
        "ascii",
        "bigendianunicode",
        "bigendianutf32",
        "oem",
        "unicode",
        "utf7",
        "utf8",
        "utf8BOM",
        "utf8NoBOM",
        "utf32",
    ];

    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData.Unwrap() as Encoding ?? FromName(Text.Of(inputData.Unwrap()));

    private static Encoding FromName(string name) =>
        name.ToUpperInvariant() switch
        {
            "UTF8" or "UTF8BOM" or "UTF8NOBOM" => Encoding.UTF8,
            "UNICODE" or "STRING" or "UNKNOWN" => Encoding.Unicode,
            "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
            "UTF32" => Encoding.UTF32,
            "BIGENDIANUTF32" => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            "UTF7" or "UTF-7" => FromCodePage(CodePages.Utf7),
            "DEFAULT" => Encoding.Default,
            "ANSI" => FromCodePage(CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
            "OEM" => FromCodePage(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
            _ when int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int page) => FromCodePage(
                page
            ),
            _ => Encoding.GetEncoding(name),
        };

    private static Encoding FromCodePage(int page) => CodePages.GetEncoding(page, DecoderFallback.ReplacementFallback);
}
