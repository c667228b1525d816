using System.Text.Json.Serialization;
using LoadSpec.Damage;
using LoadSpec.Planning;

namespace LoadSpec.Studies.Results;

/// <summary>One surface's spectrum and test.</summary>
public sealed record SurfaceResult
{
    public string Name { get; init; } = "";

    /// <summary>False if any gear has a safety factor below 1; null without a gear train.</summary>
    public bool? Safe => Gears?.Safe;

    /// <summary>The mode that needs the longer fixed wave.</summary>
    public FailureMode Governing { get; init; }

    /// <summary>Of the governing mode or, for an optimal programme, of its schedule.</summary>
    public double TestHours { get; init; }

    /// <summary>Whole periods of the wave, as a rig's counter shows them.</summary>
    public double TestCycles { get; init; }

    public TestPlan Test { get; init; } = new();

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Rainflow cycles as logged.</summary>
    public double TotalCycles { get; init; }

    /// <summary>The flight time during which this surface was recorded, which its cycles stand for.</summary>
    public double FlightHours { get; init; }

    public double RequiredHours { get; init; }

    /// <summary>N_test: the load applications of service in the required hours.</summary>
    public double LoadApplications { get; init; }

    /// <summary>The top of the regular bins; in a typed spectrum, its highest torque.</summary>
    public double MaxTorqueNm { get; init; }

    /// <summary>δ_max, as stated or observed.</summary>
    public double? MaxDeflectionDeg { get; init; }

    /// <summary>The largest torque of any counted sample.</summary>
    public double? PeakTorqueNm { get; init; }

    public ModeResult Pitting { get; init; } = new();

    public ModeResult Bending { get; init; } = new();

    /// <summary>Null without a gear train.</summary>
    public GearCheck? Gears { get; init; }

    /// <summary>Null for a typed spectrum.</summary>
    public Trust? Trust { get; init; }

    public IReadOnlyList<SpectrumRow> Spectrum { get; init; } = [];

    /// <summary>The cells of the range-mean matrix that hold cycles, as logged.</summary>
    public IReadOnlyList<RangeMeanCell> RangeMean { get; init; } = [];

    /// <summary>Test against service for the teeth, each gear and the study's parts. Absent where a sum is lacking.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PartCoverage>? Coverage { get; init; }

    /// <summary>For another level, the hours that level = "flank" would ask at the same torque.</summary>
    public double? FlankTestHours { get; init; }

    /// <summary>Of service and of the test, at the edges of the bins.</summary>
    public IReadOnlyList<LevelCrossing> LevelCrossings { get; init; } = [];

    [JsonIgnore]
    public ModeResult this[FailureMode mode] => mode == FailureMode.Pitting ? Pitting : Bending;
}

/// <summary>
/// Cycles whose range and mean lie in the bins with these upper edges. Ranges are in bins twice as wide as those of torque.
/// </summary>
public sealed class RangeMeanCell
{
    public double RangeNm { get; init; }

    public double MeanNm { get; init; }

    public double Cycles { get; init; }
}
