#if NET
using System.Globalization;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>A field of a .dbf. Values of all types are stored as padded text.</summary>
internal sealed class DbfField
{
    private const int MaxNameLength = 10;
    private const int TypeOffset = 11;
    private const int LengthOffset = 16;
    private const int DecimalsOffset = 17;

    private const char TextType = 'C';
    private const char NumberType = 'N';
    private const char FloatType = 'F';
    private const char DateType = 'D';
    private const char LogicalType = 'L';

    // A number's .NET type follows from the field's length.
    private const int MaxInt32Length = 10;
    private const int MinDecimalLength = 20;

    private static readonly CultureInfo Culture = CultureInfo.InvariantCulture;

    private readonly byte[] _name;
    private readonly char _type;
    private readonly int _decimals;
    private readonly int _offset;

    /// <param name="descriptor">The field's block of the header.</param>
    /// <param name="offset">Where the field starts in a record.</param>
    /// <param name="hasLongText">Whether a text field's count of decimals is the high byte of its length.</param>
    public DbfField(ReadOnlySpan<byte> descriptor, int offset, bool hasLongText)
    {
        _name = UpToNul(descriptor[..MaxNameLength]).ToArray();
        _type = char.ToUpperInvariant((char)descriptor[TypeOffset]);
        _decimals = descriptor[DecimalsOffset];
        _offset = offset;
        Length = descriptor[LengthOffset] + (hasLongText && _type == TextType ? _decimals << 8 : 0);
    }

    public int Length { get; }

    public bool IsNumeric => _type is NumberType or FloatType;

    public Column ToColumn(DbfTextDecoder decoder, FormatErrors errors)
    {
        var column = new Column(decoder.Decode(_name));
        return _type switch
        {
            TextType or LogicalType => column,
            NumberType or FloatType => column with { Type = ColumnType.Number },
            DateType => column with { Type = ColumnType.Date },
            _ => column with
            {
                Refusal = errors.Unsupported(
                    $"whose field {Text.Quoted(column.Name)} has the dBASE type {_type}, which is not read."
                ),
            },
        };
    }

    /// <summary>
    /// A value that does not fit the field's type is given as text, so that only its own row suffers.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public object? ValueIn(ReadOnlySpan<byte> record, DbfTextDecoder decoder)
    {
        if (_type == TextType)
        {
            var padded = record.Slice(_offset, Length);
            return padded is [0, ..] ? null : decoder.Decode(UpToNul(padded).TrimEnd((byte)' ')).TrimEnd();
        }

        var text = TrimmedIn(record);
        if (IsNull(text))
        {
            return null;
        }

        object? value = _type switch
        {
            DateType => ParseDate(text),
            LogicalType => ParseLogical(text),
            _ => ParseNumber(text),
        };
        return value ?? decoder.Decode(text);
    }

    /// <summary>The value of a numeric field, without boxing; NaN if it has none.</summary>
    [MethodImpl(Hot.Loop)]
    public double NumberIn(ReadOnlySpan<byte> record) => ParseDouble(TrimmedIn(record)) ?? double.NaN;

    private static ReadOnlySpan<byte> UpToNul(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOf((byte)0) is var end and >= 0 ? bytes[..end] : bytes;

    private static double? ParseDouble(ReadOnlySpan<byte> text) =>
        double.TryParse(text, NumberStyles.Float, Culture, out double number) ? number : null;

    private static DateTime? ParseDate(ReadOnlySpan<byte> text)
    {
        Span<char> digits = stackalloc char[text.Length];
        System.Text.Encoding.Latin1.GetChars(text, digits);
        return DateTime.TryParseExact(digits, "yyyyMMdd", Culture, DateTimeStyles.None, out var date) ? date : null;
    }

    private static bool? ParseLogical(ReadOnlySpan<byte> text) =>
        char.ToUpperInvariant((char)text[0]) switch
        {
            'T' or 'Y' => true,
            'F' or 'N' => false,
            _ => null,
        };

    private ReadOnlySpan<byte> TrimmedIn(ReadOnlySpan<byte> record) => record.Slice(_offset, Length).Trim(" \0"u8);

    /// <summary>dBASE has no null, so programs write blanks, asterisks, a question mark, or a date of zeros.</summary>
    private bool IsNull(ReadOnlySpan<byte> text) => text.Trim(_type == DateType ? "*?0"u8 : "*?"u8).IsEmpty;

    /// <summary>A number that the field's usual type cannot hold gets a wider one.</summary>
    private object? ParseNumber(ReadOnlySpan<byte> text)
    {
        if (_type == FloatType)
        {
            return ParseDouble(text);
        }

        if (Length >= MinDecimalLength)
        {
            bool fits = decimal.TryParse(text, NumberStyles.Float, Culture, out decimal number);
            return fits && (number != 0 || ParseDouble(text) == 0) ? number : ParseDouble(text);
        }

        if (_decimals > 0 || !long.TryParse(text, NumberStyles.Integer, Culture, out long integer))
        {
            return ParseDouble(text);
        }

        return Length <= MaxInt32Length && integer == (int)integer ? (int)integer : (object)integer;
    }
}
#endif
