using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Spectra;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Summaries;

/// <summary>Turns logs into summaries, one after another on one thread, reusing its memory.</summary>
internal sealed class LogSummarizer(CountingSettings settings) : IDisposable
{
    public const string NoFlight = "No flight was found, so this log adds no hours, and its cycles count as ground. "
        + "If it is a bench log, set bench = true under [counting].";

    private readonly SeriesStore _store = LoadedLog.NewStore();
    private readonly SurfaceCounter[] _counters =
        [.. settings.Surfaces.Select((surface, i) => new SurfaceCounter(surface, settings, settings.Modes.ElementAtOrDefault(i)))];

    /// <summary>Look for faults also in air data that no torque needs.</summary>
    public bool ScreensAllAirData { get; init; }

    /// <summary>The suspicions of the last log summarized, with what a summary does not store of them.</summary>
    public IReadOnlyList<Diagnosis> Diagnoses { get; private set; } = [];

    /// <summary>For each surface, the largest magnitude of δ − δ_neutral; 0 where it has no deflection.</summary>
    /// <exception cref="LogException">The log cannot be used.</exception>
    public double[] LargestDeflectionsDeg(string path, string name, CancellationToken cancel)
    {
        LoadedLog log = Load(path, name, cancel);
        return [.. settings.Surfaces.Select(surface => LargestFrom(surface.NeutralDeg, log.Samples(surface.Deflection)))];
    }

    /// <param name="path">The log.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="maxDeflectionsDeg">For each surface its δ_max, stated or observed over the fleet.</param>
    /// <param name="cancel">Stops the reading.</param>
    /// <exception cref="LogException">The log cannot be used.</exception>
    public LogSummary Summarize(string path, string name, IReadOnlyList<double?> maxDeflectionsDeg, CancellationToken cancel)
    {
        LoadedLog log = Load(path, name, cancel);
        Timeline timeline = log.FindFlights();
        var torque = new SurfaceTorque(log.Samples, settings.Channels);
        var screening = new LogScreening(settings, log, timeline, ScreensAllAirData);
        Sampling[] samplings = [.. settings.Surfaces.Select(surface => new Sampling(log[surface.Driver].Series, log.EndS))];

        // Flight i, with its ground time, runs from bound i to bound i + 1.
        double[] boundsS = [0, .. timeline.Flights.Zip(timeline.Flights.Skip(1), Flight.HandOverS), log.EndS];
        StoredEnvelope.Builder[] traces = [.. settings.Surfaces.Select(_ => new StoredEnvelope.Builder(boundsS))];
        CountedLoads[] surfaces = [.. settings.Surfaces.Select(Count)];
        StoredFlight[] flights = Flights(boundsS, timeline, surfaces, traces, log.Samples(settings.Channels.Altitude));
        Diagnoses = screening.Find(samplings, DamageShare);
        List<Suspicion> suspicions = [.. Diagnoses.Select(found => found.Suspicion)];
        List<string> warnings = [.. log.Warnings, .. suspicions.Select(suspicion => suspicion.Message), .. timeline.Warnings];
        if (timeline.Flights.Count == 0 && !settings.Bench)
        {
            warnings.Add(NoFlight);
        }

        var result = new LogResult
        {
            Flights = timeline.Flights.Count,
            FlightHours = flights.Sum(flight => flight.Hours.DefaultIfEmpty().Max()),
            Warnings = warnings,
            Suspicions = suspicions,
            DamageNormsNm = new SortedDictionary<string, double>(
                settings.Surfaces.Zip(surfaces)
                    .ToDictionary(pair => pair.First.Name, pair => NormNm(pair.Second)), StringComparer.Ordinal),
            Skipped = new SortedDictionary<string, long>(log.Skipped.ToDictionary(), StringComparer.Ordinal),
            Channels = log.Audits,
        };
        return new LogSummary { Log = result, Flights = flights, Surfaces = [.. surfaces.Select(StoredCounts.Of)] };

        CountedLoads Count(SurfaceSettings surface, int i)
        {
            try
            {
                return _counters[i].Count(torque, maxDeflectionsDeg[i], timeline, samplings[i].StepS, log.EndS, traces[i]);
            }
            catch (LoadSpecException fault) when (fault is not LogException)
            {
                // A load too large to count nearly always comes from one of these.
                IEnumerable<string> causes = screening.Find(samplings, (_, _, _) => null).Select(found => found.Suspicion)
                    .Where(found => found.Kind is SuspicionKind.Dropouts or SuspicionKind.Unit).Select(found => found.Message);
                throw new LogException(name, $"surface \"{surface.Name}\"", string.Join(' ', causes.Prepend(fault.Message)), fault);
            }
        }

        double? DamageShare(int i, ChannelSpec channel, Series rest)
        {
            var without = new SurfaceTorque(spec => spec?.Key == channel.Key ? rest : log.Samples(spec), settings.Channels);
            try
            {
                double withNm = NormNm(surfaces[i]);
                double withoutNm = NormNm(_counters[i].Count(without, maxDeflectionsDeg[i], timeline, samplings[i].StepS, log.EndS));
                return withoutNm < withNm ? 1 - Math.Pow(withoutNm / withNm, DropoutDamage.Exponent) : 0;
            }
            catch (LoadSpecException)
            {
                // Without a dropout in the air data a load may rise past the last bin, which must not cost the log its place.
                return null;
            }
        }
    }

    public void Dispose() => _store.Dispose();

    internal static double LargestFrom(double neutralDeg, Series? deflectionDeg)
    {
        if (deflectionDeg is null)
        {
            return 0;
        }

        var range = Extremes.Of(deflectionDeg);
        return Math.Max(range.Max - neutralDeg, neutralDeg - range.Min);
    }

    private static double NormNm(CountedLoads loads) => loads.NormNm(DropoutDamage.Exponent)!.Value;

    private static StoredFlight[] Flights(
        double[] boundsS, Timeline timeline, CountedLoads[] surfaces, StoredEnvelope.Builder[] traces, Series? altitudeM)
    {
        StoredEnvelope.Builder? altitude = null;
        if (altitudeM is not null)
        {
            altitude = new StoredEnvelope.Builder(boundsS);
            foreach (SampleBlock block in altitudeM)
            {
                altitude.Add(block.TimesS, block.Values);
            }
        }

        return [.. Enumerable.Range(0, boundsS.Length - 1).Select(i =>
        {
            Flight? flight = timeline.Flights.ElementAtOrDefault(i);
            var trace = new StoredTrace(boundsS[i], boundsS[i + 1], altitude?.Build(i), [.. traces.Select(torque => torque.Build(i))]);
            FlightLoads[] loads = [.. surfaces.Select(surface => surface.Flights[i])];
            return StoredFlight.Of(loads, flight is null ? 0 : i + 1, flight) with { Trace = trace };
        })];
    }

    private LoadedLog Load(string path, string name, CancellationToken cancel)
    {
        _store.Clear();
        using var log = FlightLog.Open(path, name, settings.Channels.Log);
        return new LoadedLog(
            log, settings.Channels, settings.Surfaces.SelectMany(surface => surface.Channels(settings.Channels)), _store, cancel);
    }
}
