using LoadSpec.Phases;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Inspection;

/// <summary>What one log holds.</summary>
public sealed class LogInspection
{
    public string Format { get; init; } = "";

    /// <summary>Null where the log's time could not be read.</summary>
    public double? DurationS { get; init; }

    public IReadOnlyList<InspectedChannel> Channels { get; init; } = [];

    /// <summary>What the reader skipped or repaired, and how often.</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; init; } = new Dictionary<string, long>();

    public IReadOnlyList<Flight> Flights { get; init; } = [];

    public IReadOnlyList<Suspicion> Suspicions { get; init; } = [];

    /// <summary>What the log lacks, what was assumed in its place, and doubts about the flights.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>One channel as logged, before any clean-up.</summary>
public sealed class InspectedChannel
{
    public string Name { get; init; } = "";

    /// <summary>As the log spells it; null where it gives none.</summary>
    public string? Unit { get; init; }

    public string? Description { get; init; }

    /// <summary>The study key that it serves or would serve, such as <c>channels.altitude</c>.</summary>
    public string? Key { get; init; }

    /// <summary>Those that are numbers.</summary>
    public long Samples { get; init; }

    /// <summary>From the usual step among its first samples.</summary>
    public double? RateHz { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>Cells that hold text in place of a number.</summary>
    public long TextCells { get; init; }

    /// <summary>The first few distinct ones.</summary>
    public IReadOnlyList<string> TextExamples { get; init; } = [];
}
