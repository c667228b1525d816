namespace LoadSpec.Studies.Results;

public enum SuspicionKind
{
    Dropouts,

    /// <summary>Frames that the recorder filled, in which a surface holds a value that looks true.</summary>
    BadFrames,
    Stuck,
    Saturated,
    Gaps,

    /// <summary>A surface that sits far from the study's neutral.</summary>
    Neutral,
    Unit,

    /// <summary>A sample rate too low for the motion.</summary>
    LowRate,

    /// <summary>A channel named like a true airspeed, which the study takes as calibrated.</summary>
    TrueAirspeed,
}

/// <summary>Something that looks wrong in one channel of one log. Nothing was removed or changed because of it.</summary>
public sealed record Suspicion
{
    public SuspicionKind Kind { get; init; }

    /// <summary>The channel's place in the study, such as <c>surface.elevator.deflection</c>.</summary>
    public string Key { get; init; } = "";

    /// <summary>Its name in the log.</summary>
    public string Channel { get; init; } = "";

    /// <summary>Samples for dropouts and bad frames; else runs, gaps or peaks; 1 for what concerns the whole channel.</summary>
    public long Count { get; init; }

    /// <summary>The first eight at most, from the log's first sample.</summary>
    public IReadOnlyList<double> FirstTimesS { get; init; } = [];

    /// <summary>The line that deals with it, to stand in place of the study's line with the same key; null where no line can.</summary>
    public string? StudyLine { get; init; }

    /// <summary>For dropouts and a true airspeed: the share of the log's unbinned damage, with p = 6.61, that is due to them.</summary>
    public double? DamageShare { get; init; }

    /// <summary>The surface whose damage that is. For air data it is the one most affected.</summary>
    public string? Surface { get; init; }

    /// <summary>The warning in full.</summary>
    public string Message { get; init; } = "";
}
