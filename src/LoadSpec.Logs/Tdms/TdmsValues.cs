using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Tdms;

/// <summary>Decodes and scales some channels in one walk over the file.</summary>
internal sealed class TdmsValues
{
    private const int MostBlockBytes = 1 << 18;

    private readonly FileWindow _file;
    private readonly IReadOnlyList<TdmsChannel> _channels;
    private readonly Dictionary<int, int> _byObject;
    private readonly long[] _rows;
    private readonly Int128?[] _origins;
    private readonly double[] _block = new double[SampleSink.BlockLength];

    /// <param name="file">The log.</param>
    /// <param name="channels">No two alike.</param>
    /// <param name="areTimes">The first of 64-bit integers is to be subtracted, as that of timestamps always is.</param>
    public TdmsValues(FileWindow file, IReadOnlyList<TdmsChannel> channels, bool areTimes)
    {
        (_file, _channels) = (file, channels);
        _byObject = channels.Index().ToDictionary(one => one.Item.Stored.Number, one => one.Index);
        _rows = new long[channels.Count];
        _origins = [.. channels.Select(one => one.Channel.IsClock || (areTimes && one.Scales.IsEmpty) ? (Int128?)null : 0)];
    }

    /// <summary>Takes the next values of the channel at that position among those given.</summary>
    public delegate void Handler(int channel, long firstRow, Span<double> values);

    /// <summary>What has been subtracted from a channel's values.</summary>
    public double Origin(int channel) =>
        _channels[channel].Channel.IsClock ? TdmsType.Seconds(_origins[channel] ?? 0) : (double)(_origins[channel] ?? 0);

    public void Read(Handler handler)
    {
        if (_channels.Count > 0)
        {
            new TdmsSegments(_file, keepsProperties: false).Walk(run => Read(run, handler));
        }
    }

    private void Read(TdmsRun run, Handler handler)
    {
        int width = run.Strip.Width, blockRows = Math.Clamp(MostBlockBytes / Math.Max(1, width), 1, _block.Length);
        for (long row = 0; row < run.Rows; row += blockRows)
        {
            int rows = (int)Math.Min(blockRows, run.Rows - row);
            foreach ((TdmsObject stored, int offset) in run.Strip.Channels)
            {
                if (!_byObject.TryGetValue(stored.Number, out int i))
                {
                    continue;
                }

                // A file that is still being written has grown since it was opened.
                Span<double> values = _block.AsSpan(0, (int)Math.Min(rows, _channels[i].Stored.Length - _rows[i]));
                Decode(i, stored.Index!.Type, _file.At(run.Position + (row * width), rows * width)[offset..], run, values);
                _channels[i].Scales.Apply(values);
                handler(i, _rows[i], values);
                _rows[i] += values.Length;
            }
        }
    }

    private void Decode(int channel, TdmsType type, ReadOnlySpan<byte> bytes, TdmsRun run, Span<double> values)
    {
        ref Int128? origin = ref _origins[channel];
        if (type.Number is { } number and not (StoredType.Int64 or StoredType.UInt64))
        {
            origin ??= 0;
            SpacedNumbers.Decode(number, bytes, run.Strip.Width, run.IsBigEndian, values);
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            Int128 whole = type.Integer(bytes[(i * run.Strip.Width)..], run.IsBigEndian);
            Int128 since = whole - (origin ??= whole);
            values[i] = type.Number is null ? TdmsType.Seconds(since) : (double)since;
        }
    }
}
