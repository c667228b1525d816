using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Mdf;

/// <summary>Decodes the requested channels from the records of one group, on that group's clock.</summary>
internal sealed class MdfGroupReader : IDisposable
{
    private const int WaitingBytes = 16 << 10;

    private readonly string _file;
    private readonly MdfGroup _group;
    private readonly SampleSink _sink;
    private readonly (int Request, MdfChannel Channel, Func<string, double> NumberOf)[] _asked;
    private readonly PooledBuffer<byte> _waiting = new();
    private readonly long _mostRecords;
    private int _waitingBytes;

    public MdfGroupReader(string file, MdfGroup group, (int Request, MdfChannel Channel)[] asked, SampleSink sink, bool isUnfinalised)
    {
        (_file, _group, _sink) = (file, group, sink);
        _asked = [.. asked.Select(one => (one.Request, one.Channel, new Func<string, double>(word => NumberOf(one.Request, word))))];
        _mostRecords = isUnfinalised ? long.MaxValue : Math.Max(0, group.StatedRecords);

        // The standard demands seconds, whatever the label.
        string unit = group.Time!.Unit is { } label && TimeUnits.TryFactor(label, out _) ? label : "s";
        var source = new TimeSource(file, record => FormattableString.Invariant($"record {record + 1} of \"{group.Name}\""))
        {
            Unit = unit,
            IsLenient = Array.TrueForAll(asked, one => sink.Requests[one.Request].Lenient),
        };
        Clock = new Clock(source, sink.Skipped);
    }

    public Clock Clock { get; }

    public bool HasBegun { get; private set; }

    public long Records { get; private set; }

    /// <summary>Starts the clock at the first time in these records, unless it has started.</summary>
    public void Begin(ReadOnlySpan<byte> records)
    {
        double time = 0;
        for (; !HasBegun && !records.IsEmpty; records = records[_group.RecordBytes..])
        {
            _group.Time!.Decode(records, 0, new Span<double>(ref time), _ => double.NaN);
            if (!double.IsNaN(time))
            {
                Clock.Begin(time, 0);
                HasBegun = true;
            }
        }
    }

    /// <summary>The records of an unsorted file come singly, so they wait until there is a block of them.</summary>
    public void Add(ReadOnlySpan<byte> records)
    {
        if (_waitingBytes + records.Length > WaitingBytes)
        {
            Flush();
        }

        if (records.Length > WaitingBytes)
        {
            Send(records);
            return;
        }

        records.CopyTo(_waiting.Take(_waitingBytes + records.Length, _waitingBytes).Span[_waitingBytes..]);
        _waitingBytes += records.Length;
    }

    public void Flush()
    {
        Send(_waiting.Items.AsSpan(0, _waitingBytes));
        _waitingBytes = 0;
    }

    public void Dispose() => _waiting.Dispose();

    private void Send(ReadOnlySpan<byte> records)
    {
        int given = records.Length / _group.RecordBytes, left = (int)Math.Min(given, _mostRecords - Records);
        _sink.Skipped.Count("records beyond the stated count", given - left);
        using var buffer = new PooledBuffer<double>();
        while (left > 0)
        {
            int count = Math.Min(left, SampleSink.BlockLength);
            Span<double> both = buffer.Take(2 * count).Span, times = both[..count], values = both[count..];
            _group.Time!.Decode(records, Records, times, _ => double.NaN);
            Clock.Convert(times, Records);
            foreach ((int request, MdfChannel channel, Func<string, double> numberOf) in _asked)
            {
                channel.Decode(records, Records, values, numberOf);
                _sink.Send(request, times, values, Records);
            }

            records = records[(count * _group.RecordBytes)..];
            (Records, left) = (Records + count, left - count);
        }
    }

    private double NumberOf(int request, string word)
    {
        ChannelRequest asked = _sink.Requests[request];
        if (asked.Missing.Contains(word))
        {
            return double.NaN;
        }

        if (asked.TryWord(word, out double number))
        {
            return number;
        }

        if (!asked.Lenient)
        {
            throw new LogException(
                _file,
                $"channel \"{asked.Channel.Name}\"",
                $"its conversion gives \"{word}\", which is not a number. If it means \"not sampled\", list it under missing.");
        }

        _sink.PassOver(request, word);
        return SampleSink.Absent;
    }
}
