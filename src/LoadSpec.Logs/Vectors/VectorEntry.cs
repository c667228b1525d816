namespace LoadSpec.Logs.Vectors;

/// <summary>A channel's numbers, and what the file says of them.</summary>
internal sealed record VectorSignal(StoredVector Vector)
{
    public string? Unit { get; init; }

    public string? Description { get; init; }

    public double? RateHz { get; init; }

    /// <summary>The time of the first sample at that rate; null where it is the log's first.</summary>
    public double? StartS { get; init; }
}

/// <summary>A channel, as a field of a struct, table or group. Looking at <paramref name="Signal"/> may inflate its variable.</summary>
internal sealed record VectorEntry(string Group, string Field, bool HasRate, Lazy<VectorSignal> Signal)
{
    public VectorEntry(string group, string field, VectorSignal signal)
        : this(group, field, signal.RateHz is not null, new Lazy<VectorSignal>(signal))
    {
    }

    /// <summary>Its type says that it holds dates or durations, and in these ticks.</summary>
    public double? TicksPerSecond { get; init; }

    /// <summary>The file says that these are the times of its group.</summary>
    public bool IsRowTimes { get; init; }

    /// <summary>It shares its rows, and so its times, with the others of its group.</summary>
    public bool IsTableColumn { get; init; }

    /// <summary>It neither takes nor gives times across groups, unless the study names them.</summary>
    public bool IsApart { get; init; }
}
