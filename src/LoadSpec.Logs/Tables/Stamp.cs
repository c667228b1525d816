using System.Globalization;

namespace LoadSpec.Logs.Tables;

[Flags]
internal enum DateOrders : byte
{
    None = 0,
    Dmy = 1,
    Mdy = 2,
    Ymd = 4,
    Any = Dmy | Mdy | Ymd,
}

/// <summary>The three numbers of a date as written, and the orders that their form allows.</summary>
internal readonly record struct WrittenDate(int First, int Second, int Third, DateOrders Orders)
{
    /// <summary>
    /// Days since 0001-01-01, or -1 where there is no such day. Text that begins with its year is read in that order only.
    /// </summary>
    public int Day(DateOrders order)
    {
        order = Orders == DateOrders.Ymd ? Orders : order & Orders;
        (int year, int month, int day) = order switch
        {
            DateOrders.Dmy => (Third, Second, First),
            DateOrders.Mdy => (Third, First, Second),
            DateOrders.Ymd => (First, Second, Third),
            _ => (0, 0, 0),
        };

        // The pivot of POSIX strptime.
        year += year < 69 ? 2000 : year < 100 ? 1900 : 0;
        bool exists = year <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateOnly(year, month, day).DayNumber : -1;
    }
}

/// <summary>A date, a clock time or both, as one cell writes them.</summary>
internal struct Stamp
{
    public const long Second = 1_000_000_000, Minute = 60 * Second, Hour = 60 * Minute, Day = 24 * Hour;

    public WrittenDate Date { get; private set; }

    public readonly bool HasDate => Date.Orders != DateOrders.None;

    public bool HasClock { get; private set; }

    /// <summary>Since midnight as the clock shows it; a stopwatch or a day of the year goes past 24 h.</summary>
    public long ClockNs { get; private set; }

    /// <summary>Such as "08:48", which is taken as hours and minutes but may be minutes and seconds.</summary>
    public bool HasTwoParts { get; private set; }

    /// <summary>Such as "48:13.2", which starts again each hour.</summary>
    public bool LacksHours { get; private set; }

    /// <summary>Ahead of UTC; null where the text does not say.</summary>
    public int? OffsetMinutes { get; private set; }

    public static bool TryParse(ReadOnlySpan<byte> text, out Stamp stamp)
    {
        stamp = default;
        if (text.EndsWith(" sec"u8) || (text.Length > 7 && text.IndexOf(" days "u8) > 0))
        {
            return stamp.TakeDuration(text);
        }

        ReadOnlySpan<byte> rest = text;
        if (TakeDate(ref rest, out WrittenDate date))
        {
            stamp.Date = date;
            if (rest.IsEmpty)
            {
                return true;
            }

            if (rest[0] is not ((byte)'T' or (byte)' ' or (byte)'_' or (byte)','))
            {
                return false;
            }

            text = Cells.Trim(rest[1..]);
        }

        return stamp.TakeClock(ref text) && stamp.TakeZone(Cells.Trim(text));
    }

    /// <summary>Also takes 20231104, which elsewhere is a number.</summary>
    public static bool TryParseDate(ReadOnlySpan<byte> text, out WrittenDate date)
    {
        bool parsed = TryParse(text, out Stamp stamp) && stamp.HasDate;
        date = parsed ? stamp.Date : text.Length == 8 && TakeNumber(ref text, out int number) == 8 ? Compact(number) : default;
        return date.Orders != DateOrders.None;
    }

    private static WrittenDate Compact(int number) => new(number / 10_000, number / 100 % 100, number % 100, DateOrders.Ymd);

    private static bool TakeDate(ref ReadOnlySpan<byte> text, out WrittenDate date)
    {
        date = default;
        int firstDigits = TakeNumber(ref text, out int first), month;
        if (firstDigits == 8 && text is [(byte)'T' or (byte)'_', ..])
        {
            date = Compact(first);
        }
        else if (firstDigits == 0 && (month = TakeMonth(ref text)) > 0)
        {
            if (Take(ref text, ' ') && TakeNumber(ref text, out int day) is 1 or 2 && (Take(ref text, ',') | Take(ref text, ' '))
                && TakeNumber(ref text, out int year) == 4)
            {
                date = new WrittenDate(year, month, day, DateOrders.Ymd);
            }
        }
        else if (firstDigits is 1 or 2 or 4 && text is [(byte)'-' or (byte)'/' or (byte)'.' or (byte)' ', ..])
        {
            char separator = (char)text[0];
            text = text[1..];
            int second = month = TakeMonth(ref text);
            if ((month > 0 || (separator != ' ' && TakeNumber(ref text, out second) is 1 or 2)) && Take(ref text, separator))
            {
                date = (firstDigits, TakeNumber(ref text, out int third)) switch
                {
                    (4, 1 or 2) => new WrittenDate(first, second, third, DateOrders.Ymd),
                    (1 or 2, 2 or 4) when month > 0 => new WrittenDate(third, month, first, DateOrders.Ymd),
                    (2, 2) => new WrittenDate(first, second, third, DateOrders.Any),
                    (1 or 2, 2 or 4) => new WrittenDate(first, second, third, DateOrders.Dmy | DateOrders.Mdy),
                    _ => default,
                };
            }
        }

        return date.Orders != DateOrders.None;
    }

    private static int TakeMonth(ref ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && char.IsAsciiLetter((char)text[length]))
        {
            length++;
        }

        ReadOnlySpan<byte> names =
            "january  february march    april    may      june     july     august   septemberoctober  november december "u8;
        for (int month = 0; month < 12 && length is >= 3 and <= 9; month++)
        {
            if (Cells.Is(text[..length], names.Slice(9 * month, length)))
            {
                text = text[length..];
                return month + 1;
            }
        }

        return 0;
    }

    /// <summary>"12.5 sec", as MATLAB writes a duration, or "0 days 00:00:12.5", as pandas does.</summary>
    private bool TakeDuration(ReadOnlySpan<byte> text)
    {
        if (text.EndsWith(" sec"u8))
        {
            HasClock = decimal.TryParse(text[..^4], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal seconds)
                && Math.Abs(seconds) < 1e8m;
            ClockNs = HasClock ? (long)Math.Round(seconds * Second) : 0;
            return HasClock;
        }

        if (TakeNumber(ref text, out int days) is < 1 or > 3 || !text.StartsWith(" days "u8))
        {
            return false;
        }

        text = text[6..];
        bool parsed = TakeClock(ref text) && text.IsEmpty && !HasTwoParts && !LacksHours;
        ClockNs += days * Day;
        return parsed;
    }

    private bool TakeClock(ref ReadOnlySpan<byte> text)
    {
        int digits = TakeNumber(ref text, out int hours), minutes, seconds = 0, days = 0;
        long fraction;
        if (digits == 6 && HasDate)
        {
            (hours, minutes, seconds) = (hours / 10_000, hours / 100 % 100, hours % 100);
            fraction = TakeFraction(ref text);
        }
        else if (digits is < 1 or > 5 || !Take(ref text, ':') || TakeNumber(ref text, out minutes) is not (1 or 2))
        {
            return false;
        }
        else if (!Take(ref text, ':'))
        {
            LacksHours = !HasDate && text is [(byte)'.' or (byte)',', ..];
            HasTwoParts = !HasDate && !LacksHours;
            fraction = LacksHours ? TakeFraction(ref text) : 0;
            (hours, minutes, seconds) = LacksHours ? (hours / 60, hours % 60, minutes) : (hours, minutes, 0);
        }
        else if (TakeNumber(ref text, out seconds) is not (1 or 2))
        {
            return false;
        }
        else if (!Take(ref text, ':'))
        {
            fraction = TakeFraction(ref text);
        }
        else
        {
            // Four parts are IRIG's ddd:hh:mm:ss, or hh:mm:ss:fff.
            int lastDigits = TakeNumber(ref text, out int last);
            if ((digits, lastDigits) is not ((3, 2) or (1 or 2, 3)))
            {
                return false;
            }

            fraction = digits == 3 ? TakeFraction(ref text) : last * 1_000_000L;
            (days, hours, minutes, seconds) = digits == 3 ? (hours, minutes, seconds, last) : (0, hours, minutes, seconds);
        }

        text = Cells.Trim(text.StartsWith("\u202F"u8) ? text[3..] : text);
        if (text.Length >= 2 && (Cells.Is(text[..2], "am"u8) || Cells.Is(text[..2], "pm"u8)) && hours <= 12)
        {
            hours = (hours % 12) + (text[0] is (byte)'p' or (byte)'P' ? 12 : 0);
            text = text[2..];
            HasTwoParts = false;
        }

        ClockNs = (days * Day) + (hours * Hour) + (minutes * Minute) + (seconds * Second) + fraction;
        HasClock = true;

        // A second of 60 is a leap second, or 59.9996 rounded.
        return minutes < 60 && seconds <= 60 && (hours <= 24 || !HasDate);
    }

    private bool TakeZone(ReadOnlySpan<byte> text)
    {
        int name = text is [(byte)'Z' or (byte)'z'] ? 1 : text.StartsWith("UTC"u8) || text.StartsWith("GMT"u8) ? 3 : 0;
        text = text[name..];
        if (text.IsEmpty)
        {
            OffsetMinutes = name > 0 ? 0 : null;
            return true;
        }

        int sign = Take(ref text, '+') ? 1 : Take(ref text, '-') ? -1 : 0, digits = TakeNumber(ref text, out int hours), minutes = 0;
        if (digits == 4)
        {
            (hours, minutes) = Math.DivRem(hours, 100);
        }
        else if (digits != 2 || (Take(ref text, ':') && TakeNumber(ref text, out minutes) != 2))
        {
            return false;
        }

        OffsetMinutes = sign * ((60 * hours) + minutes);
        return sign != 0 && text.IsEmpty && hours < 24 && minutes < 60;
    }

    private static long TakeFraction(ref ReadOnlySpan<byte> text)
    {
        long nanoseconds = 0;
        if (text is [(byte)'.' or (byte)',', >= (byte)'0' and <= (byte)'9', ..])
        {
            text = text[1..];
            for (long place = Second / 10; text is [>= (byte)'0' and <= (byte)'9', ..]; place /= 10)
            {
                nanoseconds += (text[0] - '0') * place;
                text = text[1..];
            }
        }

        return nanoseconds;
    }

    /// <summary>Returns how many digits it took, nine at most.</summary>
    private static int TakeNumber(ref ReadOnlySpan<byte> text, out int number)
    {
        int count = number = 0;
        for (; count < text.Length && count < 9 && (uint)(text[count] - '0') <= 9; count++)
        {
            number = (number * 10) + text[count] - '0';
        }

        text = text[count..];
        return count;
    }

    private static bool Take(ref ReadOnlySpan<byte> text, char sign)
    {
        bool found = !text.IsEmpty && text[0] == sign;
        text = found ? text[1..] : text;
        return found;
    }
}
