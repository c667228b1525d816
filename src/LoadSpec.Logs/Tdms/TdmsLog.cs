using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Tdms;

/// <summary>An NI TDMS file. Units, scales and rates may follow the data, so all the metadata is read when it is opened.</summary>
internal sealed class TdmsLog : FormatReader
{
    /// <summary>A later start is a date, and an earlier one counts from when the log began.</summary>
    private const double EarliestDateS = 1e9;

    private readonly LogSource _source;
    private readonly LogOptions _options;
    private readonly TdmsChannel[] _channels;
    private readonly TdmsTiming _timing;
    private readonly Dictionary<string, long> _skipped;

    public TdmsLog(LogSource source, LogOptions options)
        : base(source.Name)
    {
        (_source, _options) = (source, options);
        using var file = new FileWindow(source);
        var segments = new TdmsSegments(file, keepsProperties: true);
        segments.Walk(run =>
        {
            foreach ((TdmsObject channel, _) in run.Strip.Channels)
            {
                channel.Length += run.Rows;
                channel.WholeLength += segments.IsCutOff ? 0 : run.Rows;
            }
        });
        _skipped = segments.Skipped;
        _channels = TdmsChannel.ListAll(segments.Metadata.Objects);
        if (_channels.Length == 0)
        {
            throw new LogException(Name, null, "this TDMS file holds no channel with data. It may be cut off: copy it again.");
        }

        _timing = new TdmsTiming(Name, _channels, options);
        Channels = Array.ConvertAll(_channels, channel => channel.Channel);
        TimeChannels = _timing.Stated is null ? [.. TimesOf(_channels).Take(1).Select(time => time.Channel)] : [];
    }

    public override string Format => "TDMS";

    public override IReadOnlyList<Channel> Channels { get; }

    public override bool HasOwnClock => Array.TrueForAll(_channels, _timing.IsWaveform);

    public override IReadOnlyList<Channel> TimeChannels { get; }

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        if (_timing.Stated is null && TimeChannels.Count == 0 && !Array.Exists(_channels, _timing.IsWaveform))
        {
            throw TimeColumn.Missing(Name, Channels);
        }

        using var sink = new SampleSink(Name, requests, handler);
        using var file = new FileWindow(_source);
        ILookup<TdmsChannel, int> readable = Enumerable.Range(0, requests.Count).Where(i => IsReadable(i, sink))
            .ToLookup(i => _channels[requests[i].Channel.Index]);
        TdmsChannel[] channels = [.. readable.Select(asked => asked.Key)];
        TdmsChannel[] used = Array.FindAll(channels, channel => readable[channel].Any(i => !requests[i].Lenient));
        if (_timing.Stated is { } stated && _options.ChecksRate)
        {
            CheckRate(file, Array.FindAll(used, channel => !_timing.IsWaveform(channel)), stated.RateHz);
        }

        using var times = new TdmsTimes(Name, _timing.Stated is null ? TimesOf(channels) : []);
        times.Load(file, _options.TimeUnit, sink.Skipped);
        Dictionary<TdmsChannel, Extent> extents = Place(channels, times);
        RefuseApart([.. used.Where(extents.ContainsKey)], extents);

        int[][] askedBy = Array.ConvertAll(channels, channel => readable[channel].ToArray());
        Extent?[] extentOf = Array.ConvertAll(channels, extents.GetValueOrDefault);
        double[] block = new double[SampleSink.BlockLength];
        new TdmsValues(file, channels, areTimes: false).Read((i, firstRow, values) =>
        {
            Span<double> timesS = block.AsSpan(0, extentOf[i]?.Fill(times, firstRow, block.AsSpan(0, values.Length)) ?? 0);
            sink.Skipped.Count(Clock.Untimed, values.Length - timesS.Length);
            foreach (int request in askedBy[i])
            {
                sink.Send(request, timesS, values[..timesS.Length], firstRow);
            }
        });
        foreach ((string what, long count) in _skipped)
        {
            sink.Skipped.Count(what, count);
        }

        sink.Skipped.Count("waveform restarts joined end to end", channels.Where(_timing.IsWaveform).Sum(one => (long)one.Stored.Restarts));
        return sink.Finish(extents.Values.Max(extent => (double?)extent.EndS) ?? 0);
    }

    public override void Dispose() => _source.Dispose();

    private IEnumerable<TdmsChannel> TimesOf(IEnumerable<TdmsChannel> channels) =>
        channels.Select(_timing.TimeOf).OfType<TdmsChannel>().Where(time => time.Problem is null).Distinct();

    private bool IsReadable(int request, SampleSink sink)
    {
        TdmsChannel channel = _channels[sink.Requests[request].Channel.Index];
        if ((channel.Problem ?? _timing.Problem(channel)) is not { } problem)
        {
            return true;
        }

        sink.PassOver(sink.Requests[request].Lenient ? request : throw Refusal(channel, problem), $"({problem.Split(". ")[0]})");
        return false;
    }

    /// <summary>Puts the channels on one scale of seconds. Those with no samples or no times are left out.</summary>
    private Dictionary<TdmsChannel, Extent> Place(TdmsChannel[] channels, TdmsTimes times)
    {
        TdmsChannel[] filled = Array.FindAll(channels, channel => channel.Stored.Length > 0);
        Dictionary<bool, double> earliestS = filled.Where(_timing.IsWaveform).Select(channel => channel.Stored.StartS)
            .Concat(times.Clocks.Values.Select(clock => clock.StartS))
            .GroupBy(IsDate).ToDictionary(starts => starts.Key, starts => starts.Min());
        foreach (TdmsChannel time in times.Clocks.Keys)
        {
            times.Convert(time);
        }

        Dictionary<TdmsChannel, Extent> extents = [];
        foreach (TdmsChannel channel in filled)
        {
            SteadyClock? steady = _timing.IsWaveform(channel) ? new(channel.RateHz!.Value, Since(channel.Stored.StartS)) : _timing.Stated;
            if (steady is { } rate)
            {
                extents[channel] = new Extent(rate.StartS, rate.At(channel.Stored.Length - 1), rate, null);
            }
            else if (_timing.TimeOf(channel) is { } time && times.Clocks.TryGetValue(time, out Clock? clock))
            {
                extents[channel] = new Extent(Since(clock.StartS), Since(clock.StartS) + clock.NowS, default, time);
            }
        }

        return extents;

        static bool IsDate(double startS) => startS >= EarliestDateS;

        double Since(double startS) => startS - earliestS[IsDate(startS)];
    }

    private void RefuseApart(TdmsChannel[] used, Dictionary<TdmsChannel, Extent> extents)
    {
        if (used.MinBy(channel => extents[channel].EndS) is { } early && used.MaxBy(channel => extents[channel].StartS) is { } late
            && extents[late].StartS > extents[early].EndS)
        {
            throw Refusal(late, $"it begins after \"{early.Channel.Name}\" has ended. Use channels that were recorded together.");
        }
    }

    /// <summary>One rate cannot be that of channels of different lengths, nor of one whose own times say otherwise.</summary>
    private void CheckRate(FileWindow file, TdmsChannel[] used, double rateHz)
    {
        if (used.OrderBy(channel => channel.Stored.WholeLength).ToArray() is [var shortest, .., var longest]
            && !TdmsTiming.EndTogether(shortest, longest))
        {
            throw Refusal(
                shortest,
                $"it is shorter than \"{longest.Channel.Name}\", so channels.rate_hz cannot be the rate of both. Save them as waveforms. "
                + "If it only ends sooner, add ignore_time = true beside rate_hz.");
        }

        foreach (TdmsChannel time in TimesOf(used))
        {
            using var times = new TdmsTimes(Name, [time]);
            times.Check(file, time, _options.TimeUnit, new RateCheck(Name, time.Channel, rateHz));
        }
    }

    private LogException Refusal(TdmsChannel channel, string problem) => new(Name, $"channel \"{channel.Channel.Name}\"", problem);

    /// <summary>When a channel runs, by a channel of times if it has one, and else by its rate.</summary>
    private sealed record Extent(double StartS, double EndS, SteadyClock Rate, TdmsChannel? Time)
    {
        /// <summary>Returns how many of the rows have a time.</summary>
        public int Fill(TdmsTimes times, long firstRow, Span<double> timesS)
        {
            if (Time is null)
            {
                Rate.Fill(timesS, firstRow);
                return timesS.Length;
            }

            timesS = timesS[..(int)Math.Clamp(Time.Stored.Length - firstRow, 0, timesS.Length)];
            times.Read(Time, firstRow, timesS);
            foreach (ref double timeS in timesS)
            {
                timeS += StartS;
            }

            return timesS.Length;
        }
    }
}
