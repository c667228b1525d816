namespace LoadSpec.Simulator;

public enum Aircraft
{
    Airliner,
    BusinessJet,
    Light,

    /// <summary>With fixed wings, flying at about 100 m.</summary>
    Drone,
}

/// <summary>What happens in a log beyond a plain flight, and what is wrong with its altitude.</summary>
[Flags]
public enum Features
{
    None = 0,
    LevelOffs = 1 << 0,
    StepClimb = 1 << 1,
    Excursion = 1 << 2,
    GoAround = 1 << 3,
    TouchAndGo = 1 << 4,
    HighField = 1 << 5,
    UnevenFields = 1 << 6,
    SlopingGround = 1 << 7,
    BeginsInAir = 1 << 8,
    EndsInAir = 1 << 9,
    HardOver = 1 << 10,
    BadSamples = 1 << 11,
    BadBursts = 1 << 12,
    Drift = 1 << 13,
    SettingSteps = 1 << 14,
    CoarseAltitude = 1 << 15,

    /// <summary>Minutes of level flight low over the field, between stretches of cruise, as in survey and calibration work.</summary>
    LowLevels = 1 << 16,

    /// <summary>Approaches that end in a run along the runway a few metres up, and a climb back to the cruise.</summary>
    LowPasses = 1 << 17,

    /// <summary>Glides and thermals in place of a level cruise.</summary>
    Soaring = 1 << 18,

    /// <summary>A satellite altitude, which errs by metres, and by tens of metres while the fix is poor.</summary>
    StrayingAltitude = 1 << 19,
}

/// <summary>One log to simulate. The seed draws all that is not stated, and an equal scenario gives an equal log.</summary>
public sealed record Scenario(int Seed)
{
    public Aircraft Aircraft { get; init; } = Aircraft.BusinessJet;

    public Features Features { get; init; }

    /// <summary>With 0 the aircraft only stands and taxis.</summary>
    public int Flights { get; init; } = 1;

    public double RateHz { get; init; } = 8;

    /// <summary>The height of the cruise above the higher field.</summary>
    public double? CruiseHeightM { get; init; }

    public double? CruiseS { get; init; }

    /// <summary>The time on the ground before and after each flight.</summary>
    public double? TaxiS { get; init; }

    /// <summary>
    /// Any aircraft and rate, one to three flights from field to field, and each of their features and faults by chance. The log begins
    /// and ends on the ground.
    /// </summary>
    public static Scenario Mixed(int seed)
    {
        var dice = new Dice(seed, "mix");
        Features features = dice.Chance(0.5) ? Features.LevelOffs : Features.None;
        IEnumerable<Features> usual = Enum.GetValues<Features>().Where(feature => feature < Features.LowLevels);
        foreach (Features feature in usual.Except([Features.BeginsInAir, Features.EndsInAir]))
        {
            features |= dice.Chance(0.15) ? feature : Features.None;
        }

        return new Scenario(seed)
        {
            Aircraft = dice.Pick(Enum.GetValues<Aircraft>()),
            Features = features,
            Flights = dice.Pick(1, 1, 1, 1, 1, 1, 2, 3),
            RateHz = dice.Pick(0.2, 0.5, 1, 1, 1, 2, 4),
        };
    }

    /// <summary>A <see cref="Mixed"/> log with one more feature. Only light aircraft soar, and only a drone's altitude strays.</summary>
    public static Scenario MixedWith(int seed, Features feature)
    {
        Scenario mixed = Mixed(seed);
        return mixed with
        {
            Features = mixed.Features | feature,
            Aircraft = feature switch
            {
                Features.Soaring => Aircraft.Light,
                Features.StrayingAltitude => Aircraft.Drone,
                _ => mixed.Aircraft,
            },
        };
    }

    /// <summary>A business jet's hop of about 20 minutes.</summary>
    public static Scenario ShortHop(int seed)
    {
        var dice = new Dice(seed, "hop");
        return new Scenario(seed)
        {
            CruiseHeightM = dice.Between(2_000, 3_000),
            CruiseS = dice.Between(300, 420),
            TaxiS = dice.Between(80, 110),
        };
    }

    internal bool Has(Features feature) => (Features & feature) != 0;
}
