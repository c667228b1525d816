using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Mat;

/// <summary>A MATLAB level 5 file. A struct with a rate times itself; other vectors are the columns of one table.</summary>
internal sealed class MatLog : FormatReader
{
    private readonly LogSource _source;
    private readonly LogOptions _options;
    private readonly MatCatalog _catalog;
    private readonly Channel[] _channels, _columns;
    private readonly Channel? _time;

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

        Dictionary<string, int> leafUses = new(_catalog.Entries.CountBy(entry => Leaf(entry.Name)));
        _channels =
        [
            .. _catalog.Entries.Select((entry, i) => new Channel(i, entry.Name)
            {
                Heading = Leaf(entry.Name) is var leaf && leaf != entry.Name && leafUses[leaf] == 1 ? leaf : null,
                Deferred = () => (entry.Signal.Value.Unit, entry.Signal.Value.Description),
            }),
        ];
        _columns = [.. _channels.Where(channel => !_catalog.Entries[channel.Index].HasRate)];
        _time = HasOwnClock ? null : TimeColumn.Find(Name, _columns, options);
    }

    public override string Format => "MAT v5";

    public override IReadOnlyList<Channel> Channels => _channels;

    public override bool HasOwnClock => _columns.Length == 0;

    public override IReadOnlyList<Channel> TimeChannels => _time is null ? [] : [_time];

    internal long InspectedBytes => _catalog.InspectedBytes;

    /// <summary>The header ends with version 0x0100 and "MI", each in the file's byte order.</summary>
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length >= 128 && head[124..128] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'];

    public static FormatReader Open(LogSource source, LogOptions options) => new MatLog(source, options);

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        using var sink = new SampleSink(Name, requests, handler);
        using var reader = new MatVectorReader(_source);
        using PooledBuffer<double> tableTimes = new(), block = new();

        // A stray vector does not stop a survey of the channels that time themselves.
        bool needsTable = _columns.Length == _channels.Length || requests.Any(request =>
            !_catalog.Entries[request.Channel.Index].HasRate && (!request.Lenient || _time is not null || _options.RateHz is not null));
        RowClock? clock = needsTable ? new RowClock(Name, _columns, _time, _options) : null;
        int? rows = clock is not null && _time is not null ? ReadTimes(reader, clock, tableTimes, sink) : null;
        double endS = clock?.EndS ?? 0;

        foreach (int request in Enumerable.Range(0, requests.Count).OrderBy(i => requests[i].Channel.Index))
        {
            Channel channel = requests[request].Channel;
            MatEntry entry = _catalog.Entries[channel.Index];
            if (Problem(entry, clock is not null, rows) is { } problem)
            {
                sink.PassOver(requests[request].Lenient ? request : throw Refusal(channel, problem), "(not a timed vector)");
                continue;
            }

            MatVector vector = entry.Signal.Value.Vector!;
            double? rateHz = entry.HasRate ? entry.Signal.Value.RateHz : rows is null ? _options.RateHz : null;
            reader.Start(vector);
            for (long row = 0; row < vector.Length; row += SampleSink.BlockLength)
            {
                int count = (int)Math.Min(SampleSink.BlockLength, vector.Length - row);
                Span<double> both = block.Take(2 * count).Span, values = both[..count];
                Span<double> timesS = rateHz is null ? tableTimes.Items.AsSpan((int)row, count) : both[count..];
                for (int i = 0; rateHz is { } rate && i < count; i++)
                {
                    endS = Math.Max(endS, timesS[i] = (row + i) / rate);
                }

                reader.Read(values);
                sink.Send(request, timesS, values, row);
            }
        }

        reader.Finish();
        sink.Skip("variables that are not channels", _catalog.Others);
        return sink.Finish(endS);
    }

    public override void Dispose() => _source.Dispose();

    private static string Leaf(string name) => name[(name.LastIndexOf('.') + 1)..];

    private string? Problem(MatEntry entry, bool hasClock, int? rows) => entry.Signal.Value switch
    {
        { Vector: null } => "its data is not a vector of real numbers. Save it as one.",
        { RateHz: not (>= 1e-12 and <= 1e12) } when entry.HasRate => "its Rate is not a number of samples a second, above 0. Mend it.",
        _ when !entry.HasRate && !hasClock => "it has no times. Name them with channels.time, or give channels.rate_hz.",
        { Vector.Length: long length } when !entry.HasRate && rows is { } count && count != length =>
            $"it has {Figures.Count(length, "value")}, but \"{_time!.Name}\" has {Figures.Count(count, "time")}. "
                + "Name its own times with channels.time, or give channels.rate_hz.",
        _ => null,
    };

    private int ReadTimes(MatVectorReader reader, RowClock clock, PooledBuffer<double> timesS, SampleSink sink)
    {
        MatEntry entry = _catalog.Entries[_time!.Index];
        MatVector vector = Problem(entry, hasClock: true, rows: null) is { } problem
            ? throw Refusal(_time, problem)
            : entry.Signal.Value.Vector!;
        BinaryLimits.Check(Name, vector.Length, BinaryLimits.MatTimes, "times in one vector");
        reader.Start(vector, fromFirst: true);
        for (int row = 0; row < vector.Length; row += SampleSink.BlockLength)
        {
            // The buffer grows with what is really there, not with what is declared.
            reader.Read(timesS.Take((int)Math.Min(row + SampleSink.BlockLength, vector.Length), row).Span[row..]);
        }

        // Damage is to be reported as such, and not as time that runs backwards.
        reader.Finish();
        clock.FromColumn(timesS.Items.AsSpan(0, (int)vector.Length), reader.Offset, 0, sink);
        return (int)vector.Length;
    }

    private LogException Refusal(Channel channel, string problem) => new(Name, $"variable \"{channel.Name}\"", problem);
}
