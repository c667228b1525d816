using BenchmarkDotNet.Attributes;
using LoadSpec.Rainflow.Internals;

namespace LoadSpec.Benchmarks.Counting;

/// <summary>An operation is a whole signal, so 10 ms is 1,000 M samples/s, and any allocation at all shows.</summary>
[MemoryDiagnoser]
[Config(typeof(ShortInProcess))]
public class CounterBenchmarks
{
    private CountingJob _job = null!;

    public static IEnumerable<string> SignalNames => Signals.Names(Console.Error);

    public static IEnumerable<string> Paths => CountingJob.Paths.Select(path => path.ToString());

    [ParamsSource(nameof(SignalNames))]
    public string Signal { get; set; } = "";

    [ParamsSource(nameof(Paths))]
    public string Path { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => _job = new CountingJob(Signals.Make(Signal), Enum.Parse<InstructionSet>(Path));

    [Benchmark]
    public long Count() => _job.Count();

    [Benchmark]
    public void CountAndBin() => _job.CountAndBin();

    [Benchmark]
    public void CountAndBinInBlocks() => _job.CountAndBinInBlocks();
}
