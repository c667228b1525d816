using LoadSpec.Spectra;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Findings;

/// <summary>One log as one surface has it: only the figures that it is compared by, as a whole fleet of them is held.</summary>
internal sealed class FleetLog(StoredProfile profile, StoredChannel channel)
{
    private SuspicionKind[] _suspected = [];
    private bool _hasLoads;

    public string Name => profile.Log!;

    public StoredProfile Profile => profile;

    public StoredChannel Channel => channel;

    public string? Mission { get; private set; }

    /// <summary>Of all its flights.</summary>
    public double Cycles { get; private set; }

    public bool HasLiftOffOrTouchdown { get; private set; }

    /// <summary>In the order of <paramref name="logs"/>, those with a profile and loads. The key is the surface's channel's.</summary>
    public static FleetLog[] AllOf(
        IReadOnlyList<LogResult> logs, StoredProfile[] profiles, IReadOnlyList<FlightLoads> flights, int surface, string key)
    {
        Dictionary<string, FleetLog> byName = new(profiles.Length);
        foreach (StoredProfile profile in profiles.Where(profile => profile.Log is not null))
        {
            byName[profile.Log!] = new FleetLog(profile, profile.Surfaces[surface]);
        }

        foreach (FlightLoads flight in flights)
        {
            byName.GetValueOrDefault(flight.Log)?.Add(flight);
        }

        List<FleetLog> all = new(byName.Count);
        foreach (LogResult result in logs)
        {
            if (byName.GetValueOrDefault(result.Path) is { _hasLoads: true } log)
            {
                log._suspected = [.. result.Suspicions.Where(one => one.Key == key).Select(one => one.Kind)];
                all.Add(log);
            }
        }

        return [.. all];
    }

    /// <summary>Whether its channel is suspected of any of these.</summary>
    public bool Has(params SuspicionKind[] kinds) => _suspected.Any(kinds.Contains);

    private void Add(FlightLoads flight)
    {
        (_hasLoads, Mission) = (true, flight.Mission);
        Cycles += flight.Cycles.Sum();
        HasLiftOffOrTouchdown |= flight.Flight is { BeginsInAir: false } or { EndsInAir: false };
    }
}
