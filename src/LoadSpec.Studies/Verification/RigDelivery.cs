using System.Text.Json.Serialization;
using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Verification;

/// <summary>How much of a planned test a rig has delivered, by its own logs.</summary>
public sealed record RigDelivery
{
    public string Surface { get; init; } = "";

    /// <summary>The plan's <see cref="SurfaceResult.Safe"/>.</summary>
    public bool? PlanSafe { get; init; }

    /// <summary>The plan's governing mode.</summary>
    public FailureMode Governing { get; init; }

    /// <summary>As logged, with 1 for the whole test: of the governing mode or, under the flank rule, of the part that has least.</summary>
    public double DeliveredShare => IsByPart ? Parts.Min(part => part.DeliveredShare) ?? 0 : this[Governing].DeliveredShare;

    /// <summary>Of the planned programme, until both modes or, under the flank rule, all judged parts have their damage.</summary>
    public double HoursLeft => IsByPart ? Blocks.Sum(block => block.HoursLeft) : Math.Max(Pitting.HoursLeft, Bending.HoursLeft);

    public double CautiousHoursLeft => IsByPart ? PartsHoursLeft : Math.Max(Pitting.CautiousHoursLeft, Bending.CautiousHoursLeft);

    public double TestHours { get; init; }

    public double TestTorqueNm { get; init; }

    public ModeDelivery Pitting { get; init; } = new();

    public ModeDelivery Bending { get; init; } = new();

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<RigLog> Logs { get; init; } = [];

    /// <summary>The plan's.</summary>
    public DamageRule DamageRule { get; init; }

    /// <summary>The judged part that has least on the cautious count, the first on a tie.</summary>
    public PartDelivery? LeastPart => Parts.Where(part => part.CautiousShare is not null).MinBy(part => part.CautiousShare);

    /// <summary>Until every judged part has its planned damage on the cautious count, under any rule.</summary>
    public double PartsHoursLeft => Blocks.Sum(block => block.CautiousHoursLeft);

    /// <summary>The teeth, each gear and the study's parts.</summary>
    public IReadOnlyList<PartDelivery> Parts { get; init; } = [];

    /// <summary>The parts that cannot be judged without <see cref="RigLogOptions.Angle"/>.</summary>
    public IReadOnlyList<string> Unproved { get; init; } = [];

    public IReadOnlyList<BlockDelivery> Blocks { get; init; } = [];

    private bool IsByPart => DamageRule == DamageRule.Flank;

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

    /// <summary>Those that were counted.</summary>
    public long Samples { get; init; }

    /// <summary>Those whose amplitude is at least half that of the plan's lowest block.</summary>
    public double Cycles { get; init; }

    /// <summary>The largest magnitude of any sample.</summary>
    public double PeakTorqueNm { get; init; }

    /// <summary>Samples that stand far out from their neighbours.</summary>
    public long Spikes { get; init; }

    /// <summary>What the reader skipped or repaired, and how often.</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; init; } = new Dictionary<string, long>();

    public string? AngleColumn { get; init; }

    public string? AngleUnit { get; init; }

    /// <summary>The standard deviation of the torque's noise, where it is largest.</summary>
    public double NoiseNm { get; init; }

    /// <summary>Samples that an earlier log holds too, and that were counted there.</summary>
    public long OverlapSamples { get; init; }
}
