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
    /// <summary>The amplitude of the fully reversed torque; in a block programme, of its highest block.</summary>
    public double TorqueNm { get; init; }

    public TorqueChoice TorqueChoice { get; init; }

    public double FrequencyHz { get; init; }

    public Wave Wave { get; init; }

    /// <summary>The amplitude of the shaft's angle at the test torque. Null where neither the study nor the logs give an angle.</summary>
    public double? StrokeDeg { get; init; }

    /// <summary>N·m per degree of the spring that gives the test torque at the stroke. One spring serves every block.</summary>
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

    /// <summary>A block's torque and angle as a share of their amplitudes, from −1 to 1. A period starts at neutral and rises.</summary>
    /// <param name="block">One of <see cref="Blocks"/>.</param>
    /// <param name="phase">The share of the period, from 0 to 1.</param>
    public double LevelAt(TestBlock block, double phase) => WaveOf(block).At(phase);

    internal TestWave WaveOf(TestBlock block) => TestWave.Of(Wave, FrequencyHz, block.StrokeDeg, PeakRateDegS);
}

/// <summary>A run of equal periods, in one pass of the programme.</summary>
public sealed class TestBlock
{
    public double TorqueNm { get; init; }

    public double? StrokeDeg { get; init; }

    /// <summary>Of the test's cycles.</summary>
    public double Share { get; init; }

    /// <summary>In each pass, rounded up to a whole number.</summary>
    public double Periods { get; init; }

    /// <summary>In each pass.</summary>
    public double Hours { get; init; }
}
