using System.Globalization;

namespace LoadSpec.Logs.Parquet;

/// <summary>Dates and times in a column of strings. Only ISO 8601 is taken, as it alone has one reading.</summary>
internal static class IsoTime
{
    private static readonly string[] Stamps = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd"];

    /// <summary>Nanoseconds from 1970 or, for <see cref="ColumnKind.TimeOfDay"/>, from midnight.</summary>
    public static bool TryParse(string text, out Int128 nanoseconds, out ColumnKind kind)
    {
        // .NET takes seven decimals at most.
        int point = text.IndexOf('.', StringComparison.Ordinal) + 1;
        int decimals = point == 0 ? 0 : text.AsSpan(point).IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : text.Length - point;
        text = decimals > 7 ? text.Remove(point + 7, decimals - 7) : text;

        if (TimeOnly.TryParseExact(text, "H:mm:ss.FFFFFFF", CultureInfo.InvariantCulture, DateTimeStyles.None, out TimeOnly clock))
        {
            (nanoseconds, kind) = (clock.Ticks * 100, ColumnKind.TimeOfDay);
            return true;
        }

        bool parsed = DateTimeOffset.TryParseExact(text, Stamps, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var stamp);
        (nanoseconds, kind) = ((Int128)(stamp.UtcTicks - DateTime.UnixEpoch.Ticks) * 100, text.Length == 10 ? ColumnKind.Date : ColumnKind.Timestamp);
        return parsed;
    }
}
