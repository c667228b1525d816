using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>What the fixed wave's time rests on. Shares are of the damage in the governing mode.</summary>
public sealed class Uncertainty
{
    private const int FlightsListed = 10;

    internal Uncertainty(ServiceLoads service, TestRequest request, Demand demand, double torqueNm)
    {
        ModeDemand governing = demand.Governing(torqueNm);
        Cycles = [.. service.Design!.LargestCycles.Select(cycle => Describe(cycle, service, governing))];
        double[] shares = governing.Sample.Shares();
        Flights = [.. Enumerable.Range(0, shares.Length)
            .OrderByDescending(i => shares[i]).Take(FlightsListed).Select(i => Describe(governing.Sample.Flight(i), shares[i]))];
        Spread = Bootstrap.Of(demand, torqueNm, request);
        UpperEstimate? upper = governing.Mode is PowerLaw law ? new(governing.Sample, law.Exponent, service.MaxTorqueNm) : null;
        bool isKnown = upper is { IsKnown: true };
        UpperTestHours = isKnown ? Math.Min(demand.Hours(torqueNm) * upper!.BoundRatio(request.Seed), 1e300) : null;
        double? tailRatio = isKnown && request.TailExtrapolation ? upper!.TailRatio() : null;
        Sensitivity = Sensitivities.Of(service, request, demand, torqueNm, tailRatio);
    }

    /// <summary>The cycles of the highest level. Their shares are of the unbinned damage.</summary>
    public IReadOnlyList<DamagingCycle> Cycles { get; }

    /// <summary>The most damaging flights, each with the ground time around it.</summary>
    public IReadOnlyList<DamagingFlight> Flights { get; }

    /// <summary>Null where some mission has one flight only, as nothing then shows how flights differ.</summary>
    public Spread? Spread { get; }

    /// <summary>
    /// How long the fixed wave might be if all of service were logged; null where some mission has under 5 flights. In simulation such an
    /// estimate held in 68 to 99 % of cases.
    /// </summary>
    public double? UpperTestHours { get; }

    /// <summary>The test time with one choice changed at a time.</summary>
    public IReadOnlyList<Sensitivity> Sensitivity { get; }

    private static DamagingCycle Describe(LargeCycle cycle, ServiceLoads service, ModeDemand governing) => new()
    {
        Log = cycle.Log,
        StartS = cycle.StartS,
        EndS = cycle.EndS,
        Phase = cycle.Phase,
        FromNm = cycle.FromNm,
        ToNm = cycle.ToNm,
        Count = cycle.Count,
        DamageShare = governing.ShareOf(cycle, service.WeightOf(MissionOf(cycle, service))),
    };

    /// <summary>Logs need not have names, so a mission's own cycles say which it is.</summary>
    private static string? MissionOf(LargeCycle cycle, ServiceLoads service) =>
        service.Missions.FirstOrDefault(mission => mission.Loads.LargestCycles.Contains(cycle))?.Name;

    private static DamagingFlight Describe(FlightLoads flight, double share) => new()
    {
        Log = flight.Log,
        Flight = flight.Number,
        StartS = flight.Flight?.StartS,
        Hours = flight.Hours,
        DamageShare = share,
    };
}
