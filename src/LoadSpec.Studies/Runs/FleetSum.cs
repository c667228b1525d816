using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Runs;

/// <summary>
/// The one merge of summaries. Given them in the order of their logs' hashes, it gives the same bytes however they were made.
/// </summary>
/// <param name="settings">What they were counted by.</param>
/// <param name="maxDeflectionsDeg">The δ_max of each surface.</param>
/// <param name="requests">Of each surface, to tell the flights whose traces are worth keeping.</param>
internal sealed class FleetSum(CountingSettings settings, IReadOnlyList<double?> maxDeflectionsDeg, IReadOnlyList<TestRequest> requests)
{
    private readonly SortedDictionary<string, LoadSum[]> _missions = new(StringComparer.Ordinal);
    private readonly List<StoredFlight> _flights = [];

    private readonly WorstFlights[] _worst =
    [
        .. from surface in settings.Surfaces.Index()
           from mode in requests[surface.Index].Modes.OfType<GearMode>()
           select new WorstFlights(surface.Index, new TorqueBins(surface.Item.MaxTorqueNm, settings.Counting.Bins), mode),
    ];

    public void Add(LogSummary summary, string path, string? mission)
    {
        if (!_missions.TryGetValue(mission ?? "", out LoadSum[]? sums))
        {
            sums = _missions[mission ?? ""] = [.. settings.Surfaces.Select(_ => new LoadSum())];
        }

        for (int i = 0; i < sums.Length; i++)
        {
            sums[i].Add(summary.Surfaces[i].ToLoads(settings.Counting, settings.Surfaces[i].MaxTorqueNm, settings.Exponents, path));
        }

        foreach (StoredFlight flight in summary.Flights)
        {
            Array.ForEach(_worst, worst => worst.Add(flight, _flights.Count));
            _flights.Add(flight with { Log = path, Mission = mission, Trace = null });
        }
    }

    public StoredLoads ToLoads()
    {
        StoredFlight[] flights = [.. _flights];
        foreach ((_, int flight, StoredTrace? trace) in _worst.SelectMany(worst => worst.Kept))
        {
            flights[flight] = flights[flight] with { Trace = trace };
        }

        return new StoredLoads
        {
            Settings = new StoredSettings(settings.Describe().Values),
            Counting = StoredCounting.Of(settings.Counting),
            Exponents = settings.Exponents,
            Surfaces = [.. settings.Surfaces.Select((s, i) =>
                new StoredActuator(s.Name, s.Model, s.MaxTorqueNm, maxDeflectionsDeg[i], s.LinkageRatio))],
            Missions = [.. _missions.Select(mission => new StoredMission(
                mission.Key is "" ? null : mission.Key, [.. mission.Value.Select(sum => StoredCounts.Of(sum.ToLoads()))]))],
            Flights = flights,
        };
    }

    /// <summary>The flights that have done the most damage so far, to one surface in one mode.</summary>
    private sealed class WorstFlights(int surface, TorqueBins bins, GearMode mode)
    {
        private const int TracesKept = 3;

        /// <summary>The worst first.</summary>
        public List<(double Damage, int Flight, StoredTrace? Trace)> Kept { get; } = [];

        public void Add(StoredFlight flight, int position)
        {
            double damage = bins.Spectrum(flight.Cycles[surface]).NormNm(mode.Exponent);
            Kept.Insert(Kept.FindLastIndex(other => other.Damage >= damage) + 1, (damage, position, flight.Trace));
            if (Kept.Count > TracesKept)
            {
                Kept.RemoveAt(TracesKept);
            }
        }
    }
}
