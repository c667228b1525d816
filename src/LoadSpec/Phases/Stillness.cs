namespace LoadSpec.Phases;

/// <summary>How much a valley wanders, as a multiple of what the ground does on the same altimeter.</summary>
internal sealed class Stillness
{
    /// <summary>Recorded altitude wanders by 0.1 to 0.5 m on the ground, and by more under an autopilot.</summary>
    private const double GroundWanderM = 0.55;

    /// <summary>Few altimeters scatter by more.</summary>
    private const double UsualNoiseM = 1;

    /// <summary>20 kt on a slope of 1 %, which a taxi keeps up for less than half of its time.</summary>
    private const double TaxiRateMps = 0.1;

    private readonly double resolutionM;
    private readonly double intervalS;
    private readonly double noiseM;
    private readonly double? quietestM;
    private readonly Lazy<double?> flightM;

    public Stillness(AltitudeProfile profile, List<Valley> valleys)
    {
        Trace altitude = profile.Altitude;
        flightM = new Lazy<double?>(() => FlightWanderM(profile));
        (resolutionM, intervalS) = (altitude.Resolution, altitude.IntervalS);
        quietestM = Stillest(valleys.Where(valley => valley.DurationS >= Valley.TurnaroundS));

        // In sparse samples the aircraft's own motion passes for noise. The altimeter has no more than its stillest valley shows.
        noiseM = Math.Min(altitude.Noise, 0.5 + (2 * Stillest(valleys)) ?? altitude.Noise);
        noiseM = intervalS > 2 ? Math.Min(noiseM, UsualNoiseM) : noiseM;
    }

    /// <summary>An autopilot holds its level within one step of such an altitude, so flight looks as still as the ground.</summary>
    public bool IsHidden => resolutionM > 2;

    private double UnseenM => Math.Max(0.1, resolutionM / 4);

    /// <summary>Against the most that the ground usually shows.</summary>
    public double AgainstGround(Valley valley) => TrueWanderM(valley) / (GroundWanderM + (1.5 * noiseM));

    /// <summary>Against the stillest long valley of the same profile.</summary>
    public double AgainstQuietest(Valley valley) => (TrueWanderM(valley) + UnseenM) / (quietestM + UnseenM) ?? AgainstGround(valley);

    /// <summary>Against the levels that are surely flown. It is 1 where there is none, or the altitude is too coarse to tell.</summary>
    public double AgainstFlight(Valley valley) => IsHidden ? 1 : (valley.WanderM + UnseenM) / (flightM.Value + UnseenM) ?? 1;

    public bool IsFarStillerThanFlight(Valley valley) => AgainstGround(valley) <= 1 && AgainstFlight(valley) <= 1.0 / 3;

    /// <summary>Nearer to the flown levels than to the stillest, by more than chance, which is larger for sparse samples.</summary>
    public bool IsNearerToFlight(Valley valley) => AgainstQuietest(valley) > Math.Max(1.35 + (intervalS / 20), 1 / AgainstFlight(valley));

    /// <summary>Whether the ground changes at such a rate only on a satellite altitude.</summary>
    public bool Strays(double rateMps) => rateMps > (TaxiRateMps / 2) + (resolutionM / 100);

    /// <summary>Whether it rises and falls faster than taxiways do, as a glider in weak lift or a hand-flown level does.</summary>
    public bool IsRestless(Valley valley) => valley.RateMps > TaxiRateMps + (noiseM / 30) + (resolutionM / 100);

    /// <summary>The lowest tenth, as the least of very many is low by chance.</summary>
    private static double? Stillest(IEnumerable<Valley> valleys) => Quantile(valleys.Select(valley => valley.WanderM), 0.1);

    private static double? Quantile(IEnumerable<double?> wandersM, double share)
    {
        double[] knownM = [.. wandersM.OfType<double>()];
        return knownM.Length == 0 ? null : Trace.Quantile(knownM.Length, i => knownM[i], share, 255);
    }

    /// <summary>The median over the levels that are no valleys.</summary>
    private static double? FlightWanderM(AltitudeProfile profile)
    {
        IEnumerable<Level> flown = profile.Levels.Where(level => !level.IsValley && profile.DurationS(level) >= 60);
        return Quantile(flown.Select(level => profile.Altitude.Wander(level.First, level.Last)), 0.5);
    }

    /// <summary>Flicker between two steps of a coarse altitude is no sign of flight.</summary>
    private double TrueWanderM(Valley valley) => Math.Max(0, (valley.WanderM ?? 0) - (resolutionM > 1 ? resolutionM / 2 : 0));
}
