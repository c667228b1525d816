namespace LoadSpec.Logs.Clocks;

/// <summary>What the raw values of a clock count, as far as the file says.</summary>
internal enum TimeKind
{
    /// <summary>Bare numbers. Their unit is worked out, and they may roll over.</summary>
    Number,

    /// <summary>Timestamps or durations, which never come round.</summary>
    Instant,

    /// <summary>Comes round at midnight. A date from another column may have been added, which may lag behind.</summary>
    TimeOfDay,

    /// <summary>Minutes and seconds, which come round each hour.</summary>
    TimeOfHour,
}

/// <summary>What a file and its study say of one run of times.</summary>
/// <param name="File">What messages call the file.</param>
/// <param name="Place">Words a position that the reader gave with a time, as in <c>row 7, column "time"</c>.</param>
internal sealed record TimeSource(string File, Func<long, string> Place)
{
    /// <summary>The column, which a study can name and give a unit. Null where the format has its own clock.</summary>
    public string? Name { get; init; }

    public TimeKind Kind { get; init; }

    /// <summary>Of a <see cref="TimeKind.Number"/>, as the study or else the file spells it.</summary>
    public string? Unit { get; init; }

    /// <summary>Of every other kind.</summary>
    public double TicksPerSecond { get; init; } = 1;

    /// <summary>What the reader has subtracted from every value, so that long integers and decimals lose no digits as doubles.</summary>
    public double Origin { get; init; }

    /// <summary>Times that run backwards are counted and passed over, however many. For surveying a file.</summary>
    public bool IsLenient { get; init; }

    public LogException Refusal(long position, string problem) => new(File, Place(position), problem);
}
