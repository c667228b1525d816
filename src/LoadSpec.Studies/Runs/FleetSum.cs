using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;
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
    private readonly Spill<StoredFlight> _flights = FleetSpills.OfFlights();
    private readonly Spill<StoredProfile> _profiles = FleetSpills.OfProfiles();
    private WorstFlights[]? _worst;

    public void Add(LogSummary summary, string path, string? mission, StoredOverlap? overlap)
    {
        if (summary.Profile is { } profile)
        {
            _profiles.Add(profile with { Log = path, Overlap = overlap });
        }

        if (!_missions.TryGetValue(mission ?? "", out LoadSum[]? sums))
        {
            sums = _missions[mission ?? ""] = [.. settings.Surfaces.Select(_ => new LoadSum())];
        }

        for (int i = 0; i < sums.Length; i++)
        {
            sums[i].Add(summary.Surfaces[i].ToLoads(settings.Counting, settings.Surfaces[i].MaxTorqueNm, settings.Exponents, path));
        }

        _worst ??= [.. Rankings(summary)];
        foreach (StoredFlight flight in summary.Flights)
        {
            Array.ForEach(_worst, worst => worst.Add(flight, _flights.Count));
            _flights.Add(flight with { Log = path, Mission = mission, Trace = null });
        }
    }

    public StoredLoads ToLoads()
    {
        IReadOnlyList<StoredFlight> flights = _flights.ToList();
        Dictionary<int, StoredFlight> traced = [];
        foreach ((_, int flight, StoredTrace? trace) in (_worst ?? []).SelectMany(worst => worst.Kept))
        {
            traced[flight] = flights[flight] with { Trace = trace };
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
            Flights = LazyList.Of(flights.Count, i => traced.GetValueOrDefault(i) ?? flights[i]),
            Profiles = _profiles.ToList(),
        };
    }

    /// <summary>For each sum that may govern a test: the binned damage in each mode or, by flank, each side of a law.</summary>
    private IEnumerable<WorstFlights> Rankings(LogSummary first)
    {
        foreach ((int i, TestRequest request) in requests.Index())
        {
            var bins = new TorqueBins(settings.Surfaces[i].MaxTorqueNm, settings.Counting.Bins);
            foreach (GearMode mode in request.Modes.OfType<GearMode>())
            {
                if (request.Rule == DamageRule.Amplitude)
                {
                    yield return new WorstFlights(flight => bins.Spectrum(flight.Cycles[i]).NormNm(mode.Exponent));
                    continue;
                }

                string[] laws = first.Surfaces[i].Sums?.Laws ?? [];
                foreach (int law in mode.Parts.Select(part => Array.IndexOf(laws, part.Law)).Where(law => law >= 0))
                {
                    yield return new WorstFlights(flight => flight.Damage![i][2 * law]);
                    yield return new WorstFlights(flight => flight.Damage![i][(2 * law) + 1]);
                }
            }
        }
    }

    /// <summary>The flights that have done the most damage so far.</summary>
    private sealed class WorstFlights(Func<StoredFlight, double> damageOf)
    {
        private const int TracesKept = 3;

        /// <summary>The worst first.</summary>
        public List<(double Damage, int Flight, StoredTrace? Trace)> Kept { get; } = [];

        public void Add(StoredFlight flight, int position)
        {
            double damage = damageOf(flight);
            Kept.Insert(Kept.FindLastIndex(other => other.Damage >= damage) + 1, (damage, position, flight.Trace));
            if (Kept.Count > TracesKept)
            {
                Kept.RemoveAt(TracesKept);
            }
        }
    }
}
