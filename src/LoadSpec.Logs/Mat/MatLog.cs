using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Mat;

/// <summary>A MATLAB level 5 file. A struct with a rate times itself; other vectors go with a vector of times.</summary>
internal sealed class MatLog : FormatReader
{
    private const string NoVector = "its data is not a vector of real numbers. Save it as one.";
    private const string OwnClock = "Save it in a struct with its own \"time\", or as a struct with \"data\" and \"Rate\".";

    /// <summary>Vectors of one rate may end a few samples apart.</summary>
    private const double LeastShareOfLongest = 0.97;

    private readonly LogSource _source;
    private readonly LogOptions _options;
    private readonly MatCatalog _catalog;
    private readonly Channel[] _channels, _columns;
    private readonly MatClocks? _clocks;

    private MatLog(LogSource source, LogOptions options)
        : base(source.Name)
    {
        _source = source;
        _options = options;
        _catalog = new MatCatalog(source);
        if (_catalog.Entries.Count == 0)
        {
            throw new LogException(
                Name,
                null,
                "this MAT file holds no vector of real numbers. Tables, timetables, cells and objects cannot be read: "
                    + "save their columns as plain vectors, or export them with writetable.");
        }

        if (_catalog.Entries.CountBy(entry => entry.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new LogException(Name, null, $"it holds \"{twice}\" twice. Load it in MATLAB and save it again.");
        }

        Dictionary<string, int> leafUses = new(_catalog.Entries.CountBy(entry => MatClocks.Field(entry.Name)));
        _channels =
        [
            .. _catalog.Entries.Select((entry, i) => new Channel(i, entry.Name)
            {
                Heading = MatClocks.Field(entry.Name) is var leaf && leaf != entry.Name && leafUses[leaf] == 1 ? leaf : null,
                Deferred = () => (entry.Signal.Value.Unit, entry.Signal.Value.Description),
            }),
        ];
        _columns = [.. _channels.Where(channel => !_catalog.Entries[channel.Index].HasRate)];
        _clocks = HasOwnClock ? null : new MatClocks(Name, _columns, options);
    }

    public override string Format => "MAT v5";

    public override IReadOnlyList<Channel> Channels => _channels;

    public override bool HasOwnClock => _columns.Length == 0;

    public override IReadOnlyList<Channel> TimeChannels => !IsTimedByRate && _clocks?.First is { } time ? [time] : [];

    internal long InspectedBytes => _catalog.InspectedBytes;

    private bool IsTimedByRate => _options is { Time: null, RateHz: not null };

    /// <summary>The header ends with version 0x0100 and "MI", each in the file's byte order.</summary>
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length >= 128 && head[124..128] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'];

    public static FormatReader Open(LogSource source, LogOptions options) => new MatLog(source, options);

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        using var sink = new SampleSink(Name, requests, handler);
        using var reader = new MatVectorReader(_source);
        Dictionary<Channel, MatTimes> times = [];
        try
        {
            ChannelRequest[] vectors = [.. requests.Where(request => !_catalog.Entries[request.Channel.Index].HasRate)];
            if (!IsTimedByRate)
            {
                ReadTimes(vectors, reader, times, sink);
            }
            else if (_options.ChecksRate)
            {
                CheckRate(vectors, reader);
            }

            double endS = times.Values.Max(vector => (double?)vector.Clock.NowS) ?? 0;
            foreach (int request in Enumerable.Range(0, requests.Count).OrderBy(i => requests[i].Channel.Index))
            {
                endS = Math.Max(endS, Send(request, reader, times, sink));
            }

            reader.Finish();
            sink.Skipped.Count("variables that are not channels", _catalog.Others);
            return sink.Finish(endS);
        }
        finally
        {
            foreach (MatTimes vector in times.Values)
            {
                vector.Dispose();
            }
        }
    }

    public override void Dispose() => _source.Dispose();

    /// <summary>Returns the time of the last sample where a rate gives it, and else 0.</summary>
    private double Send(int request, MatVectorReader reader, Dictionary<Channel, MatTimes> times, SampleSink sink)
    {
        Channel channel = sink.Requests[request].Channel;
        MatEntry entry = _catalog.Entries[channel.Index];
        Channel? time = entry.HasRate || IsTimedByRate ? null : _clocks!.TimeOf(channel);
        if (Problem(entry, time) is { } problem)
        {
            sink.PassOver(sink.Requests[request].Lenient ? request : throw Refusal(channel, problem), "(not a timed vector)");
            return 0;
        }

        MatVector vector = entry.Signal.Value.Vector!;
        SteadyClock? steady = entry.HasRate ? new SteadyClock(entry.Signal.Value.RateHz!.Value) : null;
        steady ??= time is null ? SteadyClock.Stated(Name, _options) : null;
        using var block = new PooledBuffer<double>();
        reader.Start(vector);
        for (long row = 0; row < vector.Length; row += SampleSink.BlockLength)
        {
            int count = (int)Math.Min(SampleSink.BlockLength, vector.Length - row);
            Span<double> both = block.Take(2 * count).Span, values = both[..count];
            Span<double> timesS = time is null ? both[count..] : times[time].Times.Slice((int)row, count);
            steady?.Fill(timesS, row);
            reader.Read(values);
            sink.Send(request, timesS, values, row);
        }

        return steady?.At(Math.Max(0, vector.Length - 1)) ?? 0;
    }

    private string? Problem(MatEntry entry, Channel? time) => entry.Signal.Value switch
    {
        { Vector: null } => NoVector,
        { RateHz: var rateHz } when entry.HasRate && !SteadyClock.IsRate(rateHz) =>
            "its Rate is not a number of samples a second, above 0. Mend it.",
        _ when !entry.HasRate && !IsTimedByRate && time is null =>
            "it has no times. Name them with channels.time, or give channels.rate_hz.",
        { Vector.Length: long length } when time is not null && VectorOf(time).Length is var count && count != length =>
            $"it has {Figures.Count(length, "value")}, but \"{time.Name}\" has {Figures.Count(count, "time")}. {OwnClock}",
        _ => null,
    };

    /// <summary>Those that the vectors need, in seconds from the earliest of them.</summary>
    private void ReadTimes(ChannelRequest[] vectors, MatVectorReader reader, Dictionary<Channel, MatTimes> times, SampleSink sink)
    {
        // A stray vector does not stop a survey of the channels that time themselves.
        if (_columns.Length == _channels.Length && _clocks!.First is null)
        {
            throw TimeColumn.Missing(Name, _columns);
        }

        IEnumerable<Channel> needed = sink.Requests.Count == 0 ? TimeChannels : TimesOf(vectors);
        foreach (Channel time in needed)
        {
            times[time] = Load(time, reader, sink.Skipped);
        }

        Clock.Align([.. times.Values.Select(vector => vector.Clock)]);
        foreach (MatTimes vector in times.Values)
        {
            vector.Convert();
        }

        Channel[] used = TimesOf(vectors.Where(request => !request.Lenient));
        if (used.MinBy(time => times[time].Clock.NowS) is { } early && used.MaxBy(time => times[time].Clock.StartS) is { } late
            && times[late].Clock.StartS - times.Values.Min(vector => vector.Clock.StartS) > times[early].Clock.NowS)
        {
            throw Refusal(late, $"these times begin after those of \"{early.Name}\" have ended. Save both from one origin and unit.");
        }
    }

    /// <summary>One rate cannot be that of vectors of different lengths, nor of one whose own times say otherwise.</summary>
    private void CheckRate(ChannelRequest[] vectors, MatVectorReader reader)
    {
        ChannelRequest[] used = Array.FindAll(vectors, request => !request.Lenient);
        foreach (Channel time in TimesOf(used))
        {
            using MatTimes? logged = TryConvert(time, reader);
            if (logged is not null)
            {
                var check = new RateCheck(Name, time, _options.RateHz!.Value);
                check.Add(logged.Times, logged.Clock);
                check.Finish();
            }
        }

        Channel[] byLength = [.. used.Select(request => request.Channel).OrderBy(channel => VectorOf(channel).Length)];
        if (byLength is [var shortest, .., var longest] && VectorOf(shortest).Length < LeastShareOfLongest * VectorOf(longest).Length)
        {
            throw Refusal(
                shortest,
                $"it has {Figures.Count(VectorOf(shortest).Length, "value")} and \"{longest.Name}\" has "
                + $"{Figures.Round(VectorOf(longest).Length, 9)}, so channels.rate_hz cannot be the rate of both. {OwnClock} "
                + "If it only ends sooner, add ignore_time = true beside rate_hz.");
        }
    }

    private MatTimes? TryConvert(Channel time, MatVectorReader reader)
    {
        MatTimes? times = null;
        try
        {
            times = Load(time, reader, []);
            times.Convert();
            return times;
        }
        catch (LogException)
        {
            times?.Dispose();
            return null;
        }
    }

    private Channel[] TimesOf(IEnumerable<ChannelRequest> vectors) =>
        [.. vectors.Select(request => _clocks!.TimeOf(request.Channel)).OfType<Channel>().Distinct()];

    private MatTimes Load(Channel time, MatVectorReader reader, Dictionary<string, long> counts)
    {
        var source = new TimeSource(Name, row => SampleSink.Place(row, time)) { Name = time.Name, Unit = _clocks!.UnitOf(time) };
        return new MatTimes(reader, VectorOf(time), source, counts);
    }

    private MatVector VectorOf(Channel channel) => _catalog.Entries[channel.Index].Signal.Value.Vector ?? throw Refusal(channel, NoVector);

    private LogException Refusal(Channel channel, string problem) => new(Name, $"variable \"{channel.Name}\"", problem);
}
