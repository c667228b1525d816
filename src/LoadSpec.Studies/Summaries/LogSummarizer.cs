using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>Turns logs into summaries, one after another on one thread, reusing its memory.</summary>
internal sealed class LogSummarizer(Recipe recipe) : IDisposable
{
    public const string NoFlight = "No flight was found, so this log adds no hours, and its cycles count as ground. "
        + "If it is a bench log, set bench = true under [counting].";

    private readonly SeriesStore _store = LoadedLog.NewStore();
    private readonly SurfaceCounter[] _counters =
        [.. recipe.Surfaces.Select(s => new SurfaceCounter(recipe.Counting, s.MaxTorqueNm, recipe.Exponents))];

    /// <summary>Look for faults also in air data that no torque needs.</summary>
    public bool ScreensAllAirData { get; init; }

    /// <summary>The suspicions of the last log summarized, with what a summary does not store of them.</summary>
    public IReadOnlyList<Diagnosis> Diagnoses { get; private set; } = [];

    /// <summary>For each surface, the largest magnitude of δ − δ_neutral; 0 where it has no deflection.</summary>
    /// <exception cref="LogException">The log cannot be used.</exception>
    public double[] LargestDeflectionsDeg(string path, string name, CancellationToken cancel)
    {
        LoadedLog log = Load(path, name, cancel);
        return [.. recipe.Surfaces.Select(surface => log.Samples(surface.Deflection) is { } series && Extremes.Of(series) is var (min, max)
            ? Math.Max(max - surface.NeutralDeg, surface.NeutralDeg - min)
            : 0)];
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
        var layout = new LogLayout(timeline, log.EndS, recipe.Bench);
        var torque = new SurfaceTorque(log.Samples, recipe.Channels);
        var screening = new LogScreening(recipe, log, timeline, ScreensAllAirData);
        Sampling[] samplings = [.. recipe.Surfaces.Select(surface => new Sampling(log[surface.Driver].Series, log.EndS))];
        CountedSurface[] surfaces = [.. recipe.Surfaces.Select((surface, i) =>
        {
            Series driver = log[surface.Driver].Series;
            Sampling sampling = samplings[i];
            var trace = new Envelope.Builder(layout.BoundsS);
            try
            {
                (SurfaceTally tally, double[][] cycles) =
                    _counters[i].Count(
                        torque.History(surface, driver, maxDeflectionsDeg[i]), layout.Segments, sampling.LongestStepS, trace);
                double[] hours = layout.Hours(sampling);
                return new CountedSurface(tally with { Hours = hours.Sum() }, hours, cycles, trace);
            }
            catch (LoadSpecException fault) when (fault is not LogException)
            {
                // A load too large to count nearly always comes from one of these.
                IEnumerable<string> causes = screening.Find(samplings, (_, _, _) => null).Select(found => found.Suspicion)
                    .Where(found => found.Kind is SuspicionKind.Dropouts or SuspicionKind.Unit).Select(found => found.Message);
                throw new LogException(name, $"surface \"{surface.Name}\"", string.Join(' ', causes.Prepend(fault.Message)), fault);
            }
        })];

        FlightSummary[] flights = Flights(layout, timeline, surfaces, log.Samples(recipe.Channels.Altitude));
        int exponent = Array.IndexOf(recipe.Exponents, DropoutDamage.Exponent);
        Diagnoses = screening.Find(samplings, DamageShare);
        List<Suspicion> suspicions = [.. Diagnoses.Select(found => found.Suspicion)];
        List<string> warnings = [.. log.Warnings, .. suspicions.Select(suspicion => suspicion.Message), .. timeline.Warnings];
        if (timeline.Flights.Count == 0 && !recipe.Bench)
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
                recipe.Surfaces.Zip(surfaces)
                    .ToDictionary(pair => pair.First.Name, pair => pair.Second.Tally.NormsNm[exponent]), StringComparer.Ordinal),
            Skipped = new SortedDictionary<string, long>(log.Skipped.ToDictionary(), StringComparer.Ordinal),
            Channels = log.Audits,
        };
        return new LogSummary { Log = result, Flights = flights, Surfaces = [.. surfaces.Select(surface => surface.Tally)] };

        double? DamageShare(int i, ChannelSpec channel, Series rest)
        {
            Series? Samples(ChannelSpec? spec) => spec?.Key == channel.Key ? rest : log.Samples(spec);
            SurfaceSettings surface = recipe.Surfaces[i];
            TorqueHistory history =
                new SurfaceTorque(Samples, recipe.Channels).History(surface, Samples(surface.Driver)!, maxDeflectionsDeg[i]);
            double withNm = surfaces[i].Tally.NormsNm[exponent];
            try
            {
                double withoutNm = _counters[i].Count(history, layout.Segments, samplings[i].LongestStepS).Tally.NormsNm[exponent];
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

    private static FlightSummary[] Flights(LogLayout layout, Timeline timeline, CountedSurface[] surfaces, Series? altitudeM)
    {
        Envelope.Builder? altitude = altitudeM is null ? null : new Envelope.Builder(layout.BoundsS);
        if (altitudeM is not null)
        {
            foreach (SampleBlock block in altitudeM)
            {
                altitude!.Add(block);
            }
        }

        return [.. Enumerable.Range(0, layout.BoundsS.Count - 1).Select(i =>
        {
            Flight? flight = timeline.Flights.ElementAtOrDefault(i);
            return new FlightSummary
            {
                Number = flight is null ? 0 : i + 1,
                Phases = [.. flight?.Phases ?? []],
                BeginsInAir = flight?.BeginsInAir ?? false,
                EndsInAir = flight?.EndsInAir ?? false,
                Hours = [.. surfaces.Select(surface => surface.FlightHours[i])],
                Cycles = [.. surfaces.Select(surface => surface.FlightCycles[i])],
                Trace = new FlightTrace(
                    layout.BoundsS[i], layout.BoundsS[i + 1], altitude?.Build(i), [.. surfaces.Select(surface => surface.Trace.Build(i))]),
            };
        })];
    }

    private LoadedLog Load(string path, string name, CancellationToken cancel)
    {
        _store.Clear();
        using var log = FlightLog.Open(path, name, recipe.Channels.Log);
        return new LoadedLog(
            log, recipe.Channels, recipe.Surfaces.SelectMany(surface => surface.Channels(recipe.Channels)), _store, cancel);
    }

    private sealed record CountedSurface(SurfaceTally Tally, double[] FlightHours, double[][] FlightCycles, Envelope.Builder Trace);
}
