using LoadSpec.Damage;
using LoadSpec.Reliability.Gears;

namespace LoadSpec.Planning;

/// <summary>What a test must show, and what its rig can do. The members mean what the keys of a study's <c>[test]</c> do.</summary>
public sealed record TestRequest
{
    public required LifeTarget Life { get; init; }

    /// <summary>The gears', which gives the default <see cref="Modes"/>.</summary>
    public HeatTreatment? HeatTreatment { get; init; }

    /// <summary>The test does the damage of service in each. By default, pitting and bending for <see cref="HeatTreatment"/>.</summary>
    public IReadOnlyList<DamageMode> Modes
    {
        get => field ?? (HeatTreatment is { } treatment ? GearMode.Of(treatment) : []);
        init;
    }

    /// <summary>Other parts, whose coverage is reported. They lengthen only an optimal programme.</summary>
    public IReadOnlyList<DamageMode> Parts { get; init; } = [];

    /// <summary>What a counter must sum, so that this request can be planned and its coverage found.</summary>
    public IReadOnlyList<DamageMode> ModesToCount =>
        [.. Modes.SelectMany(mode => mode is GearMode gear ? gear.Parts : [mode]), .. Parts];

    public DamageRule Rule { get; init; }

    /// <summary>Under the flank rule, the teeth get this many times their damage of service.</summary>
    public double DamageMargin { get; init; } = 1;

    public Programme Programme { get; init; }

    public RigKind Rig { get; init; }

    /// <summary>An optimal programme gives no part more than this many times its damage.</summary>
    public double MaxOvertest { get; init; } = 4;

    /// <summary>The passes of an optimal programme.</summary>
    public int Passes { get; init; } = BlockProgramme.DefaultRepeats;

    public required double FrequencyHz { get; init; }

    /// <summary>Null where it is to be solved: for <see cref="DurationH"/> or, without one, for the shortest test.</summary>
    public double? TorqueNm { get; init; }

    public double? DurationH { get; init; }

    public Wave Wave { get; init; }

    /// <summary>Null where it is to follow from the service loads.</summary>
    public double? StrokeDeg { get; init; }

    /// <summary>Of a square wave; by default, the rate limit.</summary>
    public double? SlewDegS { get; init; }

    public double? RateLimitDegS { get; init; }

    public BlockProgramme Blocks { get; init; } = BlockProgramme.Constant;

    /// <summary>The train to check, whose output shaft carries the torque.</summary>
    public GearTrain? Gears { get; init; }

    /// <summary>The least that every gear must have.</summary>
    public double SafetyFactor { get; init; } = 1;

    public PassCriteria Pass { get; init; } = new();

    public CountBasis CountBasis { get; init; }

    /// <summary>The test torques of the AF table; by default, 30 % to 150 % of the test's own.</summary>
    public IReadOnlyList<double>? SweepNm { get; init; }

    /// <summary>Design to the flight that this percentage of flights is no worse than, rather than to the mean.</summary>
    public double? SeverityPercentile { get; init; }

    /// <summary>Of the bootstrap.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Adds the hours with the worst flights' tail extrapolated to the sensitivities.</summary>
    public bool TailExtrapolation { get; init; }

    /// <summary>Set for a square wave, and only then.</summary>
    internal double? SquareSlewDegS => Wave == Wave.Square ? SlewDegS ?? RateLimitDegS : null;

    /// <summary>Refuses a test that needs a stroke and has none, and a square wave that never reaches its stroke.</summary>
    /// <param name="surface">For the message.</param>
    /// <param name="strokeDeg">The stroke that the test would have.</param>
    /// <exception cref="TestRequestException">The rig cannot run it.</exception>
    public void CheckStroke(string surface, double? strokeDeg)
    {
        if (strokeDeg is null && WhatNeedsTheStroke() is { } need)
        {
            throw new TestRequestException(
                $"surface \"{surface}\": {need} needs the stroke, and these loads come with no angle. Give stroke_deg under [test].");
        }

        // An optimal programme slows each block as far as it must.
        if (Programme == Programme.Fixed && 4 * strokeDeg * FrequencyHz is { } leastDegS && leastDegS > SquareSlewDegS * (1 + 1e-12))
        {
            throw new TestRequestException(
                $"surface \"{surface}\": a square wave of ±{Figures.Round(strokeDeg!.Value)}° at {Figures.Round(FrequencyHz)} Hz "
                + $"needs a slew of {Figures.Round(leastDegS)}°/s or more to reach its stroke, and has "
                + $"{Figures.Round(SquareSlewDegS!.Value)}°/s. Lower frequency_hz or stroke_deg.");
        }
    }

    /// <exception cref="TestRequestException">A value is out of its range, or two contradict each other.</exception>
    internal void Check()
    {
        Require(Modes.Count > 0, "Give a HeatTreatment, or Modes.");
        string[] names = [.. Modes.OfType<GearMode>().Concat(ModesToCount).Select(mode => mode.Name)];
        Require(names.Distinct().Count() == names.Length, "Give each of the Modes and Parts a name of its own.");
        Require(IsPositive(Life.Required), "Life.Required must be above 0. LifeTarget.Of works it out.");
        Require(
            ((double?[])[FrequencyHz, TorqueNm, DurationH, StrokeDeg, SlewDegS, RateLimitDegS, .. SweepNm ?? []]).All(IsPositive),
            "FrequencyHz, TorqueNm, DurationH, StrokeDeg, SlewDegS, RateLimitDegS and SweepNm must be above 0.");
        Require(TorqueNm is null || DurationH is null, "TorqueNm and DurationH follow from each other. Keep one of them.");
        Require(Wave == Wave.Sine || SquareSlewDegS is not null, "A square wave needs SlewDegS or RateLimitDegS.");
        Require(SafetyFactor >= 1, "SafetyFactor must be 1 or more.");
        Require(SeverityPercentile is null or (> 1 and <= 100), "SeverityPercentile must be above 1 and at most 100.");
        Require(DamageMargin >= 1 && MaxOvertest >= 1 && Passes >= 1, "DamageMargin, MaxOvertest and Passes must be 1 or more.");
        Require(Rule == DamageRule.Flank || DamageMargin == 1, "A DamageMargin needs the flank rule.");
        Require(Rule != DamageRule.Flank || CountBasis == CountBasis.HalfCycles, "The flank rule counts half cycles. Remove CountBasis.");
        Require(
            Programme == Programme.Fixed
                || this is { Rule: DamageRule.Flank, TorqueNm: not null, SeverityPercentile: null, Blocks.Blocks.Count: 1 },
            "An optimal programme needs the flank rule and a TorqueNm, and takes no Blocks and no SeverityPercentile.");
    }

    private static bool IsPositive(double? value) => value is null or > 0;

    private static void Require(bool holds, string fix)
    {
        if (!holds)
        {
            throw new TestRequestException(fix);
        }
    }

    private string? WhatNeedsTheStroke() => this switch
    {
        { Programme: Programme.Optimal } => "an optimal programme",
        { Gears: not null } => "the gear check",
        { Wave: Wave.Square } => "a square wave",
        { RateLimitDegS: not null } => "the rate limit",
        _ => null,
    };
}
