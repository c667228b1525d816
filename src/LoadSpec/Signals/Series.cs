using System.Runtime.InteropServices;

namespace LoadSpec.Signals;

/// <summary>
/// One channel on its own clock: finite values at times that never fall. It is read back in blocks of a fixed length, so nothing
/// that follows depends on how a reader happened to cut the file.
/// </summary>
public sealed class Series
{
    /// <summary>No block is longer.</summary>
    public const int BlockLength = 4096;

    // A block holds its times and then its values. It is in memory, or at an offset in the store's spill.
    private readonly List<(double[]? Memory, long Offset)> _blocks = [];
    private readonly long _generation;

    /// <summary>An empty series, which lasts until <paramref name="store"/> is cleared.</summary>
    public Series(SeriesStore store)
    {
        ArgumentNullException.ThrowIfNull(store);
        (Store, _generation) = (store, store.Generation);
    }

    public SeriesStore Store { get; }

    public long Count { get; private set; }

    internal double FirstS { get; private set; }

    internal double LastS { get; private set; }

    /// <summary>Copies samples to the end. For speed, only the first and last time are checked: the rest is the caller's to keep.</summary>
    /// <exception cref="ArgumentException">The spans differ in length, or those times fall or are not finite.</exception>
    public void Append(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values)
    {
        ThrowIfEnded();
        SampleChecks.Paired(timesS, values);
        if (timesS.IsEmpty)
        {
            return;
        }

        SampleChecks.Follows(timesS, Count == 0 ? double.MinValue : LastS);
        FirstS = Count == 0 ? timesS[0] : FirstS;
        LastS = timesS[^1];
        while (!timesS.IsEmpty)
        {
            int filled = (int)(Count % BlockLength);
            double[] block = filled == 0 ? StartBlock() : _blocks[^1].Memory!;
            int taken = Math.Min(timesS.Length, BlockLength - filled);
            timesS[..taken].CopyTo(block.AsSpan(filled));
            values[..taken].CopyTo(block.AsSpan(BlockLength + filled));
            timesS = timesS[taken..];
            values = values[taken..];
            Count += taken;
        }
    }

    internal double TimeAt(long index)
    {
        (double[]? memory, long offset) = _blocks[(int)(index / BlockLength)];
        if (memory is not null)
        {
            return memory[index % BlockLength];
        }

        double time = 0;
        Store.Load(offset + (index % BlockLength * sizeof(double)), MemoryMarshal.AsBytes(new Span<double>(ref time)));
        return time;
    }

    /// <summary>A new series of the samples whose time and value <paramref name="keep"/> accepts. It is asked in time order.</summary>
    public Series Where(Func<double, double, bool> keep)
    {
        ArgumentNullException.ThrowIfNull(keep);
        var kept = new Series(Store);
        double[] timesS = new double[BlockLength], values = new double[BlockLength];
        foreach (SampleBlock block in this)
        {
            int count = 0;
            for (int i = 0; i < block.Length; i++)
            {
                (timesS[count], values[count]) = (block.TimesS[i], block.Values[i]);
                count += keep(timesS[count], values[count]) ? 1 : 0;
            }

            kept.Append(timesS.AsSpan(0, count), values.AsSpan(0, count));
        }

        return kept;
    }

    public Enumerator GetEnumerator() => new(this);

    private void ThrowIfEnded() => ObjectDisposedException.ThrowIf(_generation != Store.Generation, this);

    private double[] StartBlock()
    {
        double[] block;
        if (Store.IsFull && _blocks.Count > 0)
        {
            block = _blocks[^1].Memory!;
            _blocks[^1] = (null, Store.Spill(MemoryMarshal.AsBytes(block.AsSpan())));
        }
        else
        {
            block = Store.Rent();
        }

        _blocks.Add((block, 0));
        return block;
    }

    /// <summary>Walks the blocks. Each is valid until the next move.</summary>
    public sealed class Enumerator
    {
        private readonly Series _series;
        private int _next;
        private int _length;
        private double[] _current = [];
        private double[]? _loaded;

        internal Enumerator(Series series) => _series = series;

        public SampleBlock Current => new(_current.AsSpan(0, _length), _current.AsSpan(_current.Length / 2, _length));

        public bool MoveNext()
        {
            _series.ThrowIfEnded();
            if (_next == _series._blocks.Count)
            {
                return false;
            }

            (double[]? memory, long offset) = _series._blocks[_next];
            _current = memory ?? (_loaded ??= new double[2 * BlockLength]);
            if (memory is null)
            {
                _series.Store.Load(offset, MemoryMarshal.AsBytes(_current.AsSpan()));
            }

            _length = (int)Math.Min(BlockLength, _series.Count - ((long)_next++ * BlockLength));
            return true;
        }
    }
}
