using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Vectors;

/// <summary>One vector of raw times, which may be gone through more than once.</summary>
internal sealed class VectorTimes : IDisposable
{
    private readonly StoredVector _vector;
    private readonly TimeSource _source;
    private readonly NumberDecoder _decoder = new(fromFirst: true);
    private readonly PooledBuffer<double> _held = new(), _block = new();
    private readonly bool _isHeld;
    private readonly (double Raw, long Row)? _first;

    public VectorTimes(VectorCatalog catalog, StoredVector vector, TimeSource source)
    {
        _vector = vector;
        if (catalog.IsSequential)
        {
            BinaryLimits.Check(source.File, vector.Length, BinaryLimits.MatTimes, "times in one vector");
            for (int row = 0; row < Length; row += SampleSink.BlockLength)
            {
                // The buffer grows with what is really there, not with what is declared.
                vector.Read(row, _held.Take((int)Math.Min(row + SampleSink.BlockLength, Length), row).Span[row..], _decoder);
            }

            _isHeld = true;
        }

        for (long row = 0; row < Length && _first is null; row += SampleSink.BlockLength)
        {
            Span<double> times = Block(row);
            int at = times.IndexOfAnyExcept(double.NaN);
            _first = at < 0 ? null : (times[at], row + at);
        }

        // Damage is to be reported as such, and not as time that runs backwards.
        catalog.Release();
        _source = source with { Origin = _decoder.Origin };
        StartS = _first is null ? null : Begin([]).StartS;
    }

    public long Length => _vector.Kept;

    /// <summary>The first time, on the log's own scale; null where there is none.</summary>
    public double? StartS { get; }

    /// <summary>A clock for one pass, which counts from <paramref name="zeroS"/> or else from the first time.</summary>
    public Clock Begin(Dictionary<string, long> counts, double? zeroS = null)
    {
        Clock clock = new(_source, counts), zero = new(_source with { Kind = TimeKind.Instant, TicksPerSecond = 1, Origin = 0 }, []);
        if (_first is (double raw, long row))
        {
            clock.Begin(raw, row);
            zero.Begin(zeroS ?? clock.StartS, row);
            Clock.Align([clock, zero]);
        }

        return clock;
    }

    /// <summary>The next block in seconds, valid until the next call.</summary>
    public Span<double> Seconds(Clock clock, long row)
    {
        Span<double> times = Block(row);
        clock.Convert(times, row);
        return times;
    }

    public void Dispose()
    {
        _held.Dispose();
        _block.Dispose();
    }

    private Span<double> Block(long row)
    {
        Span<double> times = _block.Take((int)Math.Min(SampleSink.BlockLength, Length - row)).Span;
        if (_isHeld)
        {
            _held.Items.AsSpan((int)row, times.Length).CopyTo(times);
        }
        else
        {
            _vector.Read(row, times, _decoder);
        }

        return times;
    }
}
