using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Parsing;

/// <summary>Parses ISO 8601 and its common loose forms.</summary>
internal ref struct TimeTextParser
{
    private const int Absent = -1;
    private const string Months = "JanFebMarAprMayJunJulAugSepOctNovDec";

    private readonly ReadOnlySpan<char> _text;
    private int _next;

    private TimeTextParser(ReadOnlySpan<char> text) => _text = text;

    private readonly char Next => _next < _text.Length ? _text[_next] : '\0';

    private readonly bool IsAtEnd => _next == _text.Length;

    [MethodImpl(Hot.Loop)]
    public static ParsedTime Parse(ReadOnlySpan<char> text, DateOrder order)
    {
        var plain = PlainIsoTime.Parse(text);
        if (plain.Error == ParseError.None)
        {
            return plain;
        }

        if (text is ['/' or '\\', ..])
        {
            return ParseMicrosoftJson(text.ToString());
        }

        // The day of the week, as in RFC 1123, says nothing more.
        var rest = text is [>= 'A', >= 'A', >= 'A', ',', ' ', ..] ? text[5..] : text;
        var time = new TimeTextParser(rest).TakeAll(order);
        return time.Error == ParseError.NotATime ? ParseWithMonthName(text.ToString()) : time;
    }

    /// <summary>Parses text such as 15:30:00 into ticks since midnight; null if it is anything else.</summary>
    public static long? ParseTimeOfDay(ReadOnlySpan<char> text)
    {
        var reader = new TimeTextParser(text);
        long ticks = text.IndexOf(':') > 0 ? reader.TakeTimeOfDay() : Absent;
        return ticks != Absent && reader.IsAtEnd ? ticks : null;
    }

    /// <summary>Parses an offset such as +02:00, -0500 or UTC into ticks; null if it is anything else.</summary>
    public static long? ParseOffset(ReadOnlySpan<char> text)
    {
        var reader = new TimeTextParser(text);
        long? offset = reader.TakeOffset();
        return reader.IsAtEnd ? offset : null;
    }

    /// <summary>The only order in which a date is valid; Unknown if it is valid in both, or in neither.</summary>
    public static DateOrder OrderShownBy(ReadOnlySpan<char> text)
    {
        bool dayFirst = new TimeTextParser(text).TakeAll(DateOrder.DayFirst).Error == ParseError.None;
        bool monthFirst = new TimeTextParser(text).TakeAll(DateOrder.MonthFirst).Error == ParseError.None;
        if (dayFirst == monthFirst)
        {
            return DateOrder.Unknown;
        }

        return dayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }

    /// <summary>
    /// Parses /Date(1680622200000)/, as Windows PowerShell writes it. An offset after the count is only a note.
    /// </summary>
    private static ParsedTime ParseMicrosoftJson(string text)
    {
        var match = Regex.Match(text, @"^\\?/Date\((-?[0-9]{1,15})([-+][0-9]{4})?\)\\?/$");
        return match.Success
            ? TimeEpoch.UnixMilliseconds.TimeOf(long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
            : ParseError.NotATime;
    }

    /// <summary>Has the runtime parse the rarer forms with an English month, such as April 4, 2023.</summary>
    private static ParsedTime ParseWithMonthName(string text)
    {
        var invariant = CultureInfo.InvariantCulture;
        string[] numbers = new string([.. text.Select(c => char.IsDigit(c) ? c : ' ')]).Split(' ');
        bool hasMonth = invariant.DateTimeFormat.AbbreviatedMonthNames.Any(month =>
            month.Length > 0 && text.Contains(month, StringComparison.OrdinalIgnoreCase)
        );

        // The runtime would make up a missing year or day.
        bool hasYear = numbers.Any(number => number.Length == 4);
        int clockParts = text.Contains(':') ? 1 + text.Count(c => c == ':') : 0;
        bool hasDay = numbers.Count(number => number.Length is 1 or 2) > Math.Min(3, clockParts);
        if (
            !hasMonth
            || !hasYear
            || !DateTime.TryParse(text, invariant, DateTimeStyles.AdjustToUniversal, out var time)
        )
        {
            return ParseError.NotATime;
        }

        var dateAlone = hasDay ? TimePrecision.Day : TimePrecision.Month;
        return new ParsedTime(
            time.Ticks,
            time.Kind == DateTimeKind.Utc,
            clockParts > 0 ? TimePrecision.Hour : dateAlone
        );
    }

    [MethodImpl(Hot.Inline)]
    private static int IndexOfMonth(ReadOnlySpan<char> name)
    {
        for (int index = 0; index < Months.Length; index += 3)
        {
            if (name[0] == Months[index] && name[1] == Months[index + 1] && name[2] == Months[index + 2])
            {
                return index;
            }
        }

        return Absent;
    }

    [MethodImpl(Hot.Inline)]
    public static ParsedTime Date(int year, int month, int day, TimePrecision precision = TimePrecision.Day)
    {
        bool exists = year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1;
        if (!exists || day > DateTime.DaysInMonth(year, month))
        {
            return ParseError.NotATime;
        }

        return new ParsedTime(new DateTime(year, month, day).Ticks, IsInstant: false, precision);
    }

    [MethodImpl(Hot.Loop)]
    private ParsedTime TakeAll(DateOrder order)
    {
        var date = TakeDate(order);
        if (date.Error != ParseError.None || IsAtEnd)
        {
            return date;
        }

        if (date.Precision != TimePrecision.Day)
        {
            return ParseError.NotATime;
        }

        _ = Take('T') || Take('t') || Take(',') || Take('_') || Take(':');
        SkipSpaces();
        long clock = TakeTimeOfDay();
        if (clock == Absent)
        {
            return ParseError.NotATime;
        }

        SkipSpaces();
        bool hasZone = !IsAtEnd;
        long? offset = hasZone ? TakeOffset() : 0;
        if (offset is null || !(IsAtEnd || IsAtZoneName()))
        {
            return ParseError.NotATime;
        }

        return new ParsedTime(date.Ticks + clock - offset.Value, hasZone, TimePrecision.Hour);
    }

    /// <summary>Whether the rest only names the zone of an offset, as Go's CET and Java's [Europe/Berlin] do.</summary>
    private bool IsAtZoneName()
    {
        SkipSpaces();
        var rest = _text[_next..];
        if (rest is ['[', .., ']'] or ['(', .., ')'] || ParseOffset(rest) is not null)
        {
            return true;
        }

        int letters = 0;
        while (letters < rest.Length && rest[letters] is >= 'A' and <= 'Z')
        {
            letters++;
        }

        // Go may add the reading of its monotonic clock, as in m=+0.001.
        return letters >= 3 && rest[letters..] is [] or [' ', 'm', '=', ..];
    }

    [MethodImpl(Hot.Inline)]
    private ParsedTime TakeDate(DateOrder order)
    {
        int first = TakeNumber(maxDigits: 8, out int digits);
        return digits switch
        {
            8 => Date(first / 10_000, first / 100 % 100, first % 100),
            4 => TakeAfterYear(first),
            1 or 2 => TakeBeforeYear(first, order),
            _ => ParseError.NotATime,
        };
    }

    [MethodImpl(Hot.Inline)]
    private ParsedTime TakeAfterYear(int year)
    {
        if (IsAtEnd)
        {
            return Date(year, 1, 1, TimePrecision.Year);
        }

        // EXIF writes a date as 2023:04:04.
        char separator = Take(':') ? ':' : TakeDateSeparator();
        int month = TakeNumber(maxDigits: 2, out _);
        if (IsAtEnd)
        {
            // 2023.5 is a year and a half, not May.
            return separator is '-' or '/' ? Date(year, month, 1, TimePrecision.Month) : ParseError.NotATime;
        }

        return separator != '\0' && Take(separator)
            ? Date(year, month, TakeNumber(maxDigits: 2, out _))
            : ParseError.NotATime;
    }

    /// <summary>Consumes the month and year of 4 Apr 2023, or of a web server's 04/Apr/2023.</summary>
    [MethodImpl(Hot.Loop)]
    private ParsedTime TakeFromMonthName(int day, char separator)
    {
        int index = _next + 3 <= _text.Length ? IndexOfMonth(_text.Slice(_next, 3)) : Absent;
        if (index == Absent)
        {
            return ParseError.NotATime;
        }

        _next += 3;
        bool hasSeparator = separator != '\0' && Take(separator);
        int year = TakeNumber(maxDigits: 4, out int digits);
        return hasSeparator && digits == 4 ? Date(year, index / 3 + 1, day) : ParseError.NotATime;
    }

    [MethodImpl(Hot.Loop)]
    private ParsedTime TakeBeforeYear(int first, DateOrder order)
    {
        char separator = Take(' ') ? ' ' : TakeDateSeparator();
        if (Next >= 'A' || separator == ' ')
        {
            return TakeFromMonthName(first, separator);
        }

        int second = TakeNumber(maxDigits: 2, out _);
        if (separator == '\0' || !Take(separator))
        {
            return ParseError.NotATime;
        }

        int year = TakeNumber(maxDigits: 4, out int digits);
        if (digits != 4)
        {
            return ParseError.NotATime;
        }

        // No country writes a date with points and the month first.
        var dayFirst = Date(year, second, first);
        var monthFirst = Date(year, first, second);
        if (order == DateOrder.DayFirst || separator == '.' || first == second)
        {
            return dayFirst;
        }

        if (order == DateOrder.MonthFirst || dayFirst.Error != ParseError.None)
        {
            return monthFirst;
        }

        return monthFirst.Error == ParseError.None ? ParseError.AmbiguousDate : dayFirst;
    }

    /// <summary>The ticks since midnight, or <see cref="Absent"/>.</summary>
    [MethodImpl(Hot.Loop)]
    private long TakeTimeOfDay()
    {
        int hour = TakeNumber(maxDigits: 2, out _);
        int minute = TakeMinutesOrSeconds();
        int endOfMinute = _next;
        int second = TakeMinutesOrSeconds();

        // Only seconds may have a fraction: 15.30 is half past three to some, and 15:18 to ISO 8601.
        bool hasSeconds = _next > endOfMinute;
        long fraction = hasSeconds && (Take('.') || Take(',')) ? TakeFraction() : 0;
        hour = TakeAmPm(hour);

        // 24:00 is the end of a day, and the second 60 a leap second, which stays in its minute.
        bool isEndOfDay = hour == 24 && minute == 0 && second == 0 && fraction == 0;
        if (hour < 0 || (hour > 23 && !isEndOfDay) || minute is < 0 or > 59 || second is < 0 or > 60)
        {
            return Absent;
        }

        return ((hour * 60L + minute) * 60 + Math.Min(second, 59)) * TimeSpan.TicksPerSecond + fraction;
    }

    /// <summary>
    /// Minutes or seconds, after a colon or run together with the part before; 0 if they are left out.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private int TakeMinutesOrSeconds()
    {
        if (!Take(':') && Next is < '0' or > '9')
        {
            return 0;
        }

        int part = TakeNumber(maxDigits: 2, out int digits);
        return digits == 2 ? part : Absent;
    }

    private long TakeFraction()
    {
        long ticks = 0;
        for (long unit = TimeSpan.TicksPerSecond / 10; Next is >= '0' and <= '9'; unit /= 10)
        {
            ticks += unit * (_text[_next++] - '0');
        }

        return ticks;
    }

    [MethodImpl(Hot.Inline)]
    private int TakeAmPm(int hour)
    {
        SkipSpaces();
        if (Next is not ('A' or 'a' or 'P' or 'p'))
        {
            return hour;
        }

        bool isAfternoon = TakeWord("PM");
        bool isValid = (isAfternoon || TakeWord("AM")) && hour is >= 1 and <= 12;
        return isValid ? hour % 12 + (isAfternoon ? 12 : 0) : Absent;
    }

    /// <summary>The ticks by which the clock is ahead of UTC; null if no offset stands here.</summary>
    [MethodImpl(Hot.Loop)]
    private long? TakeOffset()
    {
        bool saysUtc = Take('Z') || Take('z') || TakeWord("UTC") || TakeWord("GMT");
        if (saysUtc && IsAtEnd)
        {
            return 0;
        }

        bool isBehind = Take('-');
        if (!isBehind && !Take('+'))
        {
            return null;
        }

        int hours = TakeNumber(maxDigits: 2, out _);
        int minutes = TakeMinutesOrSeconds();
        if (hours is < 0 or > 14 || minutes is < 0 or > 59)
        {
            return null;
        }

        long ticks = (hours * 60 + minutes) * TimeSpan.TicksPerMinute;
        return isBehind ? -ticks : ticks;
    }

    /// <summary>Returns <see cref="Absent"/> if no digit is next.</summary>
    [MethodImpl(Hot.Inline)]
    private int TakeNumber(int maxDigits, out int digits)
    {
        int number = 0;
        for (digits = 0; digits < maxDigits && Next is >= '0' and <= '9'; digits++)
        {
            number = 10 * number + (_text[_next++] - '0');
        }

        return digits == 0 ? Absent : number;
    }

    [MethodImpl(Hot.Inline)]
    private char TakeDateSeparator() => Next is '-' or '/' or '.' ? _text[_next++] : '\0';

    [MethodImpl(Hot.Inline)]
    private bool Take(char wanted)
    {
        if (Next != wanted)
        {
            return false;
        }

        _next++;
        return true;
    }

    private bool TakeWord(string word)
    {
        var rest = _text[_next..];
        if (rest.Length < word.Length || !rest[..word.Length].Equals(word.AsSpan(), StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        _next += word.Length;
        return true;
    }

    /// <summary>Newer runtimes put a narrow no-break space before AM and PM.</summary>
    [MethodImpl(Hot.Inline)]
    private void SkipSpaces()
    {
        while (Next is ' ' or '\u202F')
        {
            _next++;
        }
    }
}
