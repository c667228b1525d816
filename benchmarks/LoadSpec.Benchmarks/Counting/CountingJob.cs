using LoadSpec.Rainflow;
using LoadSpec.Rainflow.Internals;
using LoadSpec.Spectra;

namespace LoadSpec.Benchmarks.Counting;

/// <summary>One pass over a signal, fed in blocks as a run feeds them, with the default 32 bins up to its largest load.</summary>
internal sealed class CountingJob(double[] samples, InstructionSet path)
{
    private const int BlockLength = 4096;

    private readonly RainflowCounter _counter = new(path);
    private readonly RangeMeanMatrix _matrix = new(new TorqueBins(samples.Max(Math.Abs), 32));

    public static IEnumerable<InstructionSet> Paths => Enum.GetValues<InstructionSet>().Reverse().Where(path => path.IsSupported());

    /// <summary>Returns the number of closed cycles.</summary>
    public long Count()
    {
        var tally = default(Tally);
        Feed(ref tally);
        return tally.Cycles;
    }

    public void CountAndBin()
    {
        var matrix = _matrix;
        matrix.Clear();
        Feed(ref matrix);
    }

    public double BinnedCycles() => _matrix.Cells().Sum(cell => cell.Cycles);

    private void Feed<TSink>(ref TSink sink)
        where TSink : ICycleSink
    {
        for (int first = 0; first < samples.Length; first += BlockLength)
        {
            _counter.Add(samples.AsSpan(first, Math.Min(BlockLength, samples.Length - first)), ref sink);
        }

        _counter.Finish(Residue.Discard, ref sink);
    }

    private struct Tally : ICycleSink
    {
        public long Cycles { get; private set; }

        public void Add(CycleBlock cycles) => Cycles += cycles.Length;
    }
}
