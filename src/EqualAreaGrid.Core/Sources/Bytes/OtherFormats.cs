namespace EqualAreaGrid.Sources;

/// <summary>Tells the files that people mistake for tables by their first bytes, so that the error can say what to do.</summary>
internal static class OtherFormats
{
    private const string Workbook =
        "a spreadsheet workbook or a zip archive. Save the sheet as CSV, or unpack the archive";
    private const string Packed = "packed, but not with gzip. Unpack it first";
    private const string Json = "JSON. Pipe its rows from ConvertFrom-Json";

    private static readonly (string Start, string What)[] Binary =
    [
        ("PK\x03\x04", Workbook),
        ("\xD0\xCF\x11\xE0", Workbook),
        ("BZh91AY", Packed),
        ("\u00FD7zXZ", Packed),
        ("(\xB5/\xFD", Packed),
        ("7z\xBC\xAF", Packed),
        ("PAR1\x15", "a Parquet file"),
        ("%PDF-", "a PDF document"),
        ("SIMPLE  =", "a FITS file"),
    ];

    private static readonly (string Start, string What)[] Markup =
    [
        ("{\"", Json),
        ("[{", Json),
        ("<?xml", "XML"),
        ("<!doctype", "a web page"),
        ("<html", "a web page"),
    ];

    public static void Refuse(string path, byte[] bytes) =>
        Refuse(path, new([.. bytes.Take(16).Select(b => (char)b)]), Binary);

    public static void Refuse(string path, ReadOnlySpan<char> text)
    {
        if (text.IndexOf('\0') >= 0)
        {
            throw NotATable(path, "a binary file");
        }

        Refuse(path, new([.. text[..Math.Min(64, text.Length)].ToString().Where(c => !char.IsWhiteSpace(c))]), Markup);
    }

    private static void Refuse(string path, string start, (string Start, string What)[] formats)
    {
        foreach (var format in formats)
        {
            if (start.StartsWith(format.Start, StringComparison.OrdinalIgnoreCase))
            {
                throw NotATable(path, format.What);
            }
        }
    }

    private static GridException NotATable(string path, string what) =>
        new(ErrorId.NotATable, $"{path} is no text table: it is {what}.");
}
