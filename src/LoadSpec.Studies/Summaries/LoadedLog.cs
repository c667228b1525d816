using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Summaries;

/// <summary>
/// The channels that a study names, read from one log in one pass, cleaned and converted. Valid until its store is cleared.
/// </summary>
internal sealed class LoadedLog
{
    /// <summary>A log holds this much in memory, and the rest in a temporary file.</summary>
    public const long MemoryBytes = 16 << 20;

    private readonly OrderedDictionary<string, ChannelFeed> _feeds = [];
    private readonly ChannelSettings _settings;
    private readonly SeriesStore _store;

    /// <param name="log">The open log.</param>
    /// <param name="settings">The shared channels, of which those for phases and validity are read.</param>
    /// <param name="more">The other channels to read.</param>
    /// <param name="store">Holds the samples.</param>
    /// <param name="cancel">Stops the reading.</param>
    public LoadedLog(
        FlightLog log, ChannelSettings settings, IEnumerable<ChannelSpec> more, SeriesStore store, CancellationToken cancel = default)
    {
        (Name, _settings, _store) = (log.Name, settings, store);
        NumericTime = log.TimeChannels is [{ IsClock: false } time] ? (time.Name, settings.Log.TimeUnit ?? time.Unit) : null;
        Dictionary<string, double> words = new(StringComparer.OrdinalIgnoreCase);
        foreach (ChannelSpec spec in settings.PhaseChannels.Concat(more).Append(settings.Validity).OfType<ChannelSpec>()
            .DistinctBy(spec => spec.Key))
        {
            _feeds.Add(spec.Key, new ChannelFeed(spec, log, store, words, keepsBad: ReferenceEquals(spec, settings.Validity)));
        }

        // A column that serves several purposes is decoded once.
        ChannelFeed[][] byColumn = [.. _feeds.Values.GroupBy(feed => feed.Channel).Select(group => group.ToArray())];
        ChannelRequest[] requests = [.. byColumn.Select(feeds => new ChannelRequest(feeds[0].Channel)
        {
            Missing = [.. feeds.SelectMany(feed => feed.Spec.Missing).Union(settings.Missing)],
            Words = words.Count > 0 && feeds.All(feed => feed.Spec.Quantity is null) ? words : null,
        })];
        ReadSummary read = log.Read(requests, (request, timesS, values) =>
        {
            cancel.ThrowIfCancellationRequested();
            foreach (ChannelFeed feed in byColumn[request])
            {
                feed.Add(timesS, values);
            }
        });
        (EndS, Skipped) = (read.EndS, read.Skipped);
        VoidAndLimit();
        Audits = [.. byColumn.SelectMany((feeds, request) => feeds.Select(feed => feed.Audit(read.Channels[request].Missing)))];
        if (Audits.FirstOrDefault(audit => audit.Kept == 0) is { } empty)
        {
            throw new LogException(log.Name, $"channel \"{empty.Channel}\"", empty.Samples == 0
                ? $"it holds no samples. Name another channel as {empty.Key}, or leave this log out."
                : $"clean-up removed all {Figures.Count(empty.Samples, "sample")} "
                    + $"({string.Join(", ", empty.Removed.Where(rule => rule.Value > 0).Select(rule => rule.Key))}). Check {empty.Key}.");
        }
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    public double EndS { get; }

    /// <summary>The column of plain numbers that the times came from, with its unit where one is stated.</summary>
    public (string Name, string? Unit)? NumericTime { get; }

    public IReadOnlyDictionary<string, long> Skipped { get; }

    public IReadOnlyList<ChannelAudit> Audits { get; }

    public IEnumerable<string> Warnings => _feeds.Values.Select(feed => feed.UnitWarning).OfType<string>().Concat(
        Audits.Where(audit => audit.BeyondCalibration > 0).Select(audit =>
            $"\"{audit.Channel}\" has {Figures.Count(audit.BeyondCalibration!.Value, "sample")} beyond its calibration table, whose end "
            + $"segments were extended to them. Widen {audit.Key}.calibration, or remove them with valid."));

    public ChannelFeed this[ChannelSpec spec] => _feeds[spec.Key];

    public static SeriesStore NewStore() => new(MemoryBytes, () => new FileStream(TemporaryFile.Create(), FileAccess.ReadWrite, 0));

    /// <summary>The samples of a channel that was read; null for any other.</summary>
    public Series? Samples(ChannelSpec? spec) => spec is null ? null : _feeds.GetValueOrDefault(spec.Key)?.Series;

    public Timeline FindFlights()
    {
        if (!_settings.PhaseChannels.Any())
        {
            return new Timeline { Flights = [] };
        }

        var detector = new PhaseDetector(_store);
        Feed(_settings.Altitude, detector.AddAltitude);
        Feed(_settings.Airspeed, detector.AddAirspeed);
        Feed(_settings.GroundSpeed, detector.AddGroundSpeed);
        Feed(_settings.AirGround, detector.AddAirborne);
        Feed(_settings.Phase, detector.AddRecordedPhase);
        return detector.Finish(EndS);
    }

    private void Feed(ChannelSpec? spec, Action<ReadOnlySpan<double>, ReadOnlySpan<double>> add)
    {
        if (Samples(spec) is { } series)
        {
            foreach (SampleBlock block in series)
            {
                add(block.TimesS, block.Values);
            }
        }
    }

    private void VoidAndLimit()
    {
        Series? validity = Samples(_settings.Validity);
        foreach (ChannelFeed feed in _feeds.Values.Where(feed => feed.Series != validity))
        {
            if (validity is { Count: > 0 })
            {
                var frames = new SeriesCursor(validity);
                feed.Narrow("validity", feed.Series.Where((timeS, _) => frames.Around(timeS) is (1, 1)));
            }

            if (feed.Spec.MaxRatePerS is { } rate)
            {
                feed.Narrow("max_rate_per_s", RateLimit.Apply(feed.Series, rate * feed.UnitFactor, new Sampling(feed.Series, EndS).StepS));
            }
        }
    }
}
