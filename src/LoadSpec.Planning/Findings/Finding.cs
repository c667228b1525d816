namespace LoadSpec.Planning;

public enum FindingSeverity
{
    /// <summary>Worth knowing. Nothing need be done.</summary>
    Note,
    Warning,

    /// <summary>The plan is unsafe or leaves a part unproved, or the test time is in doubt by over 10 %.</summary>
    Serious,
}

/// <summary>Something that an engineer must know before signing a test, with what it does to the answer.</summary>
public sealed record Finding
{
    public FindingKind Kind { get; init; }

    public FindingSeverity Severity { get; init; } = FindingSeverity.Warning;

    /// <summary>The surface that it concerns or, of several, the one whose test it moves most.</summary>
    public string? Surface { get; init; }

    /// <summary>The channel's place in the study, where it concerns one.</summary>
    public string? Key { get; init; }

    /// <summary>Every log that it concerns.</summary>
    public IReadOnlyList<string> Logs { get; init; } = [];

    /// <summary>An estimate of the surface's test time without it, at the same test torque; null where none can be made.</summary>
    public double? TestHoursWithout { get; init; }

    /// <summary>That time over the planned one.</summary>
    public double? Ratio { get; init; }

    /// <summary>What to do; null where the message says all that there is to say.</summary>
    public string? Fix { get; init; }

    /// <summary>The warning in full, with its fix.</summary>
    public string Message { get; init; } = "";

    internal static Finding Of(FindingKind kind, string cause, string? fix = null) => new()
    {
        Kind = kind,
        Severity = kind is FindingKind.Unsafe or FindingKind.NotCovered ? FindingSeverity.Serious : FindingSeverity.Warning,
        Fix = string.IsNullOrEmpty(fix) ? null : fix,
        Message = $"{cause} {fix}".TrimEnd(),
    };
}
