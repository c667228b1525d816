namespace LoadSpec.Simulator;

/// <summary>Round figures typical of a kind of aircraft, not those of any one type. Speeds are calibrated airspeeds.</summary>
internal sealed record Performance
{
    public required (double, double) CruiseHeightM { get; init; }

    public required (double, double) CruiseS { get; init; }

    public required (double, double) TaxiS { get; init; }

    /// <summary>Where the rate of climb would fall to nothing.</summary>
    public required double CeilingM { get; init; }

    public required (double, double) ClimbMps { get; init; }

    public required (double, double) DescentMps { get; init; }

    public required double LiftOffMps { get; init; }

    public required double CruiseMps { get; init; }

    public required double TaxiMps { get; init; }

    public required double RollMps2 { get; init; }

    /// <summary>The height of a circuit or a missed approach.</summary>
    public required double CircuitM { get; init; }

    /// <summary>The most by which the fields of one flight differ.</summary>
    public required double FieldDifferenceM { get; init; }

    /// <summary>Levels are flown at whole multiples of this.</summary>
    public required double LevelSpacingM { get; init; }

    /// <summary>The time in which the pilot or autopilot takes out an error of altitude.</summary>
    public required (double, double) HoldS { get; init; }

    /// <summary>How far the static pressure misreads at rotation and in the flare.</summary>
    public required (double, double) DipM { get; init; }

    public static Performance Of(Aircraft aircraft) => aircraft switch
    {
        Aircraft.Airliner => Airliner,
        Aircraft.BusinessJet => Airliner with
        {
            CruiseHeightM = (3_000, 12_500),
            CruiseS = (400, 3_000),
            TaxiS = (90, 500),
            CeilingM = 16_000,
            ClimbMps = (13, 20),
            LiftOffMps = 58,
            CruiseMps = 130,
            RollMps2 = 2.6,
            CircuitM = 460,
            DipM = (2, 9),
        },
        Aircraft.Light => new()
        {
            CruiseHeightM = (500, 2_500),
            CruiseS = (400, 3_000),
            TaxiS = (90, 600),
            CeilingM = 7_000,
            ClimbMps = (3.5, 6),
            DescentMps = (2, 4),
            LiftOffMps = 30,
            CruiseMps = 58,
            TaxiMps = 6,
            RollMps2 = 1.6,
            CircuitM = 305,
            FieldDifferenceM = 1_000,
            LevelSpacingM = 152.4,
            HoldS = (6, 30),
            DipM = (0, 3),
        },
        _ => new()
        {
            CruiseHeightM = (70, 120),
            CruiseS = (200, 1_500),
            TaxiS = (40, 240),
            CeilingM = 8_000,
            ClimbMps = (2, 4),
            DescentMps = (1.5, 3),
            LiftOffMps = 14,
            CruiseMps = 21,
            TaxiMps = 1,
            RollMps2 = 3,
            CircuitM = 50,
            FieldDifferenceM = 30,
            LevelSpacingM = 5,
            HoldS = (2, 5),
            DipM = (0, 1.5),
        },
    };

    private static Performance Airliner => new()
    {
        CruiseHeightM = (6_000, 11_500),
        CruiseS = (600, 4_000),
        TaxiS = (200, 900),
        CeilingM = 14_000,
        ClimbMps = (12, 17),
        DescentMps = (7, 13),
        LiftOffMps = 78,
        CruiseMps = 145,
        TaxiMps = 10,
        RollMps2 = 2,
        CircuitM = 900,
        FieldDifferenceM = 2_500,
        LevelSpacingM = 304.8,
        HoldS = (4, 8),
        DipM = (4, 14),
    };
}
