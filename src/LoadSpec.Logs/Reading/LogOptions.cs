namespace LoadSpec.Logs;

/// <summary>What a file may not say of itself. Each is found from the file where it is null.</summary>
public sealed record LogOptions
{
    /// <summary>The channel of times: numbers, clock times, or dates with times. Study key <c>channels.time</c>.</summary>
    public string? Time { get; init; }

    /// <summary>The unit of a numeric time; else the log's own, else seconds. Study key <c>channels.time.unit</c>.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The channel of dates, where date and clock stand in two. Study key <c>channels.date</c>.</summary>
    public string? Date { get; init; }

    /// <summary>Rows per second, for a table with no time: row i is at i / rate. Study key <c>channels.rate_hz</c>.</summary>
    public double? RateHz { get; init; }

    /// <summary>
    /// Refuse a log whose own column of times contradicts <see cref="RateHz"/>. A study does, unless it sets <c>channels.ignore_time</c>.
    /// </summary>
    public bool ChecksRate { get; init; }

    /// <summary>'.' or ','. Study key <c>format.decimal</c>.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>"dmy", "mdy" or "ymd". Study key <c>format.date_order</c>.</summary>
    public string? DateOrder { get; init; }

    /// <summary>What parts the cells of a text log; ' ' for runs of spaces. Study key <c>format.separator</c>.</summary>
    public char? Separator { get; init; }

    /// <summary>Such as "windows-1251". Study key <c>format.encoding</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The line or row of the names, from 1. Study key <c>format.header_line</c>.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The worksheet of a workbook. Study key <c>format.sheet</c>.</summary>
    public string? Sheet { get; init; }

    /// <summary>The file within a zip archive. Study key <c>format.entry</c>.</summary>
    public string? Entry { get; init; }
}
