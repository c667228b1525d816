using LoadSpec.Spectra;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Planning;

/// <summary>One surface's part of a fleet's loads: as logged, and weighted into the study's mix of missions.</summary>
internal sealed class CountedService
{
    private readonly Dictionary<string, double> _weights = [];

    public CountedService(FleetLoads loads, int surface, FleetSettings fleet)
    {
        (Loads, Surface, Fleet) = (loads, surface, fleet);
        Bins = new TorqueBins(Actuator.MaxTorqueNm, loads.Counting.Bins);
        Logged = Sum(_ => 1);
        foreach (Mission mission in fleet.Missions)
        {
            double hours = loads.Missions.FirstOrDefault(counted => counted.Name == mission.Name)?.Surfaces[surface].Hours ?? 0;
            _weights[mission.Name] = hours > 0 ? mission.Share * Logged.Hours / hours : throw mission.Section.Error(
                $"no flight time of \"{Actuator.Name}\" was counted for the mission \"{mission.Name}\". "
                + "Give it logs with flights, or remove it.");
        }

        if (fleet.Missions.Count > 0 && loads.Missions.Any(counted => !_weights.ContainsKey(counted.Name ?? "")))
        {
            throw fleet.Missions[0].Section.Error(
                "the logs were counted under other missions than these. Name the same ones, or run the study again.");
        }

        Design = fleet.Missions.Count == 0 ? Logged : Sum(WeightOf);
    }

    public FleetLoads Loads { get; }

    /// <summary>Its position in the fleet's lists.</summary>
    public int Surface { get; }

    public FleetSettings Fleet { get; }

    public CountedActuator Actuator => Loads.Surfaces[Surface];

    public TorqueBins Bins { get; }

    public SurfaceTally Logged { get; }

    /// <summary>The same hours, with each mission at its share of them.</summary>
    public SurfaceTally Design { get; }

    /// <summary>How many times a logged hour of the mission counts in <see cref="Design"/>.</summary>
    public double WeightOf(string? mission) => _weights.GetValueOrDefault(mission ?? "", 1);

    /// <summary>
    /// How much of a flight this surface's cycles stand for: less than 1 where its channel has gaps, and 0 for no flight.
    /// </summary>
    public double RecordedShare(FlightSummary flight) => flight.Phases is { Length: > 0 } phases && flight.Hours[Surface] > 0
        ? Math.Min(1, flight.Hours[Surface] * 3600 / (phases[^1].EndS - phases[0].StartS))
        : 0;

    /// <summary>(Σ n·T^p)^(1/p) over the unbinned design cycles; null for an exponent that the run did not know.</summary>
    public double? NormNm(double exponent) => Array.IndexOf(Loads.Exponents, exponent) is >= 0 and int i ? Design.NormsNm[i] : null;

    private SurfaceTally Sum(Func<string?, double> weight)
    {
        var sum = new TallySum(Loads.Exponents);
        foreach (MissionLoads mission in Loads.Missions)
        {
            sum.Add(mission.Surfaces[Surface], weight(mission.Name));
        }

        return sum.ToTally();
    }
}
