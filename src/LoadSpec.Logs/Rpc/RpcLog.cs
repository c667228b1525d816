using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Rpc;

/// <summary>An MTS RPC III time history. Each group holds a run of every channel in turn, and the last group is padded.</summary>
internal sealed class RpcLog : FormatReader
{
    private readonly LogSource _source;
    private readonly RpcHeader _header;
    private readonly StoredType _type;
    private readonly bool _isBigEndian;
    private readonly SteadyClock _clock;
    private readonly long _samples, _groupSamples;

    public RpcLog(LogSource source)
        : base(source.Name)
    {
        _source = source;
        using var file = new FileWindow(source);
        _header = new RpcHeader(file);
        _isBigEndian = _header["FORMAT"] switch
        {
            "BINARY" or "BINARY_IEEE_LITTLE_END" => false,
            "BINARY_IEEE_BIG_END" => true,
            _ => throw _header.Unsupported("FORMAT"),
        };
        _type = _header["DATA_TYPE"] switch
        {
            null or "SHORT_INTEGER" => StoredType.Int16,
            "FLOATING_POINT" => StoredType.Single,
            _ => throw _header.Unsupported("DATA_TYPE"),
        };
        if (_header["FILE_TYPE"] != "TIME_HISTORY")
        {
            throw _header.Unsupported("FILE_TYPE");
        }

        if (_header["HALF_FRAMES"] is not (null or "0"))
        {
            throw _header.Unsupported("HALF_FRAMES");
        }

        _clock = new SteadyClock(1 / _header.Number("DELTA_T"));
        if (!SteadyClock.IsRate(_clock.RateHz))
        {
            throw _header.Refusal("DELTA_T", "it is not a time above 0. Export the file again.");
        }

        _groupSamples = _header.Count("PTS_PER_GROUP", 1 << 24);
        _samples = (long)_header.Count("FRAMES", 1 << 28) * _header.Count("PTS_PER_FRAME", 1 << 16);
        Channels = ListChannels();
        if (Channels.Count > 1 && _samples % _groupSamples > 0 && file.Length == _header.Bytes + (_samples * Channels.Count * _type.Size()))
        {
            throw _header.Refusal("PTS_PER_GROUP", "the last group is not padded, so its channels cannot be told apart. Export as CSV.");
        }
    }

    public override string Format => "RPC III";

    public override IReadOnlyList<Channel> Channels { get; }

    public override bool HasOwnClock => true;

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        using var sink = new SampleSink(Name, requests, handler);
        using var file = new FileWindow(_source);
        using var block = new PooledBuffer<double>();
        double[] scales = [.. requests.Select(request => Scale(request.Channel))];
        long stored = (file.Length - _header.Bytes) / _type.Size();
        long[] lengths = [.. Channels.Select(channel => Length(channel, stored))];
        for (long first = 0, count; first < lengths[0]; first += count)
        {
            count = Math.Min(SampleSink.BlockLength, _groupSamples - (first % _groupSamples));
            Span<double> both = block.Take(2 * (int)count).Span, timesS = both[(int)count..];
            _clock.Fill(timesS, first);
            for (int request = 0; request < requests.Count; request++)
            {
                Channel channel = requests[request].Channel;
                Span<double> values = both[..(int)Math.Clamp(lengths[channel.Index] - first, 0, count)];
                Decode(file, channel, first, scales[request], values);
                sink.Send(request, timesS[..values.Length], values, first);
            }
        }

        long groups = (_samples + _groupSamples - 1) / _groupSamples;
        sink.Skipped.Count("samples cut off", lengths.Sum(length => _samples - length));
        sink.Skipped.Count("values after the last frame", stored - (groups * _groupSamples * Channels.Count));
        return sink.Finish(_clock.At(Math.Max(0, lengths[0] - 1)));
    }

    public override void Dispose() => _source.Dispose();

    private Channel[] ListChannels()
    {
        string[] names = [.. Enumerable.Range(1, _header.Count("CHANNELS", Grid.MostColumns)).Select(n => _header[$"DESC.CHAN_{n}"] ?? "")];
        return
        [
            .. Headings.ToChannels(names).Select(named => new Channel(named.Index, named.Name)
            {
                Heading = named.Heading,
                Unit = Headings.Unit(_header[$"UNITS.CHAN_{named.Index + 1}"] ?? "") ?? named.Unit,
            }),
        ];
    }

    /// <summary>Floating-point values are in their unit as they stand.</summary>
    private double Scale(Channel channel) => _type == StoredType.Single ? 1 : _header.Number($"SCALE.CHAN_{channel.Index + 1}");

    /// <summary>The channel's samples among the <paramref name="stored"/> values of all, without the padding.</summary>
    private long Length(Channel channel, long stored)
    {
        (long wholeGroups, long rest) = Math.DivRem(stored, _groupSamples * Channels.Count);
        long inLastGroup = Math.Clamp(rest - (channel.Index * _groupSamples), 0, _groupSamples);
        return Math.Min(_samples, (wholeGroups * _groupSamples) + inLastGroup);
    }

    private void Decode(FileWindow file, Channel channel, long first, double scale, Span<double> values)
    {
        (long group, long within) = Math.DivRem(first, _groupSamples);
        long valuesBefore = (((group * Channels.Count) + channel.Index) * _groupSamples) + within;
        int size = _type.Size();
        SpacedNumbers.Decode(_type, file.At(_header.Bytes + (valuesBefore * size), values.Length * size), size, _isBigEndian, values);
        foreach (ref double value in values)
        {
            value *= scale;
        }
    }
}
