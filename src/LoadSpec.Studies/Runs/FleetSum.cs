using LoadSpec.Damage;
using LoadSpec.Spectra;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Runs;

/// <summary>
/// The one merge of summaries. Given them in the order of their logs' hashes, it gives the same bytes however they were made.
/// </summary>
/// <param name="recipe">What they were counted by.</param>
/// <param name="maxDeflectionsDeg">The δ_max of each surface.</param>
/// <param name="exponents">Of each surface's test, to tell the flights whose traces are worth keeping.</param>
internal sealed class FleetSum(Recipe recipe, IReadOnlyList<double?> maxDeflectionsDeg, IReadOnlyList<Exponents> exponents)
{
    private const int TracesKept = 3;

    private readonly SortedDictionary<string, TallySum[]> _missions = new(StringComparer.Ordinal);
    private readonly List<FlightSummary> _flights = [];
    private readonly TorqueBins[] _bins = [.. recipe.Surfaces.Select(surface => new TorqueBins(surface.MaxTorqueNm, recipe.Counting.Bins))];

    // For each surface and mode, the most damaging flights so far, the worst first.
    private readonly List<(double NormNm, int Flight, FlightTrace? Trace)>[] _worst =
        [.. Enumerable.Range(0, 2 * recipe.Surfaces.Count).Select(_ => new List<(double, int, FlightTrace?)>())];

    public void Add(LogSummary summary, string path, string? mission)
    {
        if (!_missions.TryGetValue(mission ?? "", out TallySum[]? sums))
        {
            sums = _missions[mission ?? ""] = [.. recipe.Surfaces.Select(_ => new TallySum(recipe.Exponents))];
        }

        for (int surface = 0; surface < sums.Length; surface++)
        {
            sums[surface].Add(summary.Surfaces[surface], log: path);
        }

        foreach (FlightSummary flight in summary.Flights)
        {
            Rank(flight);
            _flights.Add(flight with { Log = path, Mission = mission, Trace = null });
        }
    }

    public FleetLoads ToLoads()
    {
        FlightSummary[] flights = [.. _flights];
        foreach ((_, int flight, FlightTrace? trace) in _worst.SelectMany(worst => worst))
        {
            flights[flight] = flights[flight] with { Trace = trace };
        }

        return new FleetLoads
        {
            Settings = recipe.Describe(),
            Counting = recipe.Counting,
            Exponents = recipe.Exponents,
            Surfaces = [.. recipe.Surfaces.Select((s, i) =>
                new CountedActuator(s.Name, s.Model, s.MaxTorqueNm, maxDeflectionsDeg[i], s.LinkageRatio))],
            Missions = [.. _missions.Select(mission =>
                new MissionLoads(mission.Key is "" ? null : mission.Key, [.. mission.Value.Select(sum => sum.ToTally())]))],
            Flights = flights,
        };
    }

    private void Rank(FlightSummary flight)
    {
        for (int surface = 0; surface < _bins.Length; surface++)
        {
            LoadSpectrum spectrum = SurfaceTally.Spectrum(_bins[surface], flight.Cycles[surface]);
            for (FailureMode mode = FailureMode.Pitting; mode <= FailureMode.Bending; mode++)
            {
                double p = exponents[surface][mode], normNm = spectrum.EquivalentTorqueNm(p) * Math.Pow(spectrum.TotalCycles, 1 / p);
                List<(double NormNm, int Flight, FlightTrace? Trace)> worst = _worst[(2 * surface) + (int)mode];
                worst.Insert(worst.FindLastIndex(other => other.NormNm >= normNm) + 1, (normNm, _flights.Count, flight.Trace));
                worst.RemoveRange(Math.Min(worst.Count, TracesKept), Math.Max(0, worst.Count - TracesKept));
            }
        }
    }
}
