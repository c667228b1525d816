using System.Runtime.InteropServices;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Tdms;

/// <summary>Channels of times, which may lie anywhere in the file and so are read first. Long ones wait in a temporary file.</summary>
internal sealed class TdmsTimes : IDisposable
{
    private const long MostInMemory = 1 << 20;

    private readonly Dictionary<TdmsChannel, long> _starts = [];
    private readonly string _name;
    private readonly Stream _store;

    public TdmsTimes(string name, IEnumerable<TdmsChannel> times)
    {
        _name = name;
        long length = 0;
        foreach (TdmsChannel time in times)
        {
            _starts[time] = length;
            length += time.Stored.Length;
        }

        _store = length <= MostInMemory ? new MemoryStream((int)length * sizeof(double)) : TemporaryFile();
    }

    /// <summary>Each has been begun at its first time. A channel that holds none has no clock.</summary>
    public Dictionary<TdmsChannel, Clock> Clocks { get; } = [];

    public void Load(FileWindow file, string? statedUnit, Dictionary<string, long> counts)
    {
        TdmsChannel[] times = [.. _starts.Keys];
        var reader = new TdmsValues(file, times, areTimes: true);
        reader.Read((i, firstRow, raw) =>
        {
            Write(times[i], firstRow, raw);
            for (int row = 0; row < raw.Length && !Clocks.ContainsKey(times[i]); row++)
            {
                if (!double.IsNaN(raw[row]))
                {
                    TimeSource source = Describe(times[i].Channel, statedUnit) with { Origin = reader.Origin(i) };
                    Clocks[times[i]] = new Clock(source, counts);
                    Clocks[times[i]].Begin(raw[row], firstRow + row);
                }
            }
        });
    }

    /// <summary>Turns the raw times into seconds from the first.</summary>
    public void Convert(TdmsChannel time)
    {
        ForEachBlock(time, (row, times) =>
        {
            Clocks[time].Convert(times, row);
            Write(time, row, times);
        });
        Clocks[time].Finish();
    }

    /// <summary>Loads the times to hold a rate against them. Those that cannot be read contradict nothing.</summary>
    public void Check(FileWindow file, TdmsChannel time, string? statedUnit, RateCheck check)
    {
        try
        {
            Load(file, statedUnit, []);
            if (!Clocks.ContainsKey(time))
            {
                return;
            }

            Convert(time);
        }
        catch (LogException)
        {
            return;
        }

        ForEachBlock(time, (_, timesS) => check.Add(timesS, Clocks[time]));
        check.Finish();
    }

    public void Read(TdmsChannel time, long firstRow, Span<double> times)
    {
        _store.Position = (_starts[time] + firstRow) * sizeof(double);
        _store.ReadExactly(MemoryMarshal.AsBytes(times));
    }

    public void Dispose() => _store.Dispose();

    private void ForEachBlock(TdmsChannel time, Action<long, Span<double>> use)
    {
        using var block = new PooledBuffer<double>();
        for (long row = 0; row < time.Stored.Length; row += SampleSink.BlockLength)
        {
            Span<double> times = block.Take((int)Math.Min(SampleSink.BlockLength, time.Stored.Length - row)).Span;
            Read(time, row, times);
            use(row, times);
        }
    }

    private TimeSource Describe(Channel time, string? statedUnit) => new(_name, row => SampleSink.Place(row, time))
    {
        Name = time.Name,
        Kind = time.IsClock ? TimeKind.Instant : TimeKind.Number,
        Unit = statedUnit ?? time.Unit,
    };

    private void Write(TdmsChannel time, long firstRow, ReadOnlySpan<double> times)
    {
        try
        {
            _store.Position = (_starts[time] + firstRow) * sizeof(double);
            _store.Write(MemoryMarshal.AsBytes(times));
        }
        catch (IOException fault)
        {
            throw NoRoom(fault);
        }
    }

    private FileStream TemporaryFile()
    {
        try
        {
            return new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw NoRoom(fault);
        }
    }

    private LogException NoRoom(Exception fault) =>
        new(_name, null, $"its times cannot be kept in {Path.GetTempPath()}. Make room there.", fault);
}
