using BenchmarkDotNet.Attributes;
using LoadSpec.Rainflow.Internals;

namespace LoadSpec.Benchmarks.Counting;

/// <summary>An operation is 1,000 samples, so 1 µs is 1,000 M samples/s.</summary>
/// <remarks>
/// The diagnoser counts the whole process, whose other threads allocate a few KB in an iteration. <see cref="CounterComparison"/>
/// gives the exact bytes of the counting thread.
/// </remarks>
[MemoryDiagnoser]
[Config(typeof(ShortInProcess))]
public class CounterBenchmarks
{
    private const int Operations = Histories.Length / 1000;

    private CountingJob _job = null!;

    public static IEnumerable<string> SignalNames => Histories.Names(Console.Error);

    public static IEnumerable<string> Paths => CountingJob.Paths.Select(path => path.ToString());

    [ParamsSource(nameof(SignalNames))]
    public string Signal { get; set; } = "";

    [ParamsSource(nameof(Paths))]
    public string Path { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => _job = new CountingJob(Histories.Make(Signal), Enum.Parse<InstructionSet>(Path));

    [Benchmark(OperationsPerInvoke = Operations)]
    public long Count() => _job.Count();

    [Benchmark(OperationsPerInvoke = Operations)]
    public void CountAndBin() => _job.CountAndBin();

    [Benchmark(OperationsPerInvoke = Operations)]
    public void CountAndBinInBlocks() => _job.CountAndBinInBlocks();
}
