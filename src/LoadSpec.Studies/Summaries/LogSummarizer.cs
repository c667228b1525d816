using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Spectra;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>Turns logs into summaries, one after another, reusing its memory.</summary>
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

    /// <summary>Reads a log in place of the last one, and closes it.</summary>
    /// <exception cref="LogException">The log cannot be used.</exception>
    public LoadedLog Load(FlightLog log, CancellationToken cancel)
    {
        using (log)
        {
            _store.Clear();
            IEnumerable<ChannelSpec> channels = settings.Surfaces.SelectMany(surface => surface.Channels(settings.Channels));
            return new LoadedLog(log, settings.Channels, channels, _store, cancel);
        }
    }

    /// <summary>For each surface, the largest magnitude of δ − δ_neutral; 0 where it has no deflection.</summary>
    public double[] LargestDeflectionsDeg(LoadedLog log) =>
        [.. settings.Surfaces.Select(surface => LargestFrom(surface.NeutralDeg, log.Samples(surface.Deflection)))];

    /// <param name="log">The log, which can be summarized once.</param>
    /// <param name="maxDeflectionsDeg">For each surface its δ_max, stated or observed over the fleet.</param>
    /// <param name="threads">How many may work on it.</param>
    /// <exception cref="LogException">The log cannot be used.</exception>
    public LogSummary Summarize(LoadedLog log, IReadOnlyList<double?> maxDeflectionsDeg, int threads = 1)
    {
        var steps = new SideBySide(threads);
        Lazy<Timeline> phases = steps.Add(log.FindFlights);
        Lazy<(Sampling Sampling, double HeldS)>[] clocks = [.. settings.Surfaces.Select(one => steps.Add(() => Clock(log, one.Driver)))];
        steps.Run();
        Timeline timeline = phases.Value;
        Sampling[] samplings = [.. clocks.Select(clock => clock.Value.Sampling)];

        // Flight i, with its ground time, runs from bound i to bound i + 1.
        double[] boundsS = [0, .. timeline.Flights.Zip(timeline.Flights.Skip(1), Flight.HandOverS), log.EndS];
        StoredEnvelope.Builder[] traces = [.. settings.Surfaces.Select(_ => new StoredEnvelope.Builder(boundsS))];
        var torque = new SurfaceTorque(log.Samples, settings.Channels);
        Lazy<CountedLoads>[] counts = [.. traces.Select((trace, i) => steps.Add(() => CountWith(i, log.Samples, torque, trace)))];
        var screening = new LogScreening(settings, log, timeline, ScreensAllAirData);
        screening.Prepare(steps);
        Lazy<StoredChannel>[] channels = [.. settings.Surfaces.Zip(clocks, (one, clock) => steps.Add(() => Profile(one, clock.Value)))];
        Lazy<StoredEnvelope.Builder?> altitude = steps.Add(() => Trace(log.Samples(settings.Channels.Altitude), boundsS));
        Lazy<double[]?> landmarks = steps.Add(() =>
            settings.Surfaces is [var one, ..] ? Landmarks.Of(log[one.Driver].Series, timeline.Flights, PerDeg(one)) : null);
        steps.Run();

        CountedLoads[] surfaces = [.. settings.Surfaces.Select(Count)];
        CheckFlown(log, timeline, surfaces);
        StoredFlight[] flights = Flights(boundsS, timeline, surfaces, traces, altitude.Value);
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
        return new LogSummary
        {
            Log = result,
            Flights = flights,
            Surfaces = [.. surfaces.Select(StoredCounts.Of)],
            Profile = new StoredProfile
            {
                DurationS = log.EndS,
                AirspeedMps = MedianAirspeedMps(log, timeline),
                Surfaces = [.. channels.Select(channel => channel.Value)],
            },
            Landmarks = landmarks.Value,
        };

        StoredChannel Profile(SurfaceSettings surface, (Sampling Sampling, double HeldS) clock)
        {
            bool countsGround = settings.Counting.Ground == GroundCycles.Include || timeline.Flights.Count == 0;
            StoredChannel channel = ChannelProfile.Of(log[surface.Driver].Series, timeline.Flights, PerDeg(surface), countsGround);
            double zero = surface.Torque is null ? surface.NeutralDeg : 0;
            return channel with { Min = channel.Min - zero, Max = channel.Max - zero, StepS = clock.Sampling.StepS, HeldS = clock.HeldS };
        }

        CountedLoads CountWith(int i, Func<ChannelSpec?, Series?> samples, SurfaceTorque whole, StoredEnvelope.Builder? trace = null)
        {
            CountedLoads loads = _counters[i].Count(whole, maxDeflectionsDeg[i], timeline, samplings[i].StepS, log.EndS, trace);
            double weight = GroundWeight.Of(timeline.Flights, samplings[i], log.EndS);
            if (weight == 1 || settings.Counting.Ground == GroundCycles.Exclude)
            {
                return loads;
            }

            // Where no sample lies in flight, the first stands for the channel, and makes no cycle.
            ChannelSpec driver = settings.Surfaces[i].Driver;
            Series flown = ChannelProfile.InFlight(samples(driver)!, timeline.Flights);
            long seen = 0;
            flown = flown.Count > 0 ? flown : samples(driver)!.Where((_, _) => seen++ == 0);
            SurfaceTorque inAir = whole.With(spec => spec?.Key == driver.Key ? flown : samples(spec));
            CountedLoads alone = _counters[i].Count(inAir, maxDeflectionsDeg[i], timeline, samplings[i].StepS, log.EndS);
            return GroundWeight.Apply(weight, loads, alone);
        }

        CountedLoads Count(SurfaceSettings surface, int i)
        {
            try
            {
                return counts[i].Value;
            }
            catch (LoadSpecException fault) when (fault is not LogException)
            {
                // A load too large to count nearly always comes from one of these.
                IEnumerable<string> causes = screening.Find(samplings, (_, _, _, _) => null).Select(found => found.Suspicion)
                    .Where(found => found.Kind is SuspicionKind.Dropouts or SuspicionKind.Unit).Select(found => found.Message);
                throw new LogException(log.Name, $"surface \"{surface.Name}\"", string.Join(' ', causes.Prepend(fault.Message)), fault);
            }
        }

        double? DamageShare(int i, ChannelSpec channel, Series rest, AirspeedKind kind)
        {
            Series? Samples(ChannelSpec? spec) => spec?.Key == channel.Key ? rest : log.Samples(spec);
            var without = new SurfaceTorque(Samples, settings.Channels with { AirspeedKind = kind });
            try
            {
                double withNm = NormNm(surfaces[i]);
                double withoutNm = NormNm(CountWith(i, Samples, without));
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

    private static StoredEnvelope.Builder? Trace(Series? series, double[] boundsS)
    {
        if (series is null)
        {
            return null;
        }

        var trace = new StoredEnvelope.Builder(boundsS);
        foreach (SampleBlock block in series)
        {
            trace.Add(block.TimesS, block.Values);
        }

        return trace;
    }

    private static StoredFlight[] Flights(
        double[] boundsS, Timeline timeline, CountedLoads[] surfaces, StoredEnvelope.Builder[] traces, StoredEnvelope.Builder? altitude)
    {
        return [.. Enumerable.Range(0, boundsS.Length - 1).Select(i =>
        {
            Flight? flight = timeline.Flights.ElementAtOrDefault(i);
            var trace = new StoredTrace(boundsS[i], boundsS[i + 1], altitude?.Build(i), [.. traces.Select(torque => torque.Build(i))]);
            FlightLoads[] loads = [.. surfaces.Select(surface => surface.Flights[i])];
            return StoredFlight.Of(loads, flight is null ? 0 : i + 1, flight) with { Trace = trace };
        })];
    }

    private static double PerDeg(SurfaceSettings surface) =>
        StoredActuator.PerDegOf(surface.Model, surface.MaxTorqueNm, surface.LinkageRatio);

    /// <summary>When a surface's channel was sampled. One that is logged on change is first held through its pauses.</summary>
    private (Sampling Sampling, double HeldS) Clock(LoadedLog log, ChannelSpec driver)
    {
        var sampling = new Sampling(log[driver].Series, log.EndS);
        Sampling? Recorder() => log.Samples(settings.Channels.PhaseChannels.FirstOrDefault()) is { } other ? new(other, log.EndS) : null;

        // What clean-up took out was no rest.
        bool isCleaned = log.Audits.Where(audit => audit.Key == driver.Key).SelectMany(audit => audit.Removed)
            .Any(rule => rule is { Key: not "missing", Value: > 0 });
        if (isCleaned || LoggedOnChange.Hold(log[driver].Series, sampling, Recorder) is not var (held, heldS))
        {
            return (sampling, 0);
        }

        log[driver].Series = held;
        return (new Sampling(held, log.EndS), heldS);
    }

    private void CheckFlown(LoadedLog log, Timeline timeline, CountedLoads[] surfaces)
    {
        if (!ScreensAllAirData && timeline.Flights is [var flight, ..] && surfaces.Length > 0 && surfaces.All(loads => loads.Hours == 0))
        {
            ChannelSpec driver = settings.Surfaces[0].Driver;
            throw new LogException(
                log.Name,
                $"channel \"{log[driver].Channel.Name}\"",
                $"it has no samples in the flight from {Figures.Round(flight.StartS)} s to {Figures.Round(flight.EndS)} s, so its cycles "
                + $"stand for no flight time. Name another channel as {driver.Key}, check its clean-up, or leave this log out.");
        }
    }

    /// <summary>Null where no torque rests on it.</summary>
    private double? MedianAirspeedMps(LoadedLog log, Timeline timeline)
    {
        ChannelSpec? airspeed = settings.Channels.Airspeed;
        bool needsAirspeed = settings.Surfaces.Any(surface => surface.Channels(settings.Channels).Any(used => used.Key == airspeed?.Key));
        return needsAirspeed ? ChannelProfile.MedianInFlight(log.Samples(airspeed)!, timeline.Flights) : null;
    }
}
