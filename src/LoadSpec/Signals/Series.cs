namespace LoadSpec.Signals;

/// <summary>
/// One channel on its own clock: finite values at times that never fall. It is read back in blocks of a fixed length, so nothing
/// that follows depends on how a reader happened to cut the file.
/// </summary>
internal sealed class Series(SeriesStore store)
{
    public const int BlockLength = 4096;

    // A block holds its times and then its values. It is in memory, or at an offset in the store's spill.
    private readonly List<(double[]? Memory, long Offset)> _blocks = [];

    public SeriesStore Store => store;

    public long Count { get; private set; }

    public double FirstS { get; private set; }

    public double LastS { get; private set; }

    public void Append(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values)
    {
        if (timesS.IsEmpty)
        {
            return;
        }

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

    public double TimeAt(long index)
    {
        (double[]? memory, long offset) = _blocks[(int)(index / BlockLength)];
        if (memory is not null)
        {
            return memory[index % BlockLength];
        }

        double time = 0;
        store.Load(offset + (index % BlockLength * sizeof(double)), new Span<double>(ref time));
        return time;
    }

    /// <summary>A new series of the samples that <paramref name="keep"/> accepts. It is asked once for each, in time order.</summary>
    public Series Where(Func<double, double, bool> keep)
    {
        var kept = new Series(store);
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

    private double[] StartBlock()
    {
        double[] block;
        if (store.IsFull && _blocks.Count > 0)
        {
            block = _blocks[^1].Memory!;
            _blocks[^1] = (null, store.Spill(block));
        }
        else
        {
            block = store.Rent();
        }

        _blocks.Add((block, 0));
        return block;
    }

    /// <summary>Walks the blocks. Each is valid until the next move.</summary>
    public sealed class Enumerator(Series series)
    {
        private int _next;
        private int _length;
        private double[] _current = [];
        private double[]? _loaded;

        public SampleBlock Current => new(_current.AsSpan(0, _length), _current.AsSpan(_current.Length / 2, _length));

        public bool MoveNext()
        {
            if (_next == series._blocks.Count)
            {
                return false;
            }

            (double[]? memory, long offset) = series._blocks[_next];
            _current = memory ?? (_loaded ??= new double[2 * BlockLength]);
            if (memory is null)
            {
                series.Store.Load(offset, _current);
            }

            _length = (int)Math.Min(BlockLength, series.Count - ((long)_next++ * BlockLength));
            return true;
        }
    }
}
