using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Vectors;

/// <summary>A log of named vectors, as in MAT and HDF5 files. One with a rate times itself; the others go with a vector of times.</summary>
internal sealed class VectorLog : FormatReader
{
    /// <summary>Vectors of one rate may end a few samples apart.</summary>
    private const double LeastShareOfLongest = 0.97;

    /// <summary>So many share a pass over their times. Each may hold a chunk in memory.</summary>
    private const int VectorsAtOnce = 8;

    private readonly LogSource _source;
    private readonly LogOptions _options;
    private readonly VectorCatalog _catalog;
    private readonly Channel[] _channels, _columns;
    private readonly VectorClocks? _clocks;

    private VectorLog(LogSource source, VectorCatalog catalog, LogOptions options)
        : base(source.Name)
    {
        (_source, _catalog, _options) = (source, catalog, options);
        catalog.List();
        if (catalog.Entries.Count == 0)
        {
            throw new LogException(Name, null, $"this {Format} file holds no vector of real numbers. {catalog.EmptyAdvice}");
        }

        Dictionary<string, int> fieldUses = new(catalog.Entries.CountBy(entry => entry.Field));
        _channels =
        [
            .. catalog.Entries.Select((entry, i) => new Channel(i, catalog.Join(entry.Group, entry.Field))
            {
                Heading = entry.Group.Length > 0 && fieldUses[entry.Field] == 1 ? entry.Field : null,
                IsClock = entry.TicksPerSecond is not null,
                Deferred = () => (entry.Signal.Value.Unit, entry.Signal.Value.Description),
            }),
        ];
        if (_channels.CountBy(channel => channel.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new LogException(Name, null, $"it holds \"{twice}\" twice. Load it and save it again.");
        }

        _columns = [.. _channels.Where(channel => !Entry(channel).HasRate)];
        _clocks = HasOwnClock ? null : new VectorClocks(catalog, _columns, options);
    }

    public override string Format => _catalog.Format;

    public override IReadOnlyList<Channel> Channels => _channels;

    public override bool HasOwnClock => _columns.Length == 0;

    public override IReadOnlyList<Channel> TimeChannels => !IsTimedByRate && _clocks?.First is { } time ? [time] : [];

    internal VectorCatalog Catalog => _catalog;

    private bool IsTimedByRate => _options is { Time: null, RateHz: not null };

    public static FormatReader Open(LogSource source, VectorCatalog catalog, LogOptions options)
    {
        try
        {
            return new VectorLog(source, catalog, options);
        }
        catch
        {
            catalog.Dispose();
            throw;
        }
    }

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        using var sink = new SampleSink(Name, requests, handler);
        int[] readable = Readable(sink);
        Channel[] used = [.. requests.Where(request => !request.Lenient).Select(request => request.Channel)];
        if (IsTimedByRate && _options.ChecksRate)
        {
            CheckRate(Array.FindAll(used, channel => !Entry(channel).HasRate));
        }

        Dictionary<Channel, VectorTimes> times = [];
        try
        {
            ILookup<Channel?, int> byTime = readable.ToLookup(request => TimeOf(requests[request].Channel));
            foreach (Channel time in requests.Count == 0 ? TimeChannels : byTime.Select(group => group.Key).OfType<Channel>())
            {
                times[time] = Load(time);
            }

            IEnumerable<double?> steadyStarts = byTime[null].Select(request => Signal(requests[request].Channel).StartS);
            double zeroS = times.Values.Select(vector => vector.StartS).Concat(steadyStarts).Min() ?? 0;
            Dictionary<Channel, Extent> extents = [];
            foreach ((Channel time, VectorTimes vector) in times)
            {
                extents[time] = new Extent(time, vector.StartS - zeroS, SendTimed([.. byTime[time]], vector, zeroS, sink));
            }

            foreach (int request in byTime[null])
            {
                Channel channel = requests[request].Channel;
                extents[channel] = new Extent(channel, Signal(channel).StartS - zeroS, SendSteady(request, zeroS, sink));
            }

            _catalog.Release();
            CheckOverlap([.. used.Select(channel => extents[TimeOf(channel) ?? channel]).Where(extent => extent.StartS is not null)]);
            foreach ((string what, long count) in _catalog.Skipped)
            {
                sink.Skipped.Count(what, count);
            }

            return sink.Finish(extents.Values.Max(extent => (double?)extent.EndS) ?? 0);
        }
        finally
        {
            foreach (VectorTimes vector in times.Values)
            {
                vector.Dispose();
            }
        }
    }

    public override void Dispose()
    {
        _catalog.Dispose();
        _source.Dispose();
    }

    /// <summary>The requests that can be met, in the file's order. Any other is refused, or passed over in a survey.</summary>
    private int[] Readable(SampleSink sink)
    {
        // A stray vector does not stop a survey of the channels that time themselves.
        if (!IsTimedByRate && _columns.Length == _channels.Length && _clocks!.First is null)
        {
            throw TimeColumn.Missing(Name, _columns);
        }

        List<int> readable = [];
        foreach ((int i, ChannelRequest request) in sink.Requests.Index().OrderBy(request => request.Item.Channel.Index))
        {
            if (Problem(request.Channel) is { } problem)
            {
                sink.PassOver(request.Lenient ? i : throw Refusal(request.Channel, problem), "(not a timed vector)");
            }
            else
            {
                readable.Add(i);
            }
        }

        return [.. readable];
    }

    private string? Problem(Channel channel) => (Signal(channel), TimeOf(channel)) switch
    {
        ({ Vector.Problem: { } problem }, _) => problem,
        (var signal, _) when Entry(channel).HasRate && !(SteadyClock.IsRate(signal.RateHz) && double.IsFinite(signal.StartS ?? 0)) =>
            "its Rate or step does not give a number of samples a second, above 0, from a finite start. Mend it.",
        (_, null) when !Entry(channel).HasRate && !IsTimedByRate =>
            $"it has no times that are clearly its own. Name them with channels.time, or give channels.rate_hz. {_catalog.OwnClockAdvice}",
        (_, { } time) when VectorOf(time).Problem is { } problem => $"its times are \"{time.Name}\", but {problem}",
        ({ Vector.Length: long length }, { } time) when VectorOf(time).Length is var count && count != length =>
            $"it has {Figures.Count(length, "value")}, but \"{time.Name}\" has {Figures.Count(count, "time")}. {_catalog.OwnClockAdvice}",
        _ => null,
    };

    /// <summary>Returns the last time.</summary>
    private double SendTimed(int[] requests, VectorTimes times, double zeroS, SampleSink sink)
    {
        using var block = new PooledBuffer<double>();
        double endS = 0;
        foreach ((int pass, int[] batch) in requests.Chunk(_catalog.IsSequential ? 1 : VectorsAtOnce).DefaultIfEmpty([]).Index())
        {
            Clock clock = times.Begin(pass == 0 ? sink.Skipped : [], zeroS);
            for (long row = 0; row < times.Length; row += SampleSink.BlockLength)
            {
                Span<double> timesS = times.Seconds(clock, row);
                foreach (int request in batch)
                {
                    Send(request, row, timesS, block, sink);
                }
            }

            EndPass(batch, times.Length, sink);
            clock.Finish();
            endS = clock.NowS;
        }

        return endS;
    }

    /// <summary>Returns the last time.</summary>
    private double SendSteady(int request, double zeroS, SampleSink sink)
    {
        VectorSignal signal = Signal(sink.Requests[request].Channel);
        SteadyClock clock = signal.RateHz is { } rateHz
            ? new SteadyClock(rateHz, (signal.StartS ?? zeroS) - zeroS)
            : SteadyClock.Stated(Name, _options)!.Value;
        using PooledBuffer<double> times = new(), block = new();
        long length = signal.Vector.Kept;
        for (long row = 0; row < length; row += SampleSink.BlockLength)
        {
            Span<double> timesS = times.Take((int)Math.Min(SampleSink.BlockLength, length - row)).Span;
            clock.Fill(timesS, row);
            Send(request, row, timesS, block, sink);
        }

        EndPass([request], length, sink);
        return clock.At(Math.Max(0, length - 1));
    }

    private void Send(int request, long row, ReadOnlySpan<double> timesS, PooledBuffer<double> block, SampleSink sink)
    {
        StoredVector vector = VectorOf(sink.Requests[request].Channel);
        Span<double> values = block.Take((int)Math.Clamp(vector.Kept - row, 0, timesS.Length)).Span;
        vector.Read(row, values, NumberDecoder.Plain);
        sink.Send(request, timesS, values, row);
    }

    private void EndPass(int[] requests, long timedRows, SampleSink sink)
    {
        foreach (StoredVector vector in requests.Select(request => VectorOf(sink.Requests[request].Channel)))
        {
            sink.Skipped.Count("cut-off values", vector.Length - Math.Min(vector.Kept, timedRows));
        }

        // In a sequential file, the next vector may go on with the same inflation.
        if (!_catalog.IsSequential)
        {
            _catalog.Release();
        }
    }

    private void CheckOverlap(Extent[] used)
    {
        if (used.MinBy(extent => extent.EndS) is { } early && used.MaxBy(extent => extent.StartS) is { } late && late.StartS > early.EndS)
        {
            throw Refusal(
                late.Channel, $"these times begin after those of \"{early.Channel.Name}\" have ended. Save both from one origin and unit.");
        }
    }

    /// <summary>One rate cannot be that of vectors of different lengths, nor of one whose own times say otherwise.</summary>
    private void CheckRate(Channel[] used)
    {
        foreach (Channel time in used.Select(channel => _clocks!.TimeOf(channel)).OfType<Channel>().Distinct().Where(IsSound))
        {
            var check = new RateCheck(Name, time, _options.RateHz!.Value);
            Scan(time, check);
            check.Finish();
        }

        Channel[] byLength = [.. used.OrderBy(channel => VectorOf(channel).Length)];
        if (byLength is [var shortest, .., var longest] && VectorOf(shortest).Length < LeastShareOfLongest * VectorOf(longest).Length)
        {
            throw Refusal(
                shortest,
                $"it has {Figures.Count(VectorOf(shortest).Length, "value")} and \"{longest.Name}\" has "
                + $"{Figures.Round(VectorOf(longest).Length, 9)}, so channels.rate_hz cannot be the rate of both. "
                + $"{_catalog.OwnClockAdvice} If it only ends sooner, add ignore_time = true beside rate_hz.");
        }
    }

    private bool IsSound(Channel time)
    {
        try
        {
            Scan(time, null);
            return true;
        }
        catch (LogException)
        {
            return false;
        }
    }

    private void Scan(Channel time, RateCheck? check)
    {
        using VectorTimes times = Load(time);
        Clock clock = times.Begin([]);
        for (long row = 0; row < times.Length; row += SampleSink.BlockLength)
        {
            Span<double> timesS = times.Seconds(clock, row);
            check?.Add(timesS, clock);
        }

        clock.Finish();
    }

    private VectorTimes Load(Channel time)
    {
        var source = new TimeSource(Name, row => SampleSink.Place(row, time)) { Name = time.Name, Unit = _clocks!.UnitOf(time) };
        if (Entry(time).TicksPerSecond is { } ticks)
        {
            source = source with { Kind = TimeKind.Instant, TicksPerSecond = ticks };
        }

        return VectorOf(time).Problem is { } problem ? throw Refusal(time, problem) : new VectorTimes(_catalog, VectorOf(time), source);
    }

    private Channel? TimeOf(Channel channel) => Entry(channel).HasRate || IsTimedByRate ? null : _clocks!.TimeOf(channel);

    private VectorEntry Entry(Channel channel) => _catalog.Entries[channel.Index];

    private VectorSignal Signal(Channel channel) => Entry(channel).Signal.Value;

    private StoredVector VectorOf(Channel channel) => Signal(channel).Vector;

    private LogException Refusal(Channel channel, string problem) => new(Name, $"{_catalog.Noun} \"{channel.Name}\"", problem);

    /// <summary>The stretch of the log that a clock covers. It has no start where the file states none.</summary>
    private sealed record Extent(Channel Channel, double? StartS, double EndS);
}
