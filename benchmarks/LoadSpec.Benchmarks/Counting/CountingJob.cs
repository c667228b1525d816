using LoadSpec.Rainflow;
using LoadSpec.Rainflow.Internals;
using LoadSpec.Spectra;

namespace LoadSpec.Benchmarks.Counting;

/// <summary>One pass over a signal, with the default 32 bins up to its largest load.</summary>
internal sealed class CountingJob(double[] samples, InstructionSet path)
{
    private readonly RainflowCounter _counter = new(path);
    private readonly RangeMeanMatrix _matrix = new(new TorqueBins(samples.Max(Math.Abs), 32), path);

    public static IEnumerable<InstructionSet> Paths => Enum.GetValues<InstructionSet>().Reverse().Where(path => path.IsSupported());

    /// <summary>Returns the number of closed cycles.</summary>
    public long Count()
    {
        var tally = default(Tally);
        Feed(samples.Length, ref tally);
        return tally.Cycles;
    }

    public void CountAndBin() => CountAndBin(samples.Length);

    /// <summary>In blocks as long as those of a run. These come from memory, while a run's are in the cache.</summary>
    public void CountAndBinInBlocks() => CountAndBin(4096);

    public double BinnedCycles() => _matrix.Cells().Sum(cell => cell.Cycles);

    private void CountAndBin(int blockLength)
    {
        var matrix = _matrix;
        matrix.Clear();
        Feed(blockLength, ref matrix);
    }

    private void Feed<TSink>(int blockLength, ref TSink sink)
        where TSink : ICycleSink
    {
        for (int first = 0; first < samples.Length; first += blockLength)
        {
            _counter.Add(samples.AsSpan(first, Math.Min(blockLength, samples.Length - first)), ref sink);
        }

        _counter.Finish(Residue.Discard, ref sink);
    }

    private struct Tally : ICycleSink
    {
        public long Cycles { get; private set; }

        public void Add(CycleBlock cycles) => Cycles += cycles.Length;
    }
}
