namespace LoadSpec.Studies.Results;

/// <summary>What the time of a surface's fixed wave rests on. Shares are of the damage in the governing mode.</summary>
public sealed class Trust
{
    /// <summary>The cycles of the highest level. Their shares are of the unbinned damage.</summary>
    public IReadOnlyList<DamagingCycle> Cycles { get; init; } = [];

    /// <summary>The most damaging flights, each with the ground time around it.</summary>
    public IReadOnlyList<DamagingFlight> Flights { get; init; } = [];

    /// <summary>Null where some mission has one flight only, as nothing then shows how flights differ.</summary>
    public BootstrapResult? Bootstrap { get; init; }

    /// <summary>The test time with one choice changed at a time.</summary>
    public IReadOnlyList<Sensitivity> Sensitivity { get; init; } = [];

    /// <summary>
    /// An upper estimate of the fixed wave's hours; null where some mission has under 5 flights. In simulation such an estimate held in 68
    /// to 99 % of cases. It cannot show a kind of flight that was never logged.
    /// </summary>
    public double? UpperTestHours { get; init; }
}

/// <summary>The spread among the logged flights: the 2.5th to 97.5th percentiles from resampling them. It is no bound.</summary>
public sealed class BootstrapResult
{
    public int Resamples { get; init; }

    public int Seed { get; init; }

    public Interval TestHours { get; init; } = new();

    public Interval PittingEquivalentTorqueNm { get; init; } = new();

    public Interval BendingEquivalentTorqueNm { get; init; } = new();

    /// <summary>(Σ d)² / Σ d² over the flights' damage: how many flights in effect carry it.</summary>
    public double EffectiveFlights { get; init; }

    /// <summary>
    /// The spread is within ±10 % and 30 flights or more carry the damage, so more of the same would hardly move the test.
    /// </summary>
    public bool Settled { get; init; }

    /// <summary>About how many flights would settle it, as the spread narrows with the square root of their number.</summary>
    public long FlightsToSettle { get; init; }
}
