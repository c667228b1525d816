using System.Text.Json.Serialization;
using LoadSpec.Damage;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Verification;

/// <summary>How much of a planned test a rig has delivered, by its own log of torque.</summary>
public sealed record RigDelivery
{
    public string Surface { get; init; } = "";

    /// <summary>The plan's <see cref="SurfaceResult.Safe"/>.</summary>
    public bool? PlanSafe { get; init; }

    /// <summary>The plan's governing mode.</summary>
    public FailureMode Governing { get; init; }

    /// <summary>Of the governing mode's damage: 1 is the whole test.</summary>
    public double DeliveredShare => this[Governing].DeliveredShare;

    /// <summary>Of the planned programme, until both modes have all their damage.</summary>
    public double HoursLeft => Math.Max(Pitting.HoursLeft, Bending.HoursLeft);

    public double CautiousHoursLeft => Math.Max(Pitting.CautiousHoursLeft, Bending.CautiousHoursLeft);

    public double TestHours { get; init; }

    public double TestTorqueNm { get; init; }

    public ModeDelivery Pitting { get; init; } = new();

    public ModeDelivery Bending { get; init; } = new();

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<RigLog> Logs { get; init; } = [];

    [JsonIgnore]
    public ModeDelivery this[FailureMode mode] => mode == FailureMode.Pitting ? Pitting : Bending;

    /// <summary>Counts each log in turn, in memory that does not grow with its length.</summary>
    /// <param name="plan">The result that holds the plan.</param>
    /// <param name="logs">Files of any format, folders or globs.</param>
    /// <param name="options">What the plan and the logs leave open.</param>
    /// <exception cref="StudyException">The surface, the column or its unit is not known.</exception>
    /// <exception cref="LoadSpecException">A log cannot be read.</exception>
    public static RigDelivery Of(RunResult plan, IReadOnlyList<string> logs, RigLogOptions? options = null) =>
        Verifier.Verify(plan, logs, options ?? new RigLogOptions());
}

/// <summary>What one log of the rig holds.</summary>
public sealed record RigLog
{
    public string Path { get; init; } = "";

    public string? Sha256 { get; init; }

    /// <summary>The log with the same bytes that was counted in its place. This one then adds nothing.</summary>
    public string? DuplicateOf { get; init; }

    public string? Column { get; init; }

    public string? Unit { get; init; }

    public long Samples { get; init; }

    /// <summary>Those whose amplitude is at least half that of the plan's lowest block.</summary>
    public double Cycles { get; init; }

    /// <summary>The largest magnitude of any sample.</summary>
    public double PeakTorqueNm { get; init; }

    /// <summary>Samples that stand far out from their neighbours.</summary>
    public long Spikes { get; init; }

    /// <summary>What the reader skipped or repaired, and how often.</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; init; } = new Dictionary<string, long>();
}
