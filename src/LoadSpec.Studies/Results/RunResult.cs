using System.Text.Json.Serialization;
using LoadSpec.Planning;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Formats;

namespace LoadSpec.Studies.Results;

/// <summary>What a run or a new plan found: the content of <c>result.json</c>.</summary>
public sealed record RunResult
{
    internal const int CurrentFormat = 2;

    public int FormatVersion { get; init; } = CurrentFormat;

    public string ToolVersion { get; init; } = Release.Version;

    /// <summary>
    /// False if any surface's plan is unsafe, true if every one is safe, and otherwise null: some surface has no gear train.
    /// </summary>
    public bool? Safe => Surfaces.Count == 0 ? null : Surfaces.Aggregate((bool?)true, (all, surface) => all & surface.Safe);

    public int Flights { get; init; }

    /// <summary>Airborne time without gaps, and the duration of bench logs.</summary>
    public double FlightHours { get; init; }

    /// <summary>The service that each specimen must stand for. Where the life is in cycles, the longest of any surface.</summary>
    public double RequiredHours { get; init; }

    public LifeTarget Life { get; init; } = new();

    /// <summary>Those of the run as a whole. Each surface and each log has its own.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Every warning of the run, its logs, surfaces and gears, grouped by kind, with what matters most first.</summary>
    public IReadOnlyList<Finding> Findings { get => FindingList.Of(this, field); init; } = [];

    /// <summary>No plan is unsafe, no part gets too little damage, and no finding is serious.</summary>
    [JsonIgnore]
    public bool PassesStrict => Safe != false && !Surfaces.Any(surface => surface.Coverage?.Any(part => part.IsShort) == true)
        && Findings.All(finding => finding.Severity != FindingSeverity.Serious);

    public IReadOnlyList<SurfaceResult> Surfaces { get; init; } = [];

    /// <summary>Empty unless the study weights its logs.</summary>
    public IReadOnlyList<MissionResult> Missions { get; init; } = [];

    /// <remarks>By name. A run of thousands of logs reads each from a temporary file, so two reads may give different instances.</remarks>
    public IReadOnlyList<LogResult> Logs { get; init; } = [];

    /// <summary>The study that it was made with.</summary>
    public StudySource Study { get; init; } = new();

    /// <summary>Null for a typed spectrum.</summary>
    [JsonInclude]
    [JsonPropertyName("loads")]
    internal StoredLoads? Loads { get => field ?? DeferredLoads?.Value; init; }

    /// <summary>Stands for <see cref="Loads"/> until they are needed.</summary>
    internal Lazy<StoredLoads?>? DeferredLoads { private get; init; }

    /// <summary>False where it was planned on a typed spectrum.</summary>
    [JsonIgnore]
    public bool IsFromLogs => Loads is not null;

    /// <summary>What a surface's plan was made from.</summary>
    /// <param name="surface">Its position in <see cref="Surfaces"/>.</param>
    public PlanBasis BasisOf(int surface) => PlanBasis.AllOf(this)[surface];

    /// <summary>The suspicions of all the logs, in one line for each kind and channel.</summary>
    public IEnumerable<string> SummarizeSuspicions() => FleetSuspicions.Summarize(Logs);

    /// <summary>As <c>--json</c> prints it.</summary>
    public string ToJson() => ResultFile.Text(this);

    /// <summary>Reads a <c>result.json</c>, or the one in a folder.</summary>
    /// <exception cref="LoadSpecException">It is not a result, is damaged, or was written by a newer release.</exception>
    public static RunResult Load(string path) => ResultFile.Read(path);
}

/// <summary>A group of logs, and the share of service that it stands for.</summary>
public sealed class MissionResult
{
    public string Name { get; init; } = "";

    public double Share { get; init; }

    public int Flights { get; init; }

    public double FlightHours { get; init; }
}
