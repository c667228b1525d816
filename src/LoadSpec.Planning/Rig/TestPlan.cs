using System.Text.Json.Serialization;
using LoadSpec.Damage;
using LoadSpec.Planning;

namespace LoadSpec.Studies.Results;

/// <summary>How the test torque came about.</summary>
public enum TorqueChoice
{
    /// <summary>The study gives it.</summary>
    Given,

    /// <summary>Solved for the study's duration.</summary>
    Duration,

    /// <summary>The shortest test: any more torque takes a gear below the chosen safety factor.</summary>
    ShortestByGears,

    /// <summary>The shortest test: any more torque leaves the range of the power law.</summary>
    ShortestByPowerLaw,

    /// <summary>The shortest test was asked for, and no torque meets the chosen safety factor. This one comes nearest.</summary>
    ShortestUnmet,
}

/// <summary>How a surface's actuator is loaded on the rig.</summary>
public sealed record TestPlan
{
    /// <summary>The amplitude of the fully reversed wave, or of its highest block. An optimal programme stays within it.</summary>
    public double TorqueNm { get; init; }

    public TorqueChoice TorqueChoice { get; init; }

    public double FrequencyHz { get; init; }

    public Wave Wave { get; init; }

    /// <summary>The amplitude of the shaft's angle at the test torque. Null where neither the study nor the logs give an angle.</summary>
    public double? StrokeDeg { get; init; }

    /// <summary>N·m per degree of the spring that gives the test torque at the stroke. Null where the blocks have their own.</summary>
    public double? SpringRateNmPerDeg { get; init; }

    /// <summary>The shaft's highest rate: 2π·f·stroke for a sine, and the slew of a square wave.</summary>
    public double? PeakRateDegS { get; init; }

    /// <summary>The actuator's own, where the study gives it.</summary>
    public double? RateLimitDegS { get; init; }

    /// <summary>One pass of the programme, in running order. A test at one torque has one block.</summary>
    public IReadOnlyList<TestBlock> Blocks { get; init; } = [];

    /// <summary>How many times the blocks are run through.</summary>
    public int Repeats { get; init; } = 1;

    /// <summary>The least that the study asks of every gear.</summary>
    public double SafetyFactor { get; init; } = 1;

    public PassCriteria Pass { get; init; } = new();

    /// <summary>Null where the study gives both exponents itself.</summary>
    public HeatTreatment? HeatTreatment { get; init; }

    public CountBasis CountBasis { get; init; }

    /// <summary>The highest test torque at which the test still has the cycles that the power law needs.</summary>
    public double PowerLawLimitNm { get; init; }

    public Programme Programme { get; init; }

    public RigKind Rig { get; init; }

    /// <summary>How the damage of the teeth was matched.</summary>
    public DamageRule DamageRule { get; init; }

    /// <summary>The teeth are to get this many times their damage of service.</summary>
    public double DamageMargin { get; init; } = 1;

    /// <summary>The backlash that moves lose, in service and in the test.</summary>
    public double TravelDeadbandDeg { get; init; }

    /// <summary>The cap that an optimal programme was planned with, which is above the study's where that cannot be met.</summary>
    public double? MaxOvertest { get; init; }

    /// <summary>Whether the test spans the lowest and the highest torque of service. Null in a result of format 1.</summary>
    public bool? ReachesServicePeak { get; init; }

    /// <summary>The part without which an optimal programme would be shortest.</summary>
    public string? LimitingPart { get; init; }

    /// <summary>The hours without that part, before rounding to whole periods.</summary>
    public double? HoursWithout { get; init; }

    /// <summary>What the rig's counter shows at the end, with every block in whole periods.</summary>
    [JsonIgnore]
    public double RigCycles => Repeats * Blocks.Sum(block => block.Periods);

    /// <summary>The time that those take.</summary>
    [JsonIgnore]
    public double RigHours => Repeats * Blocks.Sum(block => block.Hours);

    /// <summary>The highest torque that is played, whatever its sign.</summary>
    [JsonIgnore]
    public double PeakNm => Blocks.Select(block => block.PeakNm).DefaultIfEmpty(TorqueNm).Max();

    /// <summary>What the whole test does. Changes between blocks count for nothing.</summary>
    public Sides DamageOf(DamageMode mode) =>
        Repeats * Sides.Sum(Blocks.Select(block => block.Periods * block.DamageOfPeriod(mode, TravelDeadbandDeg)));

    /// <summary>A block's torque and angle as a share of their amplitudes, from −1 to 1. A period starts at the mean and rises.</summary>
    /// <param name="block">One of <see cref="Blocks"/>.</param>
    /// <param name="phase">The share of the period, from 0 to 1.</param>
    public double LevelAt(TestBlock block, double phase) => WaveOf(block).At(phase);

    internal TestWave WaveOf(TestBlock block) => TestWave.Of(Wave, block.FrequencyHz, block.StrokeDeg, PeakRateDegS);
}
